/* Saving and loading. It runs in the checkout's root, to find the stored samples. */

#include "scene.h"

static Rectunion *load_file(const char *path) {
    Rectunion *u;
    char bytes[1000];
    FILE *file = fopen(path, "rb");
    CHECK(file != NULL);
    GIVES(OK, rectunion_from_bytes(bytes, fread(bytes, 1, sizeof bytes, file), &u));
    fclose(file);
    return u;
}

static void handles_outlive_a_save(bool is_pair) {
    RectunionId ids[COUNT], other_ids[COUNT];
    Rectunion *other = new_scene(is_pair, other_ids), *u = new_scene(is_pair, ids);
    const Rectunion *snapshot;
    RectunionSteps rect;
    uint8_t *bytes;
    size_t count;
    uint32_t decimals;
    int32_t loaded_a_pair;
    GIVES(OK, rectunion_snapshot(u, &snapshot));
    rectunion_free(u);
    GIVES(OK, rectunion_to_bytes(snapshot, &bytes, &count));
    GIVES(OK, rectunion_from_bytes(bytes, count, &u));
    rectunion_list_free(bytes);
    GIVES(OK, rectunion_decimals(u, &decimals));
    GIVES(OK, rectunion_is_pair(u, &loaded_a_pair));
    CHECK(decimals == 1 && loaded_a_pair == is_pair);
    GIVES(FOREIGN_SNAPSHOT, rectunion_revert(u, snapshot));
    for (int i = 0; i < COUNT && ids[i]; i++) {
        GIVES(OK, rectunion_detach_steps(u, ids[i], &rect));
        CHECK(same(rect, rects[i]) && ids[i] < UINT64_C(1) << 53);
        GIVES(STALE_HANDLE, rectunion_get_steps(other, ids[i], &rect));
    }
    rectunion_free(snapshot);
    rectunion_free(other);
    rectunion_free(u);
}

static void the_stored_pair_loads(void) {
    const RectunionId first = UINT64_C(0x123456789abcd);
    Rectunion *u = load_file("tests/fixtures/pair-v1.bytes");
    RectunionMeasure measure;
    RectunionRect rect;
    GIVES(OK, rectunion_measure(u, RECTUNION_OP_A_MINUS_B, &measure));
    CHECK(strcmp(measure.area.text, "0.0005") == 0);
    GIVES(STALE_HANDLE, rectunion_get(u, first, &rect));
    GIVES(OK, rectunion_get(u, 3 * first, &rect));
    CHECK(rect.x1 == 0.03);
    GIVES(OK, rectunion_restore(u, 2 * first, RECTUNION_SET_FORMER, rect));
    rectunion_free(u);
}

/* The sample is an empty union of whole numbers, which in Python or JavaScript refuses a fraction. */
static void a_loaded_union_rounds(void) {
    Rectunion *u = load_file("tests/capi/whole-v1.bytes");
    RectunionSteps rect;
    RectunionId id;
    GIVES(OK, rectunion_insert(u, (RectunionRect){0, 0, 4.2, 2.9}, &id));
    GIVES(OK, rectunion_get_steps(u, id, &rect));
    CHECK(same(rect, (RectunionSteps){0, 0, 4, 3}));
    rectunion_free(u);
}

static void damaged_bytes_are_refused(void) {
    RectunionId ids[COUNT];
    Rectunion *u = new_scene(true, ids), *loaded = NULL;
    uint8_t *bytes;
    size_t count;
    GIVES(OK, rectunion_to_bytes(u, &bytes, &count));
    for (size_t at = 0; at < count; at++) {
        GIVES(BAD_BYTES, rectunion_from_bytes(bytes, at, &loaded));
        CHECK(blames("cut off"));
        bytes[at] ^= 1;
        GIVES(BAD_BYTES, rectunion_from_bytes(bytes, count, &loaded));
        bytes[at] ^= 1;
    }
    GIVES(BAD_BYTES, rectunion_from_bytes("x0,y0,x1,y1", 11, &loaded));
    CHECK(blames("not a saved union"));
    GIVES(BAD_BYTES, rectunion_from_bytes(NULL, 0, &loaded));
    GIVES(TOO_MANY, rectunion_from_bytes(bytes, (size_t)-1, &loaded));
    GIVES(NULL_POINTER, rectunion_from_bytes(NULL, count, &loaded));
    GIVES(NULL_POINTER, rectunion_from_bytes(bytes, count, NULL));
    CHECK(loaded == NULL);
    rectunion_list_free(bytes);
    rectunion_free(u);
}

int main(void) {
    handles_outlive_a_save(false);
    handles_outlive_a_save(true);
    the_stored_pair_loads();
    a_loaded_union_rounds();
    damaged_bytes_are_refused();
    return 0;
}
