/* Finding rectangles by their place, against looking at each. */

#include "scene.h"

static RectunionId ids[COUNT];
/* The list that the latest query gave. */
static RectunionId *found;
static size_t count;

static int64_t min(int64_t a, int64_t b) { return a < b ? a : b; }
static int64_t max(int64_t a, int64_t b) { return a > b ? a : b; }

static bool is_chosen(RectunionOp op, int i) {
    return ids[i] && op != (set_of(i) == RECTUNION_SET_A ? RECTUNION_OP_B : RECTUNION_OP_A);
}

static bool meets(RectunionSteps a, RectunionSteps b) {
    return a.x0 <= b.x1 && b.x0 <= a.x1 && a.y0 <= b.y1 && b.y0 <= a.y1;
}

static bool lies_in(RectunionSteps a, RectunionSteps b) {
    return b.x0 <= a.x0 && a.x1 <= b.x1 && b.y0 <= a.y0 && a.y1 <= b.y1;
}

static bool joins(RectunionSteps a, RectunionSteps b) {
    bool have_area = a.x0 < a.x1 && a.y0 < a.y1 && b.x0 < b.x1 && b.y0 < b.y1;
    return have_area && meets(a, b) &&
           (max(a.x0, b.x0) < min(a.x1, b.x1) || max(a.y0, b.y0) < min(a.y1, b.y1));
}

/* Checks that the list has each wanted handle once, and frees it. */
static void check_found(const bool wanted[COUNT]) {
    size_t total = 0;
    for (int i = 0; i < COUNT; i++) {
        size_t times = 0;
        for (size_t at = 0; at < count; at++) times += found[at] == ids[i];
        CHECK(times == wanted[i]);
        total += times;
    }
    CHECK(count == total && (found == NULL) == (count == 0));
    rectunion_list_free(found);
}

static void check_window(const Rectunion *u, RectunionOp op, RectunionSteps window) {
    RectunionSteps point = {window.x0, window.y0, window.x0, window.y0};
    bool at[COUNT], overlapping[COUNT], within[COUNT];
    for (int i = 0; i < COUNT; i++) {
        at[i] = is_chosen(op, i) && meets(rects[i], point);
        overlapping[i] = is_chosen(op, i) && meets(rects[i], window);
        within[i] = is_chosen(op, i) && lies_in(rects[i], window);
    }
    GIVES(OK, rectunion_at_steps(u, op, point.x0, point.y0, &found, &count));
    check_found(at);
    GIVES(OK, rectunion_at(u, op, point.x0 / 10.0 + 0.04, point.y0 / 10.0 - 0.04, &found, &count));
    check_found(at);
    GIVES(OK, rectunion_overlapping_steps(u, op, window, &found, &count));
    check_found(overlapping);
    GIVES(OK, rectunion_overlapping(u, op, in_units(window), &found, &count));
    check_found(overlapping);
    GIVES(OK, rectunion_within(u, op, in_units(window), &found, &count));
    check_found(within);
    RectunionSteps reversed = {window.x1, window.y1, window.x0, window.y0};
    GIVES(OK, rectunion_within_steps(u, op, reversed, &found, &count));
    check_found(within);
}

static void check_connected(const Rectunion *u, RectunionOp op, int start) {
    bool reached[COUNT] = {false};
    reached[start] = true;
    for (int round = 0; round < COUNT; round++)
        for (int from = 0; from < COUNT; from++)
            for (int to = 0; to < COUNT; to++)
                reached[to] |= reached[from] && is_chosen(op, to) && joins(rects[from], rects[to]);
    GIVES(OK, rectunion_connected(u, op, ids[start], &found, &count));
    CHECK(count > 0 && found[0] == ids[start]);
    check_found(reached);
}

static void check_bounds(const Rectunion *u) {
    RectunionSteps hull = rects[0], steps;
    RectunionRect units;
    for (int i = 0; i < COUNT && ids[i]; i++)
        hull = (RectunionSteps){min(hull.x0, rects[i].x0), min(hull.y0, rects[i].y0),
                                max(hull.x1, rects[i].x1), max(hull.y1, rects[i].y1)};
    GIVES(OK, rectunion_bounds_steps(u, &steps));
    GIVES(OK, rectunion_bounds(u, &units));
    CHECK(same(steps, hull) && same_in_units(units, hull));
}

static void check_all(const Rectunion *u) {
    const RectunionOp ops[] = {RECTUNION_OP_OR, RECTUNION_OP_A, RECTUNION_OP_B};
    for (int i = 0; i < 3; i++) {
        check_window(u, ops[i], random_rect());
        check_window(u, ops[i], rects[i]);
        check_connected(u, ops[i], rand() % (COUNT / 2));
    }
    check_bounds(u);
}

static void queries_follow_an_edit(bool is_pair) {
    Rectunion *u = new_scene(is_pair, ids);
    const Rectunion *snapshot;
    check_all(u);
    GIVES(OK, rectunion_set_steps(u, ids[1], rects[1] = random_rect()));
    GIVES(OK, rectunion_snapshot(u, &snapshot));
    GIVES(OK, rectunion_clear(u));
    check_all(snapshot);
    rectunion_free(u);
    rectunion_free(snapshot);
}

static void a_refusal_writes_nothing(void) {
    Rectunion *u;
    RectunionRect bounds = {1, 2, 3, 4};
    RectunionSteps far = {0, 0, INT64_MIN, INT64_MAX};
    found = ids;
    count = 7;
    GIVES(OK, rectunion_new_pair(0, &u));
    GIVES(EMPTY, rectunion_bounds(u, &bounds));
    GIVES(BAD_ARGUMENT, rectunion_at(u, RECTUNION_OP_AND, 0, 0, &found, &count));
    GIVES(BAD_ARGUMENT, rectunion_within(u, 7, bounds, &found, &count));
    GIVES(NOT_FINITE, rectunion_at(u, RECTUNION_OP_OR, NAN, 0, &found, &count));
    GIVES(OUT_OF_RANGE, rectunion_at(u, RECTUNION_OP_OR, 0, 1e300, &found, &count));
    GIVES(OUT_OF_RANGE, rectunion_overlapping_steps(u, RECTUNION_OP_OR, far, &found, &count));
    GIVES(STALE_HANDLE, rectunion_connected(u, RECTUNION_OP_OR, 0, &found, &count));
    GIVES(NULL_POINTER, rectunion_at(NULL, RECTUNION_OP_OR, 0, 0, &found, &count));
    GIVES(NULL_POINTER, rectunion_at(u, RECTUNION_OP_OR, 0, 0, NULL, &count));
    GIVES(NULL_POINTER, rectunion_at(u, RECTUNION_OP_OR, 0, 0, &found, NULL));
    CHECK(blames("`count` is null"));
    CHECK(found == ids && count == 7 && bounds.x0 == 1);
    rectunion_free(u);
}

static void steps_are_exact_where_doubles_are_not(void) {
    Rectunion *u;
    GIVES(OK, rectunion_new(30, &u));
    GIVES(OK, rectunion_insert_steps(u, (RectunionSteps){LIMIT - 1, 0, LIMIT, 1}, ids));
    GIVES(OK, rectunion_at_steps(u, RECTUNION_OP_OR, LIMIT - 2, 0, &found, &count));
    CHECK(count == 0);
    GIVES(OK, rectunion_at_steps(u, RECTUNION_OP_OR, LIMIT - 1, 0, &found, &count));
    rectunion_free(u);
    CHECK(count == 1 && found[0] == ids[0]);
    rectunion_list_free(found);
}

int main(void) {
    for (int scene = 0; scene < 60; scene++) queries_follow_an_edit(scene % 2);
    a_refusal_writes_nothing();
    steps_are_exact_where_doubles_are_not();
    return 0;
}
