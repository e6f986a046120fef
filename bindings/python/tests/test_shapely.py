"""Random scenes against Shapely. Coordinates are quarters, which its floats hold exactly."""

import numpy as np
import pytest
import shapely
from shapely.geometry import shape

import rectunion

OPS = {
    "or": shapely.union,
    "and": shapely.intersection,
    "a_minus_b": shapely.difference,
    "b_minus_a": lambda a, b: shapely.difference(b, a),
    "xor": shapely.symmetric_difference,
    "a": lambda a, _: a,
    "b": lambda _, b: b,
}


@pytest.fixture(params=range(25))
def random(request):
    return np.random.default_rng(request.param)


def scene(random, count):
    corners = random.integers(-20, 20, (count, 2))
    return np.hstack([corners, corners + random.integers(-12, 12, (count, 2))]) / 4


def polygons_of(geometry):
    parts = shapely.get_parts(shapely.get_parts(geometry))
    return shapely.MultiPolygon([part for part in parts if part.area > 0])


def region(rects):
    boxes = [shapely.box(*rect) for rect in rects]
    return polygons_of(shapely.union_all([box for box in boxes if box.area > 0]))


def figures(geometry):
    return geometry.area, geometry.length


def test_a_union_follows_its_edits(random):
    rects = scene(random, 30)
    union = rectunion.Union(decimals=2)
    held = dict(zip(union.insert_all(rects), rects, strict=True))
    for rect in scene(random, 30):
        before, expected_before = union.snapshot(), region(held.values())
        handle = list(held)[random.integers(len(held))]
        others = region(held[other] for other in held if other != handle)
        assert union.sole_area(handle) == expected_before.area - others.area
        match random.integers(3):
            case 0:
                held[union.insert(rect)] = rect
            case 1:
                preview = union.measure_if_set(handle, rect)
                union.set(handle, rect)
                held[handle] = rect
                assert union.measure() == preview
            case 2:
                union.remove(handle)
                del held[handle]
        assert (union.area, union.perimeter) == figures(region(held.values()))
        assert before.measure() == figures(expected_before)
    assert set(union) == set(held) == set(union.handles())
    assert rectunion.measure(union.rects()) == union.measure()


@pytest.mark.parametrize("op", OPS)
@pytest.mark.parametrize("count_of_b", [0, 15])
def test_every_question_about_two_sets(random, op, count_of_b):
    a, b = scene(random, 15), scene(random, count_of_b)
    expected = polygons_of(OPS[op](region(a), region(b)))
    live = rectunion.UnionPair(a, b, decimals=2) if count_of_b else rectunion.Union(a, decimals=2)
    assert live.measure(op) == rectunion.measure(a, b, op) == figures(expected)
    assert live.iou == (region(a) & region(b)).area / (region(a) | region(b)).area

    outline = live.outline(op)
    assert outline == rectunion.outline(a, b, op)
    assert shape(outline).is_valid and shape(outline).equals(expected)
    for polygon in outline:
        assert (polygon.area, polygon.perimeter) == figures(shape(polygon))
        assert shape(polygon).exterior.is_ccw

    for x, y in random.integers(-20, 20, (20, 2)) / 4:
        assert live.covers(x, y, op) == expected.covers(shapely.Point(x, y))

    # No edge lies on its frame.
    window = (-2.1, -3.1, 2.6, 1.1)
    inside = live.measure(op, window=window)
    assert inside == rectunion.measure(a, b, op, window=window)
    boundary = 0 if expected.is_empty else (expected.boundary & shapely.box(*window)).length
    clipped = (expected & shapely.box(*window)).area
    assert tuple(map(float, inside)) == pytest.approx((clipped, boundary))

    steps = {"size": (3, 2.5), "step": 1.25, "bounds": (-5, -4, 5.25, 4)}
    for density in [live.density(op, **steps), rectunion.density(a, b, op, **steps)]:
        windows = shapely.box(*np.moveaxis(density.windows, -1, 0))
        assert windows.shape == (6, 7)
        assert np.array_equal(density.areas, shapely.area(shapely.intersection(windows, expected)))
        assert np.allclose(density.fractions, density.areas / shapely.area(windows))
