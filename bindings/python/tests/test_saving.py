"""Bytes, pickles, copies and other processes."""

import copy
import multiprocessing
import operator
import pickle
from decimal import Decimal
from pathlib import Path

import pytest

import rectunion
from rectunion import Error, Snapshot, StaleHandleError, Union, UnionPair

HERE = Path(__file__).resolve().parent
TWO = [(0, 0, 2, 2), (1, 1, 3, 3.5)]
COPIERS = [
    copy.copy,
    copy.deepcopy,
    operator.methodcaller("copy"),
    lambda it: pickle.loads(pickle.dumps(it)),
    lambda it: pickle.loads(pickle.dumps(it, 2)),
]


def samples():
    union, pair = Union(TWO, decimals=1), UnionPair(TWO[:1], TWO[1:], decimals=1)
    return [union, pair, union.snapshot(), pair.snapshot()]


def contents(view):
    return view.decimals, view.measure(), {it: (view.set_of(it), view[it]) for it in view}


class Floor(Union):
    def __new__(cls, name):
        return super().__new__(cls, TWO, decimals=1)

    def __init__(self, name):
        self.names = [name]


class Masks(UnionPair):
    __slots__ = ("names",)


class Cached(Union):
    def __getstate__(self):
        return "kept"

    def __setstate__(self, state):
        self.state = state


@pytest.mark.parametrize("copier", COPIERS)
def test_a_copy_has_the_same_class_and_handles_and_is_independent(copier):
    for original in samples():
        twin, expected = copier(original), contents(original)
        assert type(twin) is type(original) and contents(twin) == expected
        if not isinstance(twin, Snapshot):
            with pytest.raises(Error, match="another"):
                twin.revert(original.snapshot())
            twin.clear()
            assert contents(original) == expected


@pytest.mark.parametrize("copier", COPIERS)
def test_a_subclass_keeps_its_attributes(copier):
    masks = Masks([(0, 0, 1, 1)])
    masks.names = ["ground"]
    for original in [Floor("ground"), masks]:
        twin = copier(original)
        assert type(twin) is type(original) and contents(twin) == contents(original)
        assert twin.names == ["ground"]
        assert (twin.names is original.names) == (copier in (COPIERS[0], COPIERS[2]))
    assert copier(Cached()).state == "kept"


@pytest.mark.parametrize("copier", [copy.deepcopy, COPIERS[-1]])
def test_an_attribute_may_lead_back_to_its_union(copier):
    floor = Floor("ground")
    floor.names.append(floor)
    twin = copier(floor)
    assert twin.names[1] is twin


def test_a_copied_snapshot_still_belongs_to_its_union():
    union = Union(TWO, decimals=1)
    before = copy.deepcopy(union.snapshot())
    union.clear()
    union.revert(before)
    assert union.area == 8


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("method", ["spawn", "fork"])
def test_handles_name_the_same_rectangles_in_another_process(method):
    if method not in multiprocessing.get_all_start_methods():
        pytest.skip("this system lacks it")
    with multiprocessing.get_context(method).Pool(1) as pool:
        for original in samples():
            handle = original.handles()[1]
            assert pool.apply(operator.getitem, [original, handle]) == TWO[1]
            back = pool.apply(copy.copy, [original])
            assert type(back) is type(original) and contents(back) == contents(original)
        with pytest.raises(StaleHandleError):
            pool.apply(operator.getitem, [samples()[0], handle])


@pytest.mark.parametrize("form", [bytes, bytearray, memoryview])
def test_bytes_give_an_editable_union_of_the_right_kind(form):
    for original, kind in zip(samples(), [Union, UnionPair, Floor, Masks], strict=True):
        data = form(original.to_bytes())
        loaded = kind.from_bytes(data)
        assert type(loaded) is kind and contents(loaded) == contents(original)
        loaded.remove_all(original)
        right, wrong = (Union, UnionPair) if isinstance(loaded, Union) else (UnionPair, Union)
        with pytest.raises(Error, match=f"with {right.__name__}.from_bytes"):
            wrong.from_bytes(data)


def test_damaged_bytes_are_refused():
    data = samples()[0].to_bytes()
    for at in range(len(data)):
        for damaged in [data[:at], data[:at] + bytes([data[at] ^ 1]) + data[at + 1 :]]:
            with pytest.raises(Error, match="damaged or cut off|not a saved union"):
                Union.from_bytes(damaged)
    with pytest.raises(TypeError, match="expected bytes, found str"):
        Union.from_bytes("plan.bin")


def test_stored_bytes_keep_loading():
    pair = UnionPair.from_bytes((HERE.parents[2] / "tests/fixtures/pair-v1.bytes").read_bytes())
    detached, in_a = (slot * 0x1_2345_6789_ABCD for slot in (2, 3))
    assert pair[in_a] == (0, 0, Decimal("0.03"), Decimal("0.03"))
    pair.restore(detached, (0, 0, 1, 1))
    assert pair.set_of(detached) == "b"


def test_results_that_release_1_1_pickled_keep_loading():
    measure, outline, density = pickle.loads((HERE / "results-1.1.pickle").read_bytes())
    assert measure == rectunion.measure(TWO) and measure.area_float == 8
    assert outline == rectunion.outline(TWO)
    assert density.areas.tolist() == [[8]]


def test_changes_pickle():
    union = Union()
    before = union.snapshot()
    handle = union.insert((0, 0, 1, 1))
    assert pickle.loads(pickle.dumps(union.changes(before))).added.tolist() == [handle]
