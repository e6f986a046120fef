"""Named columns and layouts."""

from collections import namedtuple
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pytest

import rectunion
from rectunion import Error, ReadWarning, Union, UnionPair, measure

CORNERS = [[10, 20, 14, 22], [12, 21, 18, 25]]
SIZED = [[10, 20, 4, 2], [12, 21, 6, 4]]
SPELLINGS = {
    "x0 y0 x1 y1": CORNERS,
    "xmin xmax ymin ymax": [[10, 14, 20, 22], [12, 18, 21, 25]],
    "x0 x1 top bottom": [[10, 14, 20, 22], [12, 18, 21, 25]],
    "x y width height": SIZED,
    "score H W Left Top": [[1, 2, 4, 10, 20], [1, 4, 6, 12, 21]],
    "cx cy w h": [[12, 21, 4, 2], [15, 23, 6, 4]],
    # pdfplumber's characters, whose y0 and y1 count from the foot of the page.
    "x0 y0 x1 y1 top bottom doctop": [[10, 78, 14, 80, 20, 22, 20], [12, 75, 18, 79, 21, 25, 21]],
}


def frame(names, rows):
    return pd.DataFrame(rows, columns=names)


def records(names, rows):
    return np.array([tuple(row) for row in rows], [(name, "i8") for name in names])


def dicts(names, rows):
    return [dict(zip(names, row, strict=True)) for row in rows]


ROWS = {
    "dicts": dicts,
    "named tuples": lambda names, rows: [namedtuple("Row", names)(*row) for row in rows],
    "series": lambda names, rows: [pd.Series(row, names) for row in rows],
    "records": lambda names, rows: list(records(names, rows)),
}
TABLES = ROWS | {
    "pandas": frame,
    "nullable pandas": lambda names, rows: frame(names, rows).convert_dtypes(),
    "polars": lambda names, rows: pl.DataFrame(rows, names, orient="row"),
    "polars structs": lambda names, rows: pl.Series(dicts(names, rows)),
    "structured": records,
    "dict of columns": lambda names, rows: frame(names, rows).to_dict("list"),
}


@pytest.mark.parametrize("names", SPELLINGS)
@pytest.mark.parametrize("kind", TABLES)
def test_a_table_goes_by_its_names(kind, names):
    assert Union(TABLES[kind](names.split(), SPELLINGS[names])).rects().tolist() == CORNERS


@pytest.mark.parametrize("names", SPELLINGS)
@pytest.mark.parametrize("kind", ROWS)
def test_so_does_one_rectangle_or_window(kind, names):
    row, _ = ROWS[kind](names.split(), SPELLINGS[names])
    union = Union()
    handle = union.insert(row)
    assert list(union[handle]) == CORNERS[0]
    assert union.within(row).tolist() == [handle]


@pytest.mark.parametrize("kind", TABLES)
def test_names_that_say_nothing_warn_without_a_layout_and_others_must_agree_with_it(kind):
    table = TABLES[kind]
    with pytest.warns(ReadWarning, match='a, b, c, d were taken as.*layout="xywh"'):
        assert measure(table(list("abcd"), CORNERS)).area == 30
    with pytest.raises(Error, match="but no y1: name four"):
        measure(table(["x0", "y0", "x1", "z"], CORNERS))
    with pytest.raises(Error, match="mean two corners, but the layout"):
        measure(table(["x0", "y0", "x1", "y1"], CORNERS), layout="xywh")
    assert measure(table(list("abcd"), CORNERS), layout="xyxy").area == 30
    assert measure(table(list("abcd"), SIZED), layout="xywh").area == 30
    assert measure(table(list("xywh"), SIZED), layout="xywh").area == 30


def test_default_labels_go_by_position():
    plain = pd.DataFrame(CORNERS)
    for table in [
        plain,
        plain.rename(columns=str),
        plain.set_axis([7, 3, 3, 1], axis=1),
        plain.to_dict("records"),
        plain.itertuples(index=False),
        (row for _, row in plain.iterrows()),
        pl.DataFrame(np.array(CORNERS)),
        np.array([tuple(row) for row in CORNERS], "i8,i8,i8,i8"),
    ]:
        assert Union(table).rects().tolist() == CORNERS


def test_words_from_pdfplumber_measure_as_their_file_does(tmp_path):
    words = [{"text": "a", "x0": 10.0, "x1": 15.0, "top": 2.0, "bottom": 4.0}]
    pd.DataFrame(words).to_csv(tmp_path / "words.csv", index=False)
    for table in [words, pd.DataFrame(words), rectunion.read(tmp_path / "words.csv")]:
        assert measure(table) == (10, 14)


def test_each_column_keeps_its_own_precision():
    table = pd.DataFrame({"x": [2**60 + 1], "y": [0.0], "w": [1], "h": np.float32([3])})
    assert Union(table).bounds == (2**60 + 1, 0, 2**60 + 2, 3)
    table = pd.DataFrame({"x": [0], "y": [0.0], "w": [Decimal(1)], "h": np.float32([0.1])})
    assert measure(table).area == Decimal("0.1")


def test_a_faulty_column_is_refused():
    with pytest.raises(Error, match="differ in length"):
        measure({"x": [0], "y": [0], "w": [1], "h": []})
    with pytest.raises(Error, match=r"rects\[1\].*NaN"):
        measure(frame(list("xywh"), [[0, 0, 1, 1], [0, 0, 1, None]]))
    with pytest.raises(TypeError, match="str"):
        measure(frame(list("xywh"), [[0, 0, 1, "1"]]))


@pytest.mark.parametrize("form", [list, np.array])
def test_a_layout_applies_to_the_rectangles_of_its_call(form):
    sized, xywh = form(SIZED), {"layout": "xywh"}
    assert measure(sized, window=(10, 20, 11, 21), **xywh).area == 1
    assert rectunion.outline(sized, **xywh) == rectunion.outline(CORNERS)
    assert rectunion.pieces(sized, **xywh) == rectunion.pieces(CORNERS)
    assert measure(rectunion.disjoint(sized, **xywh)).area == 30
    assert rectunion.density(sized, size=99, **xywh).areas.tolist() == [[30]]
    pair = UnionPair(sized[:1], sized[1:], **xywh)
    pair.insert("a", sized[0], **xywh)
    pair.insert_all("b", sized[1:], **xywh)
    assert pair.rects().tolist() == CORNERS * 2

    union = Union(sized[:1], **xywh)
    assert union.measure_if_insert(sized[1], **xywh).area == 30
    first, second = *union, union.insert(CORNERS[0])
    assert union.measure_if_set(second, sized[1], **xywh).area == 30
    union.set_all([second, first], sized, **xywh)
    union.set(first, sized[0], **xywh)
    union.detach(second)
    union.restore(second, sized[1], **xywh)
    assert union.rects([first, second]).tolist() == CORNERS


def test_sizes_are_added_as_they_print():
    assert measure([(0.1, 0, 0.2, 1), (0.3, 0, 0.7, 1)], decimals=17, layout="xywh").perimeter == (
        Decimal("3.8")
    )
