"""Reading files."""

from decimal import Decimal
from pathlib import Path

import pytest

import rectunion
from rectunion import ReadError, ReadWarning, measure, read


@pytest.fixture
def write(tmp_path):
    def write(name, text):
        (tmp_path / name).write_text(text)
        return tmp_path / name

    return write


def test_layers_go_wherever_rectangles_do(write):
    path = write("a.csv", "layer,name,x0,y0,x1,y1\nrooms,Hall,0,0,4.25,2\nholes,,1,1,2,3\n")
    drawing = read(path)
    assert [layer.name for layer in drawing] == ["rooms", "holes"] and "holes" in drawing
    rooms, holes = drawing["rooms"], drawing["holes"]
    assert (rooms.rects().tolist(), rooms.names) == ([[0, 0, 4.25, 2]], {0: "Hall"})
    assert measure(drawing).area == Decimal("9.5")
    assert measure(rooms, holes, "a_minus_b").area == Decimal("7.5")
    assert measure(rooms, [(0, 0, 0.001, 1)], "and").area == Decimal("0.001")
    pair = rectunion.UnionPair(rooms, holes)
    assert (pair.decimals, pair.measure("and").area) == (2, 1)
    with pytest.raises(rectunion.Error, match="0.125 has more decimals than the file's 2"):
        pair.insert("a", (0, 0, 0.125, 1))
    assert len(read(str(path), layer="holes")) == len(read(path, layer=["rooms"], by=None)) == 1
    with pytest.raises(KeyError, match="rooms"):
        drawing["roms"]


def test_coordinates_beyond_a_float_stay_exact(write):
    far = 2**60
    assert measure(read(write("a.csv", f"{far},0,{far + 1},1\n"))) == (1, 4)


def test_a_documents_cut_outs_are_taken_out():
    plan = read(Path(__file__).resolve().parents[3] / "assets" / "floor-plan.rects")
    solid, holes = (
        [rect for layer in plan if layer.is_cut_out == is_cut_out for rect in layer.rects()]
        for is_cut_out in [False, True]
    )
    assert holes and measure(plan) == measure(solid, holes, "a_minus_b")


def test_sets_in_different_units_are_refused(write):
    page = '<svg width="9{}" viewBox="0 0 9 9"><rect width="2" height="1"/></svg>'
    a, b = (read(write("a.svg", page.format(unit)), page_units=True) for unit in ["mm", "in"])
    with pytest.raises(rectunion.Error, match="one set is in mm and the other in in"):
        measure(a, b)


def test_what_is_skipped_gives_a_warning(write):
    path = write("a.svg", '<svg><rect width="2" height="1"/><circle r="1"/></svg>')
    with pytest.warns(ReadWarning, match="skipped 1"):
        drawing = read(path)
    assert (drawing.skipped, measure(drawing).area) == (1, 2)
    assert "skipped 1" in drawing.notices[0]


def test_a_remedy_is_a_keyword_that_works(write):
    path = write("a.csv", "x (mm),y,w,h,score\n0,0,4200,3000,0.9\n0,0,9000,9000,0.01\n")
    with pytest.warns(ReadWarning, match="; min_score=0.1 leaves out"):
        read(path)
    with pytest.warns(ReadWarning, match="left out 1"):
        drawing = read(path, min_score=0.9, unit="m")
    assert (measure(drawing).area, drawing.unit) == (Decimal("12.6"), "m")
    with pytest.raises(rectunion.Error, match="min_score: expected a number"):
        read(path, min_score="high")


def test_cut_outs_that_are_read_alone_are_measured(write):
    text = 'rectunion document 2\nlayer "a" #ff0000\nlayer "b" #ff0000 cut-out\n2 2 6 6\nend\n'
    assert measure(read(write("a.rects", text), layer="b")).area == 16


def test_errors_name_the_place_and_the_keyword(write, tmp_path):
    with pytest.raises(FileNotFoundError, match="missing.csv"):
        read(tmp_path / "missing.csv")
    with pytest.raises(ReadError, match=r"a\.csv.*2.*--two"):
        read(write("a.csv", "0,0,1,1\n0,0,--two,1\n"))
    path = write("b.csv", "p,q,r,s\n1,1,2,3\n1,1,2,3\n")
    with pytest.raises(ReadError, match='columns="x0=1,y0=2,x1=3,y1=4"'):
        read(path)
    with pytest.raises(ReadError, match="`max_rects=`"):
        read(path, columns="x,y,w,h", max_rects=1)
    assert measure(read(path, columns="x=p,y=q,w=r,h=s")).area == 6
    with pytest.raises(TypeError, match="colour.*no such option"):
        read(path, colour="red")
    with pytest.raises(rectunion.Error, match="decimal_mark"):
        read(path, decimal_mark="dash")
