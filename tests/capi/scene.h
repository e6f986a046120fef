/* A few random rectangles on a grid of tenths, and their figures by counting cells. */

#include <stdbool.h>

#include "check.h"

enum { SIDE = 12, COUNT = 10 };

static RectunionSteps rects[COUNT];

static inline RectunionSet set_of(int index) {
    return index < COUNT / 2 ? RECTUNION_SET_A : RECTUNION_SET_B;
}

static inline RectunionSteps random_rect(void) {
    int x = rand() % SIDE, y = rand() % SIDE;
    return (RectunionSteps){x, y, x + rand() % SIDE, y + rand() % SIDE};
}

static inline RectunionRect in_units(RectunionSteps r) {
    return (RectunionRect){r.x0 / 10.0, r.y0 / 10.0, r.x1 / 10.0, r.y1 / 10.0};
}

static inline bool has_cell(RectunionOp op, int64_t x, int64_t y) {
    bool in[2] = {false, false};
    for (int i = 0; i < COUNT; i++)
        in[set_of(i)] |= rects[i].x0 <= x && x < rects[i].x1 && rects[i].y0 <= y && y < rects[i].y1;
    switch (op) {
    case RECTUNION_OP_OR: return in[0] || in[1];
    case RECTUNION_OP_AND: return in[0] && in[1];
    case RECTUNION_OP_A_MINUS_B: return in[0] && !in[1];
    case RECTUNION_OP_B_MINUS_A: return in[1] && !in[0];
    case RECTUNION_OP_XOR: return in[0] != in[1];
    default: return in[op == RECTUNION_OP_B];
    }
}

static inline void check_figures(const RectunionMeasure *found, RectunionOp op, RectunionSteps window) {
    uint64_t area = 0, perimeter = 0;
    for (int64_t x = window.x0; x < window.x1; x++)
        for (int64_t y = window.y0; y < window.y1; y++) {
            bool here = has_cell(op, x, y);
            area += here;
            perimeter += (here != has_cell(op, x - 1, y)) + (here != has_cell(op, x, y - 1));
        }
    CHECK(found->area.steps_low == area && found->perimeter.steps_low == perimeter);
    CHECK(found->area.value == area / 100.0 && found->perimeter.value == perimeter / 10.0);
}

static const RectunionSteps EVERYWHERE = {0, 0, 4 * SIDE, 4 * SIDE};
static const RectunionSteps NOTHING = {0, 0, 0, 0};

static inline bool same(RectunionSteps a, RectunionSteps b) {
    return a.x0 == b.x0 && a.y0 == b.y0 && a.x1 == b.x1 && a.y1 == b.y1;
}

static inline bool same_in_units(RectunionRect a, RectunionSteps steps) {
    RectunionRect b = in_units(steps);
    return a.x0 == b.x0 && a.y0 == b.y0 && a.x1 == b.x1 && a.y1 == b.y1;
}

/* Draws new `rects`, and writes their handles. A plain union takes only those of set A. */
static inline Rectunion *new_scene(bool is_pair, RectunionId ids[COUNT]) {
    Rectunion *u;
    GIVES(OK, (is_pair ? rectunion_new_pair : rectunion_new)(1, &u));
    for (int i = 0; i < COUNT; i++) {
        bool is_taken = is_pair || set_of(i) == RECTUNION_SET_A;
        rects[i] = is_taken ? random_rect() : NOTHING;
        ids[i] = 0;
        if (is_taken) GIVES(OK, rectunion_insert_in_steps(u, set_of(i), rects[i], &ids[i]));
    }
    return u;
}
