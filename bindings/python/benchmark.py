"""Times the `scatter` 100k scene beside Shapely and KLayout, and stops if their answers differ.

The nudges are those of `cargo bench --bench live`. It needs the package's `benchmark` extra.
"""

import math
import statistics
import time
from collections.abc import Callable
from typing import Any

import klayout.db
import numpy as np
import shapely
from numpy.typing import NDArray

import rectunion

COUNT = 100_000
EDITS = 50_000
BATCH = 1_000
QUERIES = 1_000
SIDE = 10**9
RUNS = 5

Rects = NDArray[np.int64]


def scatter(random: np.random.Generator) -> Rects:
    corners = random.integers(0, SIDE, (COUNT, 2))
    sizes = SIDE / math.sqrt(COUNT) * random.uniform(0.2, 1.2, (COUNT, 2))
    return np.hstack([corners, corners + sizes.astype(np.int64)])


def nudges(random: np.random.Generator, rects: Rects) -> list[tuple[int, list[int]]]:
    moved = rects.copy()
    edits = []
    for index in random.integers(0, COUNT, EDITS):
        reach = min(moved[index, 2:] - moved[index, :2]) // 2
        moved[index] += np.tile(random.integers(-reach, reach + 1, 2), 2)
        edits.append((int(index), moved[index].tolist()))
    return edits


def summary(seconds: list[float], unit: str, scale: float) -> str:
    least, median, most = (pick(seconds) * scale for pick in (min, statistics.median, max))
    return f"{median:,.2f} {unit} ({least:,.2f} to {most:,.2f})"


def time_figures(rects: Rects) -> None:
    """The peers get their own shapes ready-made, while ours include converting the array."""
    boxes = shapely.box(*rects.T)
    region = klayout.db.Region([klayout.db.Box(*rect) for rect in rects.tolist()])
    floats = rects.astype(np.float64)

    def by_shapely() -> tuple[float, float]:
        union = shapely.union_all(boxes)
        return union.area, union.length

    def by_klayout() -> tuple[int, int]:
        merged = region.dup().merge()
        return merged.area(), merged.perimeter()

    ways: dict[str, Callable[[], Any]] = {
        "rectunion": lambda: rectunion.measure(rects),
        "rectunion, from floats": lambda: rectunion.measure(floats),
        "KLayout": by_klayout,
        "Shapely": by_shapely,
    }
    expected = [float(figure) for figure in rectunion.measure(rects)]
    seconds: dict[str, list[float]] = {name: [] for name in ways}
    for _ in range(RUNS):
        for name, way in ways.items():
            start = time.perf_counter()
            answer = way()
            seconds[name].append(time.perf_counter() - start)
            np.testing.assert_allclose([float(figure) for figure in answer], expected, rtol=1e-9)
    for name, times in seconds.items():
        ratio = statistics.median(times) / statistics.median(seconds["rectunion"])
        print(f"{name}: {summary(times, 'ms', 1e3)}, {ratio:,.1f}×")


def time_nudges(
    rects: Rects, edits: list[tuple[int, list[int]]], decimals: int, reads: bool
) -> None:
    unit = 10**decimals
    seconds = []
    for _ in range(2 * RUNS - 1):
        union = rectunion.Union(decimals=decimals)
        handles = union.insert_all(rects / unit).tolist()
        script = [
            (handles[index], tuple(side / unit if decimals else side for side in rect))
            for index, rect in edits
        ]
        start = time.perf_counter()
        for handle, rect in script:
            union.set(handle, rect)
            if reads:
                _figures = union.area, union.perimeter
        seconds.append((time.perf_counter() - start) / EDITS)
    assert union.measure() == rectunion.measure(union.rects())
    name = f"nudge with {decimals} decimals" + (", reading both figures" if reads else "")
    print(f"{name}: {summary(seconds, 'µs', 1e6)}")


def time_batches(rects: Rects, edits: list[tuple[int, list[int]]], decimals: int) -> None:
    indices = np.array([index for index, _ in edits])
    moved = np.array([rect for _, rect in edits])
    given = moved / 10**decimals if decimals else moved
    seconds = []
    for _ in range(2 * RUNS - 1):
        union = rectunion.Union(decimals=decimals)
        handles = union.insert_all(rects / 10**decimals)[indices]
        start = time.perf_counter()
        for first in range(0, EDITS, BATCH):
            union.set_all(handles[first : first + BATCH], given[first : first + BATCH])
        seconds.append((time.perf_counter() - start) / (EDITS // BATCH))
    assert union.measure() == rectunion.measure(union.rects())
    print(f"set_all of {BATCH:,} nudges with {decimals} decimals: {summary(seconds, 'µs', 1e6)}")


def time_queries(random: np.random.Generator, rects: Rects) -> None:
    union = rectunion.Union(rects)
    points = random.integers(0, SIDE - SIDE // 10, (QUERIES, 2)).tolist()
    start = time.perf_counter()
    union.at(0, 0)
    print(f"the first `at`, which builds the index: {(time.perf_counter() - start) * 1e3:.1f} ms")
    ways: dict[str, Callable[[int, int], Any]] = {
        "at": union.at,
        "boundary of 1% of the scene": lambda x, y: union.boundary(
            (x, y, x + SIDE // 10, y + SIDE // 10)
        ),
    }
    for name, way in ways.items():
        seconds = []
        for _ in range(RUNS):
            start = time.perf_counter()
            found = sum(len(way(x, y)) for x, y in points)
            seconds.append((time.perf_counter() - start) / QUERIES)
        print(f"{name}, {found / QUERIES:,.1f} found: {summary(seconds, 'µs', 1e6)}")


def main() -> None:
    random = np.random.default_rng(1)
    rects = scatter(random)
    edits = nudges(random, rects)
    for decimals, reads in [(0, True), (3, False), (3, True)]:
        time_nudges(rects, edits, decimals, reads)
    for decimals in (0, 3):
        time_batches(rects, edits, decimals)
    time_queries(random, rects)
    time_figures(rects)


if __name__ == "__main__":
    main()
