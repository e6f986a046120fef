// The header from C++, with threads that read and free snapshots while the union is edited.

#undef NDEBUG
#include <cassert>
#include <memory>
#include <thread>
#include <vector>

#include "rectunion.h"

using Owner = std::unique_ptr<const Rectunion, decltype(&rectunion_free)>;

static void check(RectunionStatus status) { assert(status == RECTUNION_STATUS_OK); }

static void read_squares(Owner snapshot, std::size_t count) {
    RectunionFigure area;
    check(rectunion_area(snapshot.get(), &area));
    assert(area.steps_low == count);
    std::vector<RectunionId> ids(count);
    check(rectunion_ids(snapshot.get(), ids.data(), ids.size()));
    for (RectunionId id : ids) {
        RectunionSteps square;
        check(rectunion_get_steps(snapshot.get(), id, &square));
        assert(square.x1 == square.x0 + 1);
    }
    RectunionId *found;
    std::size_t hits;
    check(rectunion_within(snapshot.get(), RECTUNION_OP_OR, {0, 0, 1e9, 1}, &found, &hits));
    std::unique_ptr<RectunionId[], decltype(&rectunion_list_free)> list(found, rectunion_list_free);
    assert(hits == count);
    // The main thread's failure is not this thread's.
    assert(*rectunion_last_error() == '\0');
}

int main() {
    Rectunion *u;
    check(rectunion_new(0, &u));
    Owner owner(u, rectunion_free);
    assert(rectunion_remove(u, 0) == RECTUNION_STATUS_STALE_HANDLE);

    std::vector<std::thread> readers;
    for (int count = 0; count < 1000; count++) {
        if (count % 200 == 0) {
            const Rectunion *snapshot;
            check(rectunion_snapshot(u, &snapshot));
            readers.emplace_back(read_squares, Owner(snapshot, rectunion_free), count);
        }
        RectunionId id;
        check(rectunion_insert_steps(u, {2 * count, 0, 2 * count + 1, 1}, &id));
    }
    owner.reset();
    for (std::thread &reader : readers) reader.join();
}
