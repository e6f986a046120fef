"""What goes in and what comes out."""

import doctest
import pickle
import warnings
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

import rectunion
from rectunion import Error, StaleHandleError, Union, UnionPair, measure

TWO = [(0, 0, 2, 2), (3, 3, 1, 1)]
LIMIT = 2**61


def test_the_docstring_is_right():
    assert doctest.testmod(rectunion) == (0, 7)


def test_figures_are_int_or_decimal_and_keep_every_digit():
    largest = Union([(-LIMIT, -LIMIT, LIMIT, LIMIT)])
    assert largest.area == 4 * LIMIT**2 and type(largest.area) is int
    fine = Union(decimals=18)
    side = Decimal("1.000000000000000001")
    handle = fine.insert((0, 0, side, side))
    assert str(fine.area) == "1.000000000000000002000000000000000001"
    assert fine[handle] == (0, 0, side, side)
    assert repr(Union(TWO)) == "<Union of 2 rectangles, area 7, perimeter 12>"


@pytest.mark.parametrize("dtype", ["i1", ">i4", "i8", "u2", "u8", "f2", "f4", ">f8", "g", "O"])
def test_any_numeric_array_goes_in(dtype):
    array = np.array(TWO, dtype=dtype)
    strided = np.repeat(array, 2, axis=1)[::-1, ::2]
    for rects in [array, np.asfortranarray(array), strided, list(array), iter(array.tolist())]:
        assert measure(rects) == (7, 12)
    assert measure(array[:0]) == measure(np.array([])) == measure([]) == (0, 0)


@pytest.mark.parametrize("tenth", [0.1, np.float32(0.1), Decimal("0.1"), Fraction(1, 10)])
def test_a_number_counts_as_it_prints(tenth):
    rects = [(0, 0, tenth, 1)]
    assert Union(rects, decimals=15).area == measure(rects).area == Decimal("0.1")


def test_the_grid_absorbs_noise_but_not_the_windows_size():
    assert measure(np.float32([[0, 0, 0.1, 1]])).area == Decimal("0.1")
    assert measure([(0, 0, 0.1 + 0.2, 1), (0.3, 0, 1, 1)]) == (1, 4)
    assert measure([(0, 0, 0.125, 1)], window=(0, 0, 1e13, 1e13)).area == Decimal("0.125")
    assert measure([(0, 0, 4, 4)], window=(0, 0, 0.5, 0.5)).area == Decimal("0.25")
    assert measure([(0, 0, 4.4, 1)], decimals=0).area == 4


def test_a_column_of_rectangles_goes_in():
    assert measure(np.fromiter(TWO, object)) == measure(dict.fromkeys(TWO)) == (7, 12)


def test_sums_and_floats():
    whole, fine = Union([(-LIMIT, -LIMIT, LIMIT, LIMIT)] * 99), Union(TWO, decimals=1)
    assert (whole.summed_area, whole.overlap) == (99 * 4 * LIMIT**2, 98 * 4 * LIMIT**2)
    fine.insert((0, 0, 0.5, 3.5))
    assert (fine.summed_area, fine.overlap) == (Decimal("9.75"), 2)
    assert (type(whole.overlap), type(fine.overlap)) == (int, Decimal)
    for figures in [fine, fine.measure(), fine.pieces()[0], fine.outline()[0]]:
        assert repr((figures.area_float, figures.perimeter_float)) == "(7.75, 15.0)"


@pytest.mark.parametrize(
    "function", [measure, rectunion.outline, rectunion.disjoint, rectunion.pieces]
)
def test_rounding_that_shows_gives_a_warning(function):
    far = [(1e12, 1e12, 1e12 + 1.25, 1e12 + 1.25)]
    with pytest.warns(rectunion.RoundingWarning, match="1000000000001.25 was rounded") as caught:
        function(far)
    assert caught[0].filename == __file__
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        function([(0, 0, 0.1 + 0.2, 1 / 3)])
        assert measure(far, decimals=2).area == Decimal("1.5625")


def test_a_point_need_not_be_whole():
    union = Union([(0, 0, 3, 3), (LIMIT - 1, 0, LIMIT, 1)])
    for x, y in np.mgrid[-1:4:0.25, -1:4:0.25].reshape(2, -1).T:
        assert union.covers(x, y) == (0 <= x <= 3 and 0 <= y <= 3)
    assert union.covers(LIMIT, 0.5)


def test_results_pickle():
    for result in [measure(TWO), rectunion.outline(TWO), rectunion.pieces(TWO)[0]]:
        copy = pickle.loads(pickle.dumps(result))
        assert copy == result and type(copy) is type(result)


def test_a_pair_knows_its_handles_and_a_snapshot_cannot_be_edited():
    pair = UnionPair(TWO)
    (stairs,) = pair.insert_all("b", [(0, 0, 1, 1)])
    snapshot = pair.snapshot()
    pair.clear()
    assert [snapshot.set_of(handle) for handle in snapshot] == ["a", "a", "b"]
    assert stairs in snapshot and stairs not in pair and "stairs" not in pair
    assert (len(pair), pair.iou) == (0, None)
    assert not hasattr(snapshot, "set")


@pytest.mark.parametrize(
    ("call", "kind", "message"),
    [
        (lambda it: it.insert((0, 0, 4.2, 3)), Error, "4.2 is not a whole number.*decimals"),
        (lambda it: it.insert((0, 0, float("nan"), 3)), Error, "NaN"),
        (lambda it: it.insert((0, 0, Decimal("Infinity"), 3)), Error, "infinite"),
        (lambda it: it.insert((0, 0, 10**30, 3)), Error, "out of range"),
        (lambda it: it.insert((0, 0, LIMIT + 1, 3)), Error, "out of range"),
        (lambda it: it.insert((0, 0, 1)), Error, "found 3 numbers"),
        (lambda it: it.insert(range(10**12)), Error, "found more"),
        (lambda it: it.insert((0, 0, "1", 1)), TypeError, "found str"),
        (lambda it: it.insert(b"0011"), TypeError, "found bytes"),
        (lambda it: it.insert(None), TypeError, "found NoneType"),
        (lambda it: it.insert_all([(0, 0, 9, 9), (0, 0, None, 9)]), TypeError, r"rects\[1\]"),
        (lambda it: it.insert_all(np.array([[9] * 4, [np.inf] * 4])), Error, r"rects\[1\]"),
        (lambda it: it.insert_all(np.full((1, 4), 2**64 - 1, "u8")), Error, "out of range"),
        (lambda it: it.insert_all(np.zeros((4, 5))), Error, r"\(n, 4\), found \(4, 5\)"),
        (lambda it: it.insert_all(np.ma.masked_equal(TWO, 3)), Error, "masked"),
        (lambda it: it.insert_all(np.array(TWO, complex)), TypeError, "complex"),
        (lambda it: it.insert_all(np.array(TWO, str)), TypeError, "str"),
        (lambda it: it.insert_all("boxes.csv"), TypeError, "`read`"),
        (lambda it: it.remove(next(iter(Union(TWO)))), StaleHandleError, "stale"),
        (lambda it: it.remove(-1), StaleHandleError, "stale"),
        (lambda it: it[2**70], StaleHandleError, "stale"),
        (lambda it: it.set("porch", TWO[0]), TypeError, "a handle"),
        (lambda it: it.measure("minus"), Error, "a_minus_b"),
        (lambda it: it.outline(max_edges=3), Error, "8 edges"),
        (lambda it: it.density(size=-1), Error, "more than zero"),
        (lambda it: it.density(size=1, bounds=(0, 0, 1e6, 1e6)), Error, "windows"),
        (lambda it: it.set_all(it, [(0, 0, 9, 9)]), Error, "2 handles for 1 rect"),
        (lambda it: it.set_all(it, [(0, 0, 9, 9), (0, 0, 0.5, 1)]), Error, r"rects\[1\]"),
        (lambda it: it.remove_all([*it, 7]), StaleHandleError, r"handles\[2\]"),
        (lambda it: it.remove_all(-it.handles()), StaleHandleError, r"handles\[0\]"),
        (lambda it: it.remove_all(it.handles() / 1), TypeError, "a handle, found float64"),
        (lambda it: it.remove_all(np.array([True, False])), TypeError, "a handle, found bool"),
        (lambda it: it.remove_all(next(iter(it))), TypeError, "iterable of handles"),
        (lambda it: it.rects([0]), StaleHandleError, r"handles\[0\]"),
        (lambda it: it.translate(it, 0.5, 0), Error, "not a whole number"),
        (lambda it: it.translate(it, LIMIT - 2, 0), Error, "out of range"),
        (lambda it: it.restore(next(iter(it)), TWO[0]), Error, "detached"),
        (lambda it: it.release(5), Error, "detached"),
        (lambda it: it.revert(Union(TWO).snapshot()), Error, "another"),
        (lambda it: it.changes(UnionPair().snapshot()), Error, "another"),
        (lambda it: it.revert(None), TypeError, "None"),
        (lambda it: it.at(0, float("nan")), Error, "NaN"),
        (lambda it: it.at(0, 0, "xor"), Error, 'use "a", "b" or "or"'),
        (lambda it: it.connected(5), StaleHandleError, "stale"),
        (lambda it: it.boundary((-1, -1, 9, 9), max_edges=3), Error, "more than 3"),
        (lambda it: it.pieces(max_edges=3), Error, "8 edges"),
        (lambda it: it.disjoint(max_edges=3), Error, "8 edges"),
        (lambda it: it.measure_if_insert("b", TWO[0]), Error, "no set B"),
        (lambda _: UnionPair().measure_if_insert(TWO[0]), TypeError, "for a pair"),
        (lambda it: it.insert(TWO[0], layout="ltwh"), Error, "xyxy or xywh"),
        (lambda _: Union(layout="xywh"), Error, "give it to `insert`"),
        (lambda _: UnionPair().insert("c", TWO[0]), Error, "no set"),
        (lambda _: UnionPair(TWO, [(0, 0, 0.5, 1)]), Error, r"in set b, rects\[0\]"),
        (lambda _: measure(TWO, op="and"), Error, "needs a second set"),
        (lambda _: Union(decimals=31), Error, "too fine"),
        (lambda _: Union(decimals=-1), Error, "0 to 30"),
    ],
)
def test_a_refusal_names_its_cause_and_changes_nothing(call, kind, message):
    union = Union(TWO)
    with pytest.raises(kind, match=message):
        call(union)
    assert (len(union), union.area) == (2, 7)
