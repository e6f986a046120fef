"""Draws, selects, drags and undoes in the Tkinter and PySide6 examples."""

import os
import runpy
import sys
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).resolve().parents[3] / "examples"


class Tk:
    def __init__(self, errors):
        if not os.environ.get("DISPLAY"):
            pytest.skip("it needs a display")
        self.plan = runpy.run_path(str(EXAMPLES / "tkinter" / "canvas.py"))["open_window"]()
        self.plan.master.report_callback_exception = lambda *error: errors.append(error)
        self.plan.wait_visibility()
        self.plan.focus_force()
        self.plan.update()

    def drag(self, *points, right=False):
        button = 3 if right else 1
        events = [f"<Button-{button}>", *[f"<B{button}-Motion>"] * (len(points) - 1)]
        for event, (x, y) in zip(events, points, strict=True):
            self.plan.event_generate(event, x=x, y=y)
        self.plan.event_generate(f"<ButtonRelease-{button}>", x=x, y=y)

    def delete(self):
        self.plan.event_generate("<Delete>")

    def undo(self):
        self.plan.event_generate("<Control-z>")

    def readout(self):
        return self.plan.readout.get()

    def has_outline_at(self, x, y):
        items = self.plan.find_overlapping(x, y, x, y)
        return any("outline" in self.plan.gettags(item) for item in items)

    def close(self):
        self.plan.master.destroy()


class Qt:
    def __init__(self, _errors):
        from PySide6 import QtCore, QtTest, QtWidgets

        self.point, self.names, self.test = QtCore.QPoint, QtCore.Qt, QtTest.QTest
        application = QtWidgets.QApplication
        self.application = application.instance() or application(["", "-platform", "offscreen"])
        self.plan = runpy.run_path(str(EXAMPLES / "pyside" / "plan.py"))["Plan"]()
        self.plan.show()

    def drag(self, *points, right=False):
        button = self.names.RightButton if right else self.names.LeftButton
        self.test.mousePress(self.plan, button, pos=self.point(*points[0]))
        for point in points[1:]:
            self.test.mouseMove(self.plan, self.point(*point))
            self.plan.grab()
        self.test.mouseRelease(self.plan, button, pos=self.point(*points[-1]))

    def delete(self):
        self.test.keyClick(self.plan, self.names.Key_Delete)

    def undo(self):
        self.test.keyClick(self.plan, self.names.Key_Z, self.names.ControlModifier)

    def readout(self):
        return self.plan.readout()

    def has_outline_at(self, x, y):
        return self.plan.grab().toImage().pixelColor(x, y).name() == "#000000"

    def close(self):
        self.plan.close()


@pytest.fixture(params=[Tk, Qt])
def window(request, monkeypatch):
    """It has three rooms, of which the first two overlap."""
    # Both toolkits would print an exception in a handler, and carry on.
    errors = []
    monkeypatch.setattr(sys, "excepthook", lambda *error: errors.append(error))
    window = request.param(errors)
    window.drag((10, 10), (210, 110), right=True)
    window.drag((260, 160), (160, 60), right=True)
    window.drag((400, 200), (500, 300), right=True)
    yield window
    window.close()
    assert errors == []


def selected(window):
    return sorted(window.plan.numbers[handle] for handle in window.plan.selection)


def test_the_outline_leaves_out_covered_edges(window):
    assert window.readout() == "area 3.75 m², perimeter 12 m"
    assert window.has_outline_at(100, 110) and window.has_outline_at(260, 100)
    assert not window.has_outline_at(190, 110) and not window.has_outline_at(160, 100)


def test_a_click_selects_the_top_room_and_is_no_step_to_undo(window):
    window.drag((180, 80))
    assert selected(window) == [2]
    window.drag((350, 50))
    window.drag((350, 50), right=True)
    assert selected(window) == []
    window.undo()
    assert window.readout() == "area 2.75 m², perimeter 8 m"


def test_a_band_selects_a_group_which_moves_and_comes_back_in_one_step(window):
    window.drag((5, 5), (450, 250))
    assert selected(window) == [1, 2]
    window.drag((50, 50), (133, 77), (290, 190))
    assert window.readout() == "area 2.75 m², perimeter 8 m"
    assert window.has_outline_at(250, 200) and not window.has_outline_at(100, 110)
    window.undo()
    assert window.readout() == "area 3.75 m², perimeter 12 m"
    assert window.has_outline_at(100, 110) and selected(window) == [1, 2]


def test_a_deleted_room_comes_back_with_its_number(window):
    window.drag((50, 50))
    window.delete()
    assert window.readout() == "area 2 m², perimeter 8 m"
    window.undo()
    window.drag((50, 50))
    assert selected(window) == [1]
    for _ in range(4):
        window.undo()
    assert window.readout() == "area 0 m², perimeter 0 m"
