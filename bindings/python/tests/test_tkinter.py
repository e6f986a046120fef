"""Draws, drags and deletes on the Tkinter example."""

import os
import runpy
import unittest
from pathlib import Path

EXAMPLE = Path(__file__).resolve().parents[3] / "examples" / "tkinter" / "canvas.py"


@unittest.skipUnless(os.environ.get("DISPLAY"), "it needs a display")
class Canvas(unittest.TestCase):
    def setUp(self):
        self.plan = runpy.run_path(str(EXAMPLE))["open_window"]()
        self.addCleanup(self.plan.master.destroy)
        # Tk would print an exception in a handler, and carry on.
        errors = []
        self.plan.master.report_callback_exception = lambda *error: errors.append(error)
        self.addCleanup(self.assertEqual, errors, [])
        self.plan.wait_visibility()

    def send(self, event, x, y):
        self.plan.event_generate(event, x=x, y=y)

    def drag(self, start, end):
        self.send("<Button-1>", *start)
        self.send("<B1-Motion>", *end)
        self.send("<ButtonRelease-1>", *end)

    def assert_reads(self, area, perimeter):
        self.assertEqual(self.plan.readout.get(), f"area {area} m², perimeter {perimeter} m")

    def test_the_figures_follow_the_pointer(self):
        self.drag((10, 10), (210, 110))
        self.assert_reads("2", "6")
        self.drag((260, 160), (160, 60))
        self.assert_reads("2.75", "8")
        self.send("<Button-1>", 250, 150)
        self.send("<B1-Motion>", 300, 100)
        self.assert_reads("3", "8")
        self.send("<Button-3>", 300, 100)
        self.send("<B1-Motion>", 320, 100)
        self.assert_reads("2", "6")

    def test_a_click_leaves_nothing_behind(self):
        self.drag((50, 50), (50, 50))
        self.send("<Button-3>", 50, 50)
        self.assertEqual(self.plan.handles, {})
