/* Pairs, windows, points and outlines, against counting cells, and with bad arguments. */

#include "scene.h"

static void check_outline(const Rectunion *u, RectunionOp op, const RectunionMeasure *whole) {
    const RectunionOutline *outline;
    int64_t area = 0, length = 0;
    size_t exteriors = 0;
    GIVES(OK, rectunion_outline(u, op, 1000, &outline));
    for (const RectunionRing *ring = outline->rings; ring < outline->rings + outline->ring_count; ring++) {
        int64_t before = area;
        for (size_t i = 0; i < ring->corner_count; i++) {
            RectunionCorner from = ring->corners[i], to = ring->corners[(i + 1) % ring->corner_count];
            CHECK(from.x == from.x_steps / 10.0 && from.y == from.y_steps / 10.0);
            area += from.x_steps * (to.y_steps - from.y_steps);
            length += llabs(to.x_steps - from.x_steps) + llabs(to.y_steps - from.y_steps);
        }
        CHECK(ring->is_hole == (area < before));
        exteriors += !ring->is_hole;
    }
    CHECK(exteriors == outline->polygon_count);
    CHECK((uint64_t)area == whole->area.steps_low && (uint64_t)length == whole->perimeter.steps_low);
    rectunion_outline_free(outline);
}

static void check_queries(const Rectunion *u, RectunionOp op) {
    RectunionMeasure found;
    RectunionSteps window = random_rect();
    int64_t x = window.x0, y = window.y0;
    int32_t covers, covers_steps;
    GIVES(OK, rectunion_measure(u, op, &found));
    check_figures(&found, op, (RectunionSteps){0, 0, 2 * SIDE, 2 * SIDE});
    check_outline(u, op, &found);
    GIVES(OK, rectunion_measure_window_steps(u, op, window, &found));
    check_figures(&found, op, window);
    GIVES(OK, rectunion_measure_window(u, op, in_units(window), &found));
    check_figures(&found, op, window);
    GIVES(OK, rectunion_covers(u, op, x / 10.0, y / 10.0, &covers));
    GIVES(OK, rectunion_covers_steps(u, op, x, y, &covers_steps));
    CHECK(covers == covers_steps);
    CHECK(covers == (has_cell(op, x, y) || has_cell(op, x - 1, y) || has_cell(op, x, y - 1) ||
                     has_cell(op, x - 1, y - 1)));
}

static void a_pair_agrees_with_counting(void) {
    Rectunion *u;
    const Rectunion *snapshot;
    RectunionRect units[COUNT];
    RectunionId ids[COUNT];
    RectunionSet set;
    for (int i = 0; i < COUNT; i++)
        units[i] = in_units(rects[i] = random_rect());
    GIVES(OK, rectunion_new_pair(1, &u));
    GIVES(OK, rectunion_insert(u, units[0], &ids[0]));
    GIVES(OK, rectunion_load(u, RECTUNION_SET_A, &units[1], 4));
    GIVES(OK, rectunion_insert_in(u, RECTUNION_SET_B, units[5], &ids[5]));
    GIVES(OK, rectunion_insert_in_steps(u, RECTUNION_SET_B, rects[6], &ids[6]));
    GIVES(OK, rectunion_insert_all_in(u, RECTUNION_SET_B, &units[7], 1, &ids[7]));
    GIVES(OK, rectunion_insert_all_in_steps(u, RECTUNION_SET_B, &rects[8], 1, &ids[8]));
    GIVES(OK, rectunion_load_steps(u, RECTUNION_SET_B, &rects[9], 1));
    GIVES(OK, rectunion_set_steps(u, ids[7], rects[7] = random_rect()));
    GIVES(OK, rectunion_remove(u, ids[0]));
    rects[0] = (RectunionSteps){0, 0, 0, 0};
    GIVES(OK, rectunion_set_of(u, ids[8], &set));
    CHECK(set == RECTUNION_SET_B);
    GIVES(OK, rectunion_snapshot(u, &snapshot));
    rectunion_free(u);
    for (RectunionOp op = RECTUNION_OP_OR; op <= RECTUNION_OP_B; op++)
        check_queries(snapshot, op);

    RectunionMeasure both, either;
    double iou;
    GIVES(OK, rectunion_measure(snapshot, RECTUNION_OP_AND, &both));
    GIVES(OK, rectunion_measure(snapshot, RECTUNION_OP_OR, &either));
    GIVES(OK, rectunion_iou(snapshot, &iou));
    CHECK(iou == (double)both.area.steps_low / (double)either.area.steps_low);
    rectunion_free(snapshot);
}

static void a_plain_union_is_set_a(void) {
    Rectunion *u;
    for (int i = 0; i < COUNT; i++)
        rects[i] = set_of(i) == RECTUNION_SET_A ? random_rect() : (RectunionSteps){0, 0, 0, 0};
    GIVES(OK, rectunion_new(1, &u));
    GIVES(OK, rectunion_load_steps(u, RECTUNION_SET_A, rects, COUNT));
    for (RectunionOp op = RECTUNION_OP_OR; op <= RECTUNION_OP_B; op++)
        check_queries(u, op);
    rectunion_free(u);
}

static void bad_arguments_change_nothing(void) {
    Rectunion *u;
    RectunionRect rect = {0, 0, 4, 3}, bad[] = {{0, 0, 9, 9}, {0, 0, NAN, 1}};
    const RectunionOutline *outline = NULL;
    RectunionMeasure measure;
    RectunionId id;
    int32_t covers;
    double iou;
    GIVES(OK, rectunion_new(0, &u));
    GIVES(OK, rectunion_iou(u, &iou));
    CHECK(isnan(iou));
    GIVES(OK, rectunion_load(u, RECTUNION_SET_A, NULL, 0));
    GIVES(OK, rectunion_load(u, RECTUNION_SET_A, &rect, 1));
    GIVES(BAD_ARGUMENT, rectunion_insert_in(u, RECTUNION_SET_B, rect, &id));
    CHECK(blames("no set B"));
    GIVES(BAD_ARGUMENT, rectunion_load(u, 2, &rect, 1));
    GIVES(BAD_ARGUMENT, rectunion_measure(u, -1, &measure));
    CHECK(blames("`op` cannot be -1"));
    GIVES(NOT_FINITE, rectunion_load(u, RECTUNION_SET_A, bad, 2));
    CHECK(blames("rects[1]"));
    GIVES(TOO_MANY, rectunion_load(u, RECTUNION_SET_A, bad, (size_t)-1));
    GIVES(NOT_FINITE, rectunion_measure_window(u, RECTUNION_OP_OR, bad[1], &measure));
    GIVES(OUT_OF_RANGE, rectunion_covers_steps(u, RECTUNION_OP_OR, LIMIT + 1, 0, &covers));
    GIVES(TOO_MANY_EDGES, rectunion_outline(u, RECTUNION_OP_OR, 3, &outline));
    CHECK(blames("4 edges") && outline == NULL);
    GIVES(NULL_POINTER, rectunion_new_pair(0, NULL));
    GIVES(NULL_POINTER, rectunion_load(u, RECTUNION_SET_A, NULL, 1));
    GIVES(NULL_POINTER, rectunion_insert_all_in(u, RECTUNION_SET_A, &rect, 1, NULL));
    GIVES(NULL_POINTER, rectunion_outline(u, RECTUNION_OP_OR, 9, NULL));
    GIVES(NULL_POINTER, rectunion_covers(NULL, RECTUNION_OP_OR, 0, 0, &covers));
    rectunion_outline_free(NULL);
    GIVES(OK, rectunion_measure(u, RECTUNION_OP_OR, &measure));
    CHECK(strcmp(measure.area.text, "12") == 0);
    rectunion_free(u);
}

int main(void) {
    CHECK(strcmp(rectunion_version(), PACKAGE_VERSION) == 0);
    for (int scene = 0; scene < 30; scene++) {
        a_pair_agrees_with_counting();
        a_plain_union_is_set_a();
    }
    bad_arguments_change_nothing();
    return 0;
}
