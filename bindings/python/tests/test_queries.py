"""Queries and edits, against rectangles in a dict and their squares in a set."""

import random

import numpy as np
import pytest

import rectunion
from rectunion import Error, StaleHandleError, Union, UnionPair

OPS = {
    "or": lambda a, b: a | b,
    "and": lambda a, b: a & b,
    "a_minus_b": lambda a, b: a - b,
    "b_minus_a": lambda a, b: b - a,
    "xor": lambda a, b: a ^ b,
    "a": lambda a, _: a,
    "b": lambda _, b: b,
}
STEPS = [(1, 0), (0, 1), (-1, 0), (0, -1)]


def any_rect(rng):
    x, y = rng.randrange(16), rng.randrange(16)
    return x, y, x + rng.randrange(6), y + rng.randrange(6)


def squares(rect):
    x0, y0, x1, y1 = map(int, rect)
    return {(x, y) for x in range(x0, x1) for y in range(y0, y1)}


def region(model, op):
    rows = model.values()
    sets = [{it for own, rect in rows if own == name for it in squares(rect)} for name in "ab"]
    return OPS[op](*sets)


def sides(covered):
    """The boundary in steps of one, each as the sum of its two ends."""
    return sorted(
        (2 * x + 1 + dx, 2 * y + 1 + dy)
        for x, y in covered
        for dx, dy in STEPS
        if (x + dx, y + dy) not in covered
    )


def figures(covered):
    return len(covered), len(sides(covered))


def flood(start, neighbours):
    found, pending = {start}, [start]
    while pending:
        new = set(neighbours(pending.pop())) - found
        found |= new
        pending += new
    return found


def common(a, b):
    """The width and height of what two rectangles share. One is negative if they are apart."""
    return [min(a[axis + 2], b[axis + 2]) - max(a[axis], b[axis]) for axis in (0, 1)]


@pytest.fixture(params=range(24))
def scene(request):
    """A union, a pair or a snapshot, with its model and a source of random numbers."""
    rng, model = random.Random(request.param), {}
    is_pair = request.param % 2
    union = UnionPair() if is_pair else Union()
    for _ in range(20):
        name, rect = rng.choice("ab") if is_pair else "a", any_rect(rng)
        model[union.insert(name, rect) if is_pair else union.insert(rect)] = name, rect
    return union.snapshot() if request.param % 4 > 1 else union, model, rng


@pytest.mark.parametrize("op", ["or", "a", "b"])
def test_finding(scene, op):
    union, model, rng = scene
    rects = {handle: rect for handle, (name, rect) in model.items() if op in ("or", name)}

    def those(is_wanted, other):
        return sorted(handle for handle, rect in rects.items() if is_wanted(rect, other))

    def meets(rect, other):
        return min(common(rect, other)) >= 0

    def lies_in(rect, other):
        return common(rect, other) == common(rect, rect)

    def joins(rect, other):
        return meets(rect, other) and max(common(rect, other)) > 0 and squares(rect)

    def neighbours(handle):
        return those(joins, rects[handle]) if squares(rects[handle]) else []

    for _ in range(20):
        x, y, width, height = (rng.randrange(36) / 2 for _ in range(4))
        window = x, y, x + width, y + height
        assert sorted(union.at(x, y, op)) == those(meets, (x, y, x, y))
        assert sorted(union.overlapping(window, op)) == those(meets, window)
        assert sorted(union.within(window, op)) == those(lies_in, window)
    for handle in rects:
        found = union.connected(handle, op)
        assert found[0] == handle and sorted(found) == sorted(flood(handle, neighbours))


def test_listings(scene):
    union, model, rng = scene
    x0, y0, x1, y1 = zip(*(rect for _, rect in model.values()), strict=True)
    assert union.bounds == (min(x0), min(y0), max(x1), max(y1))
    for chosen in [None, rng.choices(list(model), k=5), []]:
        rows = zip(union.sets(chosen), map(tuple, union.rects(chosen)), strict=True)
        assert list(rows) == [model[it] for it in (union.handles() if chosen is None else chosen)]


@pytest.mark.parametrize("op", OPS)
def test_the_region(scene, op):
    union, model, _ = scene
    covered = region(model, op)
    disjoint = union.disjoint(op)
    assert sorted(square for rect in disjoint for square in squares(rect)) == sorted(covered)

    steps = []
    for x0, y0, x1, y1 in union.boundary((-1, -1, 99, 99), op).astype(int).tolist():
        dx, dy, length = np.sign(x1 - x0), np.sign(y1 - y0), abs(x1 - x0 + y1 - y0)
        steps += [(2 * x0 + at * dx, 2 * y0 + at * dy) for at in range(1, 2 * length, 2)]
    assert sorted(steps) == sides(covered)
    x0, y0, x1, y1 = union.boundary((4, 5, 12, 14), op).T
    assert sum(abs(x1 - x0 + y1 - y0)) == union.measure(op, window=(4, 5, 12, 14)).perimeter

    def neighbours(square):
        return {(square[0] + dx, square[1] + dy) for dx, dy in STEPS} & covered

    expected = []
    for piece in {frozenset(flood(square, neighbours)) for square in covered}:
        xs, ys = zip(*piece, strict=True)
        expected.append(((min(xs), min(ys), max(xs) + 1, max(ys) + 1), *figures(piece)))
    assert sorted(piece[:3] for piece in union.pieces(op)) == sorted(expected)

    a, b = (union.rects()[union.sets() == name] for name in "ab")
    assert rectunion.pieces(a, b, op) == union.pieces(op)
    assert np.array_equal(rectunion.disjoint(a, b, op), disjoint)


def test_a_piece_counts_its_holes():
    (piece,) = rectunion.pieces([(0, 0, 5, 3)], [(1, 1, 2, 2), (3, 1, 4, 2)], "a_minus_b")
    assert piece == ((0, 0, 5, 3), 13, 24, 2)


@pytest.mark.parametrize("op", ["or", "xor", "b"])
def test_previews(scene, op):
    union, model, rng = scene
    for handle, (name, _) in list(model.items())[:6]:
        rect, rest = any_rect(rng), {key: row for key, row in model.items() if key != handle}
        assert union.measure_if_remove(handle, op) == figures(region(rest, op))
        inserted = figures(region(model | {0: (name, rect)}, op))
        assert union.measure_if_insert(name, rect, op) == inserted
        if isinstance(union, Union):
            assert union.measure_if_insert(rect, op) == inserted
            assert union.measure_if_insert(rect, op=op) == inserted


@pytest.mark.parametrize("seed", range(5))
def test_batches_changes_and_reverts(seed):
    rng, union, model, history = random.Random(seed), Union(), {}, []
    for _ in range(80):
        history.append((union.snapshot(), dict(model)))
        chosen = rng.sample(list(model), len(model) // 3)
        rects = [any_rect(rng) for _ in chosen]
        match rng.randrange(6):
            case 0:
                union.set_all(chosen, rects)
                model.update(zip(chosen, rects, strict=True))
            case 1:
                union.translate(chosen * 2, 2, -1)
                model.update({it: tuple(np.add(model[it], (2, -1, 2, -1))) for it in chosen})
            case 2:
                union.remove_all(chosen * 2)
                model = {handle: rect for handle, rect in model.items() if handle not in chosen}
            case 3:
                snapshot, old = rng.choice(history)
                union.revert(snapshot)
                model = dict(old)
            case _:
                rects.append(any_rect(rng))
                model.update(zip(union.insert_all(rects).tolist(), rects, strict=True))
        assert {handle: union[handle] for handle in union} == model
        assert union.measure() == figures(set().union(*map(squares, model.values())))
        assert set(union.at(8, 8)) == {it for it in model if min(common(model[it], [8] * 4)) >= 0}
        snapshot, old = rng.choice(history)
        changes = union.changes(snapshot)
        assert set(changes.added) == model.keys() - old.keys()
        assert set(changes.removed) == old.keys() - model.keys()
        assert set(changes.moved) == {it for it in model if old.get(it, model[it]) != model[it]}
        assert bool(changes) == (model != old)


def test_detach_restore_and_release():
    pair = UnionPair()
    handle = pair.insert("b", (0, 0, 2, 3))
    assert pair.detach(handle) == (0, 0, 2, 3)
    assert handle not in pair and pair.bounds is None
    with pytest.raises(StaleHandleError):
        pair.detach(handle)
    pair.restore(handle, (0, 0, 1, 1))
    assert (pair.set_of(handle), pair.area) == ("b", 1)
    pair.restore(handle, pair.detach(handle), "a")
    assert pair.set_of(handle) == "a"
    pair.detach(handle)
    pair.release(handle)
    with pytest.raises(Error, match="detached"):
        pair.restore(handle, (0, 0, 1, 1))


@pytest.mark.parametrize(
    "form",
    [
        np.array,
        list,
        set,
        iter,
        lambda handles: handles.astype("u8"),
        lambda handles: handles.astype(">i8")[::-1],
        lambda handles: handles.astype(object),
    ],
)
def test_handles_are_int64_and_go_back_in_any_form(form):
    union = Union()
    handles = union.insert_all([(0, 0, 1, 1)] * 50)
    for found in [handles, union.handles(), union.at(0, 0), union.at(9, 9)]:
        assert found.dtype == np.int64 and found.flags.writeable
    assert 0 < handles.min() and handles.max() < 2**53
    union.set_all(form(handles), [(0, 0, 2, 2)] * 50)
    union.translate(form(handles), 1, 0)
    assert union.rects(form(handles)).tolist() == [[1, 0, 3, 2]] * 50
    union.remove_all(form(handles))
    assert len(union) == 0
