"""Other threads, forked processes, and callers that call back."""

import multiprocessing
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import rectunion

CORNERS = np.random.default_rng(1).integers(0, 10**6, (200_000, 2))
RECTS = np.hstack([CORNERS, CORNERS + 1000])


@pytest.fixture(scope="module")
def table(tmp_path_factory):
    path = tmp_path_factory.mktemp("files") / "large.csv"
    np.savetxt(path, RECTS, "%d", ",")
    return path


@pytest.mark.parametrize(
    "call",
    [
        lambda rects, _union, _path: rectunion.measure(rects),
        lambda rects, _union, _path: rectunion.outline(rects),
        lambda rects, _union, _path: rectunion.Union(rects),
        lambda rects, union, _path: union.insert_all(rects),
        lambda _rects, union, _path: union.outline(),
        lambda _rects, union, _path: union.at(0, 0),
        lambda _rects, union, _path: union.bounds,
        lambda _rects, union, _path: union.snapshot().at(0, 0),
        lambda _rects, union, _path: union.translate(list(union), 1, 1),
        lambda _rects, union, _path: union.to_bytes(),
        lambda _rects, _union, path: rectunion.read(path),
    ],
)
def test_a_long_call_lets_other_threads_run(call, table):
    rects = RECTS.tolist()
    union = rectunion.Union(RECTS)
    may_run = threading.Event()
    has_run = []
    thread = threading.Thread(target=lambda: has_run.append(may_run.wait()))
    interval = sys.getswitchinterval()
    # The GIL now changes hands only when it is given up.
    sys.setswitchinterval(1000)
    try:
        thread.start()
        may_run.set()
        call(rects, union, table)
        assert has_run
    finally:
        sys.setswitchinterval(interval)
        thread.join()


def test_threads_share_a_union():
    union = rectunion.Union()

    def work(rects):
        for handle in union.insert_all(rects)[:500]:
            union.set(handle, union[handle])
        return union.density(size=10**5).areas.sum()

    with ThreadPoolExecutor(4) as pool:
        areas = list(pool.map(work, np.split(RECTS, 8)))
    assert union.measure() == rectunion.measure(RECTS)
    assert max(areas) == union.area


def test_calls_on_two_objects_do_not_wait_for_each_other():
    union = rectunion.Union(RECTS[:1000])
    snapshot = union.snapshot()
    calls = [
        lambda: union.changes(snapshot),
        lambda: snapshot.changes(union),
        lambda: union.changes(union),
        lambda: snapshot.changes(snapshot),
        lambda: union.revert(snapshot),
        lambda: union.revert(union),
        lambda: union.translate(union, 1, 0),
        lambda: union.at(0, 0),
    ]
    with ThreadPoolExecutor(len(calls)) as pool:
        list(pool.map(lambda call: [call() for _ in range(50)], calls))
    union.revert(snapshot)
    assert union.measure() == rectunion.measure(RECTS[:1000])


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks safely")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_process_does_not_wait_for_its_parents_threads():
    expected = rectunion.measure(RECTS)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(rectunion.measure, [RECTS]).get(timeout=120) == expected


def test_an_argument_may_use_the_union_that_it_is_given_to():
    union = rectunion.Union([(0, 0, 1, 1)])
    union.insert_all((union.area, 0, 2, 1) for _ in range(2))
    union.insert(len(union) * side for side in (0, 0, 1, 1))
    assert union.area == 9
