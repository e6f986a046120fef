/* Boundaries, disjoint rectangles, pieces, density maps and sums, against counting cells. */

#include "scene.h"

enum { SPAN = 2 * SIDE };

static int sign(int64_t number) { return (number > 0) - (number < 0); }

static uint64_t cells_in(RectunionOp op, RectunionSteps window) {
    uint64_t cells = 0;
    for (int64_t x = window.x0; x < window.x1; x++)
        for (int64_t y = window.y0; y < window.y1; y++) cells += has_cell(op, x, y);
    return cells;
}

static void check_boundary(const Rectunion *u, RectunionOp op, RectunionSteps window) {
    RectunionEdge *edges, *again;
    RectunionMeasure measure;
    size_t count, count_again;
    uint64_t length = 0;
    GIVES(OK, rectunion_boundary_steps(u, op, window, UINT64_MAX, &edges, &count));
    for (size_t i = 0; i < count; i++) {
        RectunionCorner start = edges[i].start, end = edges[i].end;
        int dx = sign(end.x_steps - start.x_steps), dy = sign(end.y_steps - start.y_steps);
        CHECK(abs(dx) + abs(dy) == 1 && start.x == start.x_steps / 10.0 && end.y == end.y_steps / 10.0);
        for (int64_t x = start.x_steps, y = start.y_steps; x != end.x_steps || y != end.y_steps;
             x += dx, y += dy, length++) {
            /* The cell on the left of this step is covered, and the one on its right is not. */
            int64_t left_x = x - (dx < 0 || dy > 0), left_y = y - (dx < 0 || dy < 0);
            CHECK(has_cell(op, left_x, left_y) && !has_cell(op, left_x + dy, left_y - dx));
            CHECK(window.x0 <= x && x <= window.x1 && window.y0 <= y && y <= window.y1);
        }
    }
    GIVES(OK, rectunion_measure_window_steps(u, op, window, &measure));
    CHECK(length == measure.perimeter.steps_low);
    GIVES(OK, rectunion_boundary(u, op, in_units(window), count, &again, &count_again));
    CHECK(count_again == count && (count == 0 || memcmp(edges, again, count * sizeof *edges) == 0));
    rectunion_list_free(edges);
    rectunion_list_free(again);
    if (count > 0) GIVES(CROWDED_WINDOW, rectunion_boundary_steps(u, op, window, count - 1, &edges, &count));
}

static void check_disjoint(const Rectunion *u, RectunionOp op) {
    RectunionSteps *steps;
    RectunionRect *units;
    size_t count, unit_count;
    int times[SPAN][SPAN] = {{0}};
    GIVES(OK, rectunion_disjoint_steps(u, op, UINT64_MAX, &steps, &count));
    GIVES(OK, rectunion_disjoint(u, op, 1000, &units, &unit_count));
    CHECK(count == unit_count);
    for (size_t i = 0; i < count; i++) {
        CHECK(same_in_units(units[i], steps[i]));
        for (int64_t x = steps[i].x0; x < steps[i].x1; x++)
            for (int64_t y = steps[i].y0; y < steps[i].y1; y++) times[x][y]++;
    }
    for (int x = 0; x < SPAN; x++)
        for (int y = 0; y < SPAN; y++) CHECK(times[x][y] == has_cell(op, x, y));
    rectunion_list_free(steps);
    rectunion_list_free(units);
}

typedef struct {
    RectunionSteps bounds;
    uint64_t area, perimeter;
} Flood;

/* Adds a cell to a piece, and then its neighbours. */
static void flood(RectunionOp op, int x, int y, bool seen[SPAN][SPAN], Flood *piece) {
    if (!has_cell(op, x, y)) {
        piece->perimeter++;
    } else if (!seen[x][y]) {
        seen[x][y] = true;
        piece->area++;
        if (y < piece->bounds.y0) piece->bounds.y0 = y;
        if (x >= piece->bounds.x1) piece->bounds.x1 = x + 1;
        if (y >= piece->bounds.y1) piece->bounds.y1 = y + 1;
        flood(op, x - 1, y, seen, piece);
        flood(op, x + 1, y, seen, piece);
        flood(op, x, y - 1, seen, piece);
        flood(op, x, y + 1, seen, piece);
    }
}

static void check_pieces(const Rectunion *u, RectunionOp op) {
    RectunionPiece *pieces;
    const RectunionOutline *outline;
    size_t count, flooded = 0, holes = 0;
    bool seen[SPAN][SPAN] = {{false}};
    GIVES(OK, rectunion_pieces(u, op, 1000, &pieces, &count));
    for (int x = 0; x < SPAN; x++)
        for (int y = 0; y < SPAN; y++) {
            if (seen[x][y] || !has_cell(op, x, y)) continue;
            Flood piece = {{x, y, x, y}, 0, 0};
            bool is_listed = false;
            flood(op, x, y, seen, &piece);
            for (size_t i = 0; i < count; i++)
                is_listed |= same(pieces[i].bounds_steps, piece.bounds) &&
                             same_in_units(pieces[i].bounds, piece.bounds) &&
                             pieces[i].measure.area.steps_low == piece.area &&
                             pieces[i].measure.perimeter.steps_low == piece.perimeter;
            CHECK(is_listed);
            flooded++;
        }
    for (size_t i = 0; i < count; i++) {
        CHECK(i == 0 || pieces[i].measure.area.value <= pieces[i - 1].measure.area.value);
        holes += pieces[i].hole_count;
    }
    GIVES(OK, rectunion_outline(u, op, 1000, &outline));
    CHECK(count == flooded && holes == outline->ring_count - outline->polygon_count);
    rectunion_outline_free(outline);
    rectunion_list_free(pieces);
}

static void check_density(const Rectunion *u, RectunionOp op) {
    RectunionSteps bounds = {1, 2, 18, 15};
    RectunionDensity *map, *again;
    size_t count, count_again;
    GIVES(OK, rectunion_density_steps(u, op, bounds, 8, 6, 4, 7, &map, &count));
    GIVES(OK, rectunion_density(u, op, in_units(bounds), 0.8, 0.6, 0.4, 0.7, &again, &count_again));
    CHECK(count == 4 * 2 && count_again == count);
    for (size_t i = 0; i < count; i++) {
        int64_t x = 1 + 4 * (i % 4), y = 2 + 7 * (i / 4), width = i % 4 == 3 ? 5 : 8;
        RectunionSteps window = {x, y, x + width, y + 6};
        uint64_t cells = cells_in(op, window);
        CHECK(map[i].column == i % 4 && map[i].row == i / 4);
        CHECK(same(map[i].window_steps, window) && same_in_units(again[i].window, window));
        CHECK(map[i].area.steps_low == cells && again[i].area.value == cells / 100.0);
        CHECK(map[i].fraction == cells / (width * 6.0));
    }
    rectunion_list_free(map);
    rectunion_list_free(again);
}

static void check_sums(const Rectunion *u) {
    RectunionFigure sum, overlap;
    uint64_t total = 0;
    for (int i = 0; i < COUNT; i++) total += (rects[i].x1 - rects[i].x0) * (rects[i].y1 - rects[i].y0);
    GIVES(OK, rectunion_summed_area(u, &sum));
    GIVES(OK, rectunion_overlap(u, &overlap));
    CHECK(sum.steps_low == total && sum.steps_high == 0 && sum.value == total / 100.0);
    CHECK(overlap.steps_low == total - cells_in(RECTUNION_OP_OR, EVERYWHERE));
}

static void a_sum_may_pass_128_bits(void) {
    Rectunion *u;
    RectunionSteps plane = {-LIMIT, -LIMIT, LIMIT, LIMIT};
    RectunionFigure sum, overlap;
    GIVES(OK, rectunion_new(0, &u));
    for (int i = 0; i < 16; i++) GIVES(OK, rectunion_load_steps(u, RECTUNION_SET_A, &plane, 1));
    GIVES(OK, rectunion_summed_area(u, &sum));
    GIVES(OK, rectunion_overlap(u, &overlap));
    CHECK(strcmp(sum.text, "340282366920938463463374607431768211456") == 0 && sum.value == 0x1p128);
    CHECK(sum.steps_low == UINT64_MAX && sum.steps_high == UINT64_MAX);
    CHECK(overlap.steps_low == 0 && overlap.steps_high == UINT64_C(15) << 60);
    rectunion_free(u);
}

static void limits_have_their_own_statuses(void) {
    Rectunion *u;
    RectunionRect rect = {0, 0, 4000, 3000}, *disjoint;
    RectunionPiece *pieces;
    RectunionDensity *map;
    size_t count;
    GIVES(OK, rectunion_new(0, &u));
    GIVES(OK, rectunion_load(u, RECTUNION_SET_A, &rect, 1));
    GIVES(TOO_MANY_EDGES, rectunion_disjoint(u, RECTUNION_OP_OR, 3, &disjoint, &count));
    GIVES(TOO_MANY_EDGES, rectunion_pieces(u, RECTUNION_OP_OR, 3, &pieces, &count));
    GIVES(ZERO_STEP, rectunion_density(u, RECTUNION_OP_OR, rect, 9, 9, 0.4, 9, &map, &count));
    GIVES(ZERO_STEP, rectunion_density(u, RECTUNION_OP_OR, rect, 9, -9, 9, 9, &map, &count));
    GIVES(NOT_FINITE, rectunion_density(u, RECTUNION_OP_OR, rect, INFINITY, 9, 9, 9, &map, &count));
    GIVES(TOO_MANY_WINDOWS, rectunion_density(u, RECTUNION_OP_OR, rect, 1, 1, 1, 1, &map, &count));
    CHECK(blames("12000000 windows"));
    GIVES(OK, rectunion_density_steps(u, RECTUNION_OP_OR, NOTHING, 1, 1, 1, 1, &map, &count));
    CHECK(map == NULL && count == 0);
    rectunion_free(u);
}

int main(void) {
    for (int scene = 0; scene < 20; scene++) {
        RectunionId ids[COUNT];
        Rectunion *u = new_scene(scene % 4 > 0, ids);
        for (RectunionOp op = RECTUNION_OP_OR; op <= RECTUNION_OP_B; op++) {
            check_boundary(u, op, EVERYWHERE);
            check_boundary(u, op, random_rect());
            check_disjoint(u, op);
            check_pieces(u, op);
            check_density(u, op);
        }
        check_sums(u);
        rectunion_free(u);
    }
    a_sum_may_pass_128_bits();
    limits_have_their_own_statuses();
    return 0;
}
