/* The functions of a plain union, with good arguments and bad ones. */

#include "check.h"

static const RectunionRect ROOM = {0, 0, 4, 3};
static const RectunionSteps ROOM_STEPS = {0, 0, 4, 3};

static Rectunion *new_union(uint32_t decimals) {
    Rectunion *u;
    GIVES(OK, rectunion_new(decimals, &u));
    return u;
}

static int reads(const Rectunion *u, const char *area, const char *perimeter) {
    RectunionFigure a, p;
    GIVES(OK, rectunion_area(u, &a));
    GIVES(OK, rectunion_perimeter(u, &p));
    CHECK(a.value == strtod(a.text, NULL) && p.value == strtod(p.text, NULL));
    return strcmp(a.text, area) == 0 && strcmp(p.text, perimeter) == 0;
}

static void figures_follow_edits(void) {
    Rectunion *u = new_union(3);
    RectunionId a, b;
    RectunionRect rect;
    RectunionSteps steps;
    CHECK(reads(u, "0", "0"));
    GIVES(OK, rectunion_insert(u, (RectunionRect){0.1 + 0.2, 1.5, 0.1, 0}, &a));
    CHECK(reads(u, "0.3", "3.4"));
    GIVES(OK, rectunion_get(u, a, &rect));
    CHECK(rect.x0 == 0.1 && rect.y0 == 0 && rect.x1 == 0.3 && rect.y1 == 1.5);
    GIVES(OK, rectunion_get_steps(u, a, &steps));
    CHECK(steps.x0 == 100 && steps.y0 == 0 && steps.x1 == 300 && steps.y1 == 1500);
    GIVES(OK, rectunion_insert_steps(u, (RectunionSteps){300, 0, 400, 1500}, &b));
    CHECK(reads(u, "0.45", "3.6"));
    GIVES(OK, rectunion_set(u, b, (RectunionRect){1, 0, 2, 1}));
    CHECK(reads(u, "1.3", "7.4"));
    GIVES(OK, rectunion_set_steps(u, a, ROOM_STEPS));
    GIVES(OK, rectunion_remove(u, b));
    CHECK(reads(u, "0.000012", "0.014"));
    GIVES(OK, rectunion_clear(u));
    CHECK(reads(u, "0", "0"));
    GIVES(STALE_HANDLE, rectunion_remove(u, a));
    rectunion_free(u);
}

static void the_largest_and_finest_figures_are_exact(void) {
    Rectunion *u = new_union(0), *fine = new_union(30);
    RectunionId id;
    RectunionFigure figure;
    GIVES(OK, rectunion_insert_steps(u, (RectunionSteps){-LIMIT, -LIMIT, LIMIT, LIMIT - 1}, &id));
    CHECK(reads(u, "21267647932558653961849226946058125312", "18446744073709551614"));
    GIVES(OK, rectunion_area(u, &figure)); /* 2^124 - 2^62 */
    CHECK(figure.steps_high == (UINT64_C(1) << 60) - 1 && figure.steps_low == UINT64_C(3) << 62);
    GIVES(OK, rectunion_insert_steps(fine, (RectunionSteps){0, 0, 1, 1}, &id));
    CHECK(reads(fine, "0.000000000000000000000000000000000000000000000000000000000001",
                "0.000000000000000000000000000004"));
    rectunion_free(u);
    rectunion_free(fine);
}

static void a_bulk_insert_is_all_or_nothing(void) {
    enum { SIDE = 40, COUNT = SIDE * SIDE };
    static RectunionRect tiles[COUNT];
    static RectunionId ids[COUNT];
    Rectunion *u = new_union(1);
    RectunionRect rect;
    for (int i = 0; i < COUNT; i++)
        tiles[i] = (RectunionRect){i % SIDE, i / SIDE, i % SIDE + 1, i / SIDE + 1};
    tiles[1234].y1 = NAN;
    GIVES(NOT_FINITE, rectunion_insert_all(u, tiles, COUNT, ids));
    CHECK(blames("rects[1234]") && reads(u, "0", "0") && ids[0] == 0);
    GIVES(TOO_MANY, rectunion_insert_all(u, tiles, (size_t)-1, ids));
    GIVES(OK, rectunion_insert_all(u, NULL, 0, NULL));

    tiles[1234].y1 = tiles[1234].y0 + 1;
    GIVES(OK, rectunion_insert_all(u, tiles, COUNT, ids));
    CHECK(reads(u, "1600", "160"));
    for (int i = 0; i < COUNT; i++) {
        GIVES(OK, rectunion_get(u, ids[i], &rect));
        CHECK(memcmp(&rect, &tiles[i], sizeof rect) == 0);
    }
    GIVES(OK, rectunion_remove(u, ids[SIDE + 1]));
    CHECK(reads(u, "1599", "164"));
    GIVES(OK, rectunion_insert_all_steps(u, &(RectunionSteps){10, 10, 15, 20}, 1, ids));
    CHECK(reads(u, "1599.5", "163"));
    rectunion_free(u);
}

static void a_snapshot_outlives_its_union(void) {
    Rectunion *u = new_union(0);
    const Rectunion *before, *copy;
    RectunionId id, later, listed[2] = {0, 0};
    RectunionRect rect;
    size_t len;
    GIVES(OK, rectunion_insert(u, ROOM, &id));
    GIVES(OK, rectunion_snapshot(u, &before));
    GIVES(OK, rectunion_remove(u, id));
    GIVES(OK, rectunion_insert(u, (RectunionRect){0, 0, 1, 1}, &later));
    rectunion_free(u);
    GIVES(READ_ONLY, rectunion_clear((Rectunion *)before));
    GIVES(READ_ONLY, rectunion_set((Rectunion *)before, id, ROOM));
    GIVES(OK, rectunion_snapshot(before, &copy));
    rectunion_free(before);

    CHECK(reads(copy, "12", "14"));
    GIVES(OK, rectunion_get(copy, id, &rect));
    GIVES(STALE_HANDLE, rectunion_get(copy, later, &rect));
    GIVES(OK, rectunion_len(copy, &len));
    GIVES(ARRAY_TOO_SHORT, rectunion_ids(copy, listed, 0));
    GIVES(OK, rectunion_ids(copy, listed, 2));
    CHECK(len == 1 && listed[0] == id && listed[1] == 0);
    rectunion_free(copy);
}

static void check_stale(Rectunion *u, RectunionId id) {
    RectunionRect rect;
    RectunionSteps steps;
    GIVES(STALE_HANDLE, rectunion_get(u, id, &rect));
    GIVES(STALE_HANDLE, rectunion_get_steps(u, id, &steps));
    GIVES(STALE_HANDLE, rectunion_set(u, id, ROOM));
    GIVES(STALE_HANDLE, rectunion_set_steps(u, id, ROOM_STEPS));
    GIVES(STALE_HANDLE, rectunion_remove(u, id));
}

static void only_issued_handles_work(void) {
    Rectunion *u = new_union(0), *other = new_union(0);
    RectunionId removed, ids[50], foreign;
    GIVES(OK, rectunion_insert(u, ROOM, &removed));
    GIVES(OK, rectunion_remove(u, removed));
    for (int i = 0; i < 50; i++)
        GIVES(OK, rectunion_insert(u, ROOM, &ids[i]));
    check_stale(u, removed);
    check_stale(u, UINT64_MAX);
    for (int i = 0; i < 50; i++) {
        GIVES(OK, rectunion_insert(other, ROOM, &foreign));
        check_stale(u, foreign);
        check_stale(u, (RectunionId)i);
        check_stale(u, ids[i] + 1);
        check_stale(u, (uint32_t)ids[i]);
    }
    for (int bit = 0; bit < 64; bit++)
        check_stale(u, ids[7] ^ UINT64_C(1) << bit);
    CHECK(reads(u, "12", "14"));
    rectunion_free(u);
    rectunion_free(other);
}

static void bad_numbers_change_nothing(void) {
    Rectunion *u = new_union(0), *untouched = NULL;
    RectunionId id;
    GIVES(GRID_TOO_FINE, rectunion_new(31, &untouched));
    CHECK(untouched == NULL && blames("31 decimals"));
    GIVES(OK, rectunion_insert(u, ROOM, &id));
    GIVES(NOT_FINITE, rectunion_insert(u, (RectunionRect){0, 0, 1, NAN}, &id));
    GIVES(NOT_FINITE, rectunion_set(u, id, (RectunionRect){-INFINITY, 0, 1, 1}));
    GIVES(OUT_OF_RANGE, rectunion_set(u, id, (RectunionRect){0, 0, 1e308, 1}));
    GIVES(OUT_OF_RANGE, rectunion_set_steps(u, id, (RectunionSteps){INT64_MIN, 0, 1, 1}));
    GIVES(OUT_OF_RANGE, rectunion_insert_steps(u, (RectunionSteps){0, 0, LIMIT + 1, 1}, &id));
    CHECK(blames("2305843009213693953") && reads(u, "12", "14"));
    GIVES(OK, rectunion_remove(u, id));
    rectunion_free(u);
}

static void null_pointers_change_nothing(void) {
    Rectunion *u = new_union(0);
    const Rectunion *snapshot;
    RectunionId id;
    RectunionRect rect = ROOM;
    RectunionSteps steps = ROOM_STEPS;
    RectunionFigure figure;
    size_t len;
    GIVES(OK, rectunion_insert(u, ROOM, &id));
    const RectunionStatus statuses[] = {
        rectunion_new(0, NULL),
        rectunion_snapshot(NULL, &snapshot), rectunion_snapshot(u, NULL),
        rectunion_insert(NULL, rect, &id), rectunion_insert(u, rect, NULL),
        rectunion_insert_steps(NULL, steps, &id), rectunion_insert_steps(u, steps, NULL),
        rectunion_insert_all(NULL, &rect, 1, &id),
        rectunion_insert_all(u, NULL, 1, &id), rectunion_insert_all(u, &rect, 1, NULL),
        rectunion_insert_all_steps(NULL, &steps, 1, &id),
        rectunion_insert_all_steps(u, NULL, 1, &id), rectunion_insert_all_steps(u, &steps, 1, NULL),
        rectunion_set(NULL, id, rect), rectunion_set_steps(NULL, id, steps),
        rectunion_remove(NULL, id), rectunion_clear(NULL),
        rectunion_get(NULL, id, &rect), rectunion_get(u, id, NULL),
        rectunion_get_steps(NULL, id, &steps), rectunion_get_steps(u, id, NULL),
        rectunion_area(NULL, &figure), rectunion_area(u, NULL),
        rectunion_perimeter(NULL, &figure), rectunion_perimeter(u, NULL),
        rectunion_len(NULL, &len), rectunion_len(u, NULL),
        rectunion_ids(NULL, &id, 1), rectunion_ids(u, NULL, 1),
    };
    for (size_t i = 0; i < sizeof statuses / sizeof *statuses; i++)
        GIVES(NULL_POINTER, statuses[i]);
    GIVES(NULL_POINTER, rectunion_insert(u, rect, NULL));
    CHECK(blames("`id` is null"));
    GIVES(OK, rectunion_len(u, &len));
    CHECK(len == 1);
    rectunion_free(NULL);
    rectunion_free(u);
}

static void every_status_has_its_own_message(void) {
    CHECK(strcmp(rectunion_status_message(-1), "unknown status") == 0);
    for (int status = 0; status <= RECTUNION_STATUS_EMPTY; status++)
        for (int other = -1; other < status; other++)
            CHECK(strcmp(rectunion_status_message(status), rectunion_status_message(other)) != 0);
}

int main(void) {
    CHECK(*rectunion_last_error() == '\0');
    figures_follow_edits();
    the_largest_and_finest_figures_are_exact();
    a_bulk_insert_is_all_or_nothing();
    a_snapshot_outlives_its_union();
    only_issued_handles_work();
    bad_numbers_change_nothing();
    null_pointers_change_nothing();
    every_status_has_its_own_message();
    return 0;
}
