/* Batches, previews and undo, against a plain array of rectangles. */

#include "scene.h"

static RectunionId ids[COUNT];

/* Checks that a pair has `rects` from `first` on, and no others. Those before must be `NOTHING`. */
static void check_contents(const Rectunion *u, int first) {
    RectunionSteps steps[COUNT];
    RectunionRect units[COUNT];
    RectunionSet sets[COUNT];
    RectunionMeasure measure;
    size_t len;
    GIVES(OK, rectunion_len(u, &len));
    CHECK(len == (size_t)(COUNT - first));
    GIVES(OK, rectunion_get_all_steps(u, ids + first, len, steps + first));
    GIVES(OK, rectunion_get_all(u, ids + first, len, units + first));
    GIVES(OK, rectunion_sets_of(u, ids + first, len, sets + first));
    for (int i = first; i < COUNT; i++)
        CHECK(same(steps[i], rects[i]) && same_in_units(units[i], rects[i]) && sets[i] == set_of(i));
    GIVES(OK, rectunion_measure(u, RECTUNION_OP_XOR, &measure));
    check_figures(&measure, RECTUNION_OP_XOR, EVERYWHERE);
}

static void batches_edit_all(void) {
    Rectunion *u = new_scene(true, ids);
    RectunionId twice[] = {ids[0], ids[1], ids[0]};
    RectunionSteps places[] = {random_rect(), rects[1] = random_rect(), rects[0] = random_rect()};
    RectunionRect units[] = {in_units(rects[4] = random_rect()), in_units(rects[5] = random_rect())};
    GIVES(OK, rectunion_set_all_steps(u, twice, places, 3));
    GIVES(OK, rectunion_set_all(u, ids + 4, units, 2));
    check_contents(u, 0);

    GIVES(OK, rectunion_translate(u, twice, 3, 0.31, 0.5));
    GIVES(OK, rectunion_translate_steps(u, ids, 2, -1, 2));
    for (RectunionSteps *r = rects; r < rects + 2; r++)
        *r = (RectunionSteps){r->x0 + 2, r->y0 + 7, r->x1 + 2, r->y1 + 7};
    check_contents(u, 0);

    GIVES(OK, rectunion_remove_all(u, twice, 3));
    rects[0] = rects[1] = NOTHING;
    check_contents(u, 2);
    rectunion_free(u);
}

static void a_refused_batch_edits_none(void) {
    Rectunion *u = new_scene(true, ids);
    RectunionId last_stale[] = {ids[0], 0};
    RectunionRect good[] = {{0, 0, 1, 1}, {0, 0, 1, 1}}, bad[] = {{0, 0, 2, 2}, {0, NAN, 1, 1}};
    GIVES(STALE_HANDLE, rectunion_set_all(u, last_stale, good, 2));
    CHECK(blames("handles[1]"));
    GIVES(STALE_HANDLE, rectunion_translate(u, last_stale, 2, 1, 1));
    GIVES(STALE_HANDLE, rectunion_remove_all(u, last_stale, 2));
    GIVES(STALE_HANDLE, rectunion_get_all(u, last_stale, 2, bad));
    CHECK(bad[0].x1 == 2);
    GIVES(NOT_FINITE, rectunion_set_all(u, ids, bad, 2));
    CHECK(blames("rects[1]"));
    GIVES(NOT_FINITE, rectunion_translate(u, ids, COUNT, 0, INFINITY));
    GIVES(OUT_OF_RANGE, rectunion_translate_steps(u, ids, COUNT, LIMIT, 0));
    GIVES(OUT_OF_RANGE, rectunion_translate_steps(u, ids, COUNT, 0, INT64_MIN));
    GIVES(TOO_MANY, rectunion_remove_all(u, ids, (size_t)-1));
    GIVES(NULL_POINTER, rectunion_set_all(u, ids, NULL, 1));
    GIVES(NULL_POINTER, rectunion_translate(u, NULL, 1, 0, 0));
    GIVES(NULL_POINTER, rectunion_remove_all(NULL, ids, 1));
    GIVES(NULL_POINTER, rectunion_sets_of(u, ids, 1, NULL));
    GIVES(OK, rectunion_set_all(u, NULL, NULL, 0));
    GIVES(OK, rectunion_translate(u, NULL, 0, 1, 1));
    GIVES(OK, rectunion_remove_all(u, NULL, 0));
    GIVES(OK, rectunion_get_all(u, NULL, 0, NULL));
    check_contents(u, 0);
    rectunion_free(u);
}

static void a_result_may_overwrite_its_handles(void) {
    Rectunion *u = new_scene(true, ids);
    union {
        RectunionId ids[COUNT];
        RectunionSteps rects[COUNT];
    } both;
    memcpy(both.ids, ids, sizeof ids);
    GIVES(OK, rectunion_get_all_steps(u, both.ids, COUNT, both.rects));
    CHECK(memcmp(both.rects, rects, sizeof rects) == 0);
    rectunion_free(u);
}

static void previews_change_nothing(RectunionOp op) {
    Rectunion *u = new_scene(true, ids);
    RectunionMeasure found, alone;
    RectunionFigure sole;
    int i = rand() % COUNT;
    RectunionSteps own = rects[i];
    rects[i] = random_rect();
    GIVES(OK, rectunion_measure_if_set(u, op, ids[i], in_units(rects[i]), &found));
    check_figures(&found, op, EVERYWHERE);
    GIVES(OK, rectunion_measure_if_set_steps(u, op, ids[i], rects[i], &found));
    check_figures(&found, op, EVERYWHERE);
    rects[i] = NOTHING;
    GIVES(OK, rectunion_measure_if_remove(u, op, ids[i], &found));
    check_figures(&found, op, EVERYWHERE);
    rects[i] = own;
    check_contents(u, 0);

    RectunionOp own_set = set_of(i) == RECTUNION_SET_A ? RECTUNION_OP_A : RECTUNION_OP_B;
    GIVES(OK, rectunion_sole_area(u, ids[i], &sole));
    GIVES(OK, rectunion_measure(u, own_set, &alone));
    GIVES(OK, rectunion_remove(u, ids[i]));
    GIVES(OK, rectunion_measure(u, own_set, &found));
    CHECK(sole.steps_low == alone.area.steps_low - found.area.steps_low);
    GIVES(OK, rectunion_measure_if_insert(u, op, set_of(i), in_units(own), &found));
    check_figures(&found, op, EVERYWHERE);
    GIVES(OK, rectunion_measure_if_insert_steps(u, op, set_of(i), own, &found));
    check_figures(&found, op, EVERYWHERE);
    GIVES(STALE_HANDLE, rectunion_measure_if_set_steps(u, op, ids[i], own, &found));
    GIVES(STALE_HANDLE, rectunion_measure_if_remove(u, op, ids[i], &found));
    GIVES(STALE_HANDLE, rectunion_sole_area(u, ids[i], &sole));
    GIVES(BAD_ARGUMENT, rectunion_measure_if_insert_steps(u, op, RECTUNION_SET_FORMER, own, &found));
    rectunion_free(u);
}

static void check_changes(const Rectunion *u, const Rectunion *snapshot, const RectunionId wanted[3]) {
    const RectunionChangeKind kinds[] = {RECTUNION_CHANGE_ADDED, RECTUNION_CHANGE_REMOVED,
                                         RECTUNION_CHANGE_MOVED};
    RectunionChange *changes;
    size_t count;
    GIVES(OK, rectunion_changes(u, snapshot, &changes, &count));
    CHECK(count == 3);
    for (int i = 0; i < 3; i++) CHECK(changes[i].id == wanted[i] && changes[i].kind == kinds[i]);
    rectunion_list_free(changes);
}

static void a_revert_undoes_and_redoes(void) {
    Rectunion *u = new_scene(true, ids);
    const Rectunion *before, *after;
    RectunionId added;
    GIVES(OK, rectunion_snapshot(u, &before));
    GIVES(OK, rectunion_remove(u, ids[0]));
    GIVES(OK, rectunion_insert_steps(u, EVERYWHERE, &added));
    GIVES(OK, rectunion_translate_steps(u, &ids[7], 1, 1, 0));
    GIVES(OK, rectunion_snapshot(u, &after));
    check_changes(u, before, (RectunionId[]){added, ids[0], ids[7]});

    GIVES(OK, rectunion_revert(u, before));
    check_contents(u, 0);
    GIVES(STALE_HANDLE, rectunion_remove(u, added));
    check_changes(u, after, (RectunionId[]){ids[0], added, ids[7]});

    GIVES(OK, rectunion_revert(u, after));
    rectunion_free(after);
    check_changes(u, before, (RectunionId[]){added, ids[0], ids[7]});
    rectunion_free(before);
    rectunion_free(u);
}

static void a_revert_takes_only_its_own_union(void) {
    Rectunion *u = new_scene(true, ids), *copy, *plain;
    const Rectunion *snapshot;
    RectunionChange *changes;
    size_t count;
    GIVES(OK, rectunion_revert(u, u));
    GIVES(OK, rectunion_changes(u, u, &changes, &count));
    CHECK(changes == NULL && count == 0);

    GIVES(OK, rectunion_snapshot(u, &snapshot));
    GIVES(OK, rectunion_copy(u, &copy));
    GIVES(OK, rectunion_new(1, &plain));
    check_contents(copy, 0);
    GIVES(OK, rectunion_remove_all(copy, ids, COUNT));
    GIVES(FOREIGN_SNAPSHOT, rectunion_revert(copy, snapshot));
    GIVES(FOREIGN_SNAPSHOT, rectunion_revert(u, plain));
    GIVES(FOREIGN_SNAPSHOT, rectunion_changes(plain, snapshot, &changes, &count));
    GIVES(READ_ONLY, rectunion_revert((Rectunion *)snapshot, snapshot));
    GIVES(READ_ONLY, rectunion_translate((Rectunion *)snapshot, ids, COUNT, 1, 1));
    GIVES(NULL_POINTER, rectunion_revert(NULL, snapshot));
    GIVES(NULL_POINTER, rectunion_revert(u, NULL));
    GIVES(NULL_POINTER, rectunion_changes(u, NULL, &changes, &count));
    check_contents(u, 0);
    rectunion_free(plain);
    rectunion_free(copy);
    rectunion_free(snapshot);
    rectunion_free(u);
}

static void a_detached_handle_comes_back(void) {
    Rectunion *u = new_scene(true, ids);
    RectunionId in_b = ids[COUNT - 1];
    RectunionSteps steps;
    RectunionRect units;
    RectunionSet set;
    GIVES(NOT_DETACHED, rectunion_restore_steps(u, in_b, RECTUNION_SET_FORMER, NOTHING));
    GIVES(NOT_DETACHED, rectunion_release(u, in_b));
    GIVES(NULL_POINTER, rectunion_detach(u, in_b, NULL));
    GIVES(OK, rectunion_detach(u, in_b, &units));
    GIVES(STALE_HANDLE, rectunion_detach_steps(u, in_b, &steps));
    GIVES(BAD_ARGUMENT, rectunion_restore(u, in_b, 2, units));
    GIVES(OK, rectunion_restore(u, in_b, RECTUNION_SET_FORMER, units));
    check_contents(u, 0);

    GIVES(OK, rectunion_detach_steps(u, in_b, &steps));
    CHECK(same(steps, rects[COUNT - 1]));
    GIVES(OK, rectunion_restore_steps(u, in_b, RECTUNION_SET_A, steps));
    GIVES(OK, rectunion_set_of(u, in_b, &set));
    CHECK(set == RECTUNION_SET_A);

    GIVES(OK, rectunion_detach(u, in_b, &units));
    GIVES(OK, rectunion_release(u, in_b));
    GIVES(NOT_DETACHED, rectunion_restore(u, in_b, RECTUNION_SET_B, units));
    GIVES(NOT_DETACHED, rectunion_release(u, UINT64_MAX));
    rectunion_free(u);
}

int main(void) {
    for (int scene = 0; scene < 21; scene++) {
        batches_edit_all();
        previews_change_nothing(scene % (RECTUNION_OP_B + 1));
        a_revert_undoes_and_redoes();
    }
    a_refused_batch_edits_none();
    a_result_may_overwrite_its_handles();
    a_revert_takes_only_its_own_union();
    a_detached_handle_comes_back();
    return 0;
}
