"""A Qt widget whose geometry is all in a `rectunion.Union`. It needs that package and PySide6."""

import sys

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QKeyEvent, QKeySequence, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QApplication, QWidget

from rectunion import Snapshot, Union

PIXELS_PER_METRE = 100
COLOURS = ["#9cc3ee", "#f3c98b", "#a8d8b0", "#d9b3e6"]
HELP = "Right-drag draws. Click or drag a band to select, and drag to move. Delete. Ctrl+Z undoes."


def metres(event: QMouseEvent) -> tuple[float, float]:
    # Whole pixels lie on the union's grid, so a drag gathers no rounding.
    point = event.position().toPoint()
    return point.x() / PIXELS_PER_METRE, point.y() / PIXELS_PER_METRE


def pixels(x0: float, y0: float, x1: float, y1: float) -> tuple[QPointF, QPointF]:
    return QPointF(x0, y0) * PIXELS_PER_METRE, QPointF(x1, y1) * PIXELS_PER_METRE


class Plan(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setWindowTitle("rectunion in PySide6")
        self.resize(640, 440)
        self.union = Union(decimals=2)
        # Each room's number gives its name and its colour. Higher ones lie on top.
        self.numbers: dict[int, int] = {}
        self.selection: list[int] = []
        self.history: list[Snapshot] = []
        # The gesture under way, where it began, and the union as it was then.
        self.gesture: str | None = None
        self.start = self.pointer = (0.0, 0.0)
        self.before = self.union.snapshot()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self.gesture:
            return
        self.start = self.pointer = metres(event)
        self.before = self.union.snapshot()
        hits = self.union.at(*self.start).tolist()
        if event.button() == Qt.MouseButton.RightButton:
            self.gesture, self.selection = "draw", []
        elif not hits:
            self.gesture, self.selection = "band", []
        else:
            self.gesture = "move"
            top = max(hits, key=self.numbers.__getitem__)
            if top not in self.selection:
                self.selection = [top]
        self.update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        (x0, y0), (x1, y1) = self.pointer, metres(event)
        self.pointer = x1, y1
        if self.gesture == "move":
            self.union.translate(self.selection, x1 - x0, y1 - y0)
        elif self.gesture == "band":
            self.selection = self.union.within(self.start + self.pointer).tolist()
        self.update()

    def mouseReleaseEvent(self, _event: QMouseEvent) -> None:
        (x0, y0), (x1, y1) = self.start, self.pointer
        if self.gesture == "draw" and x0 != x1 and y0 != y1:
            self.selection = [self.union.insert((x0, y0, x1, y1))]
            self.numbers[self.selection[0]] = len(self.numbers) + 1
        if self.gesture and self.union.changes(self.before):
            self.history.append(self.before)
        self.gesture = None
        self.update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.gesture:
            return
        if event.matches(QKeySequence.StandardKey.Delete) and self.selection:
            self.history.append(self.union.snapshot())
            self.union.remove_all(self.selection)
        elif event.matches(QKeySequence.StandardKey.Undo) and self.history:
            # Handles come back too, so a deleted room finds its number again.
            self.union.revert(self.history.pop())
        self.selection = [handle for handle in self.selection if handle in self.union]
        self.update()

    def readout(self) -> str:
        return f"area {self.union.area} m², perimeter {self.union.perimeter} m"

    def paintEvent(self, _event: QPaintEvent) -> None:
        view = 0, 0, self.width() / PIXELS_PER_METRE, self.height() / PIXELS_PER_METRE
        handles = sorted(self.union.overlapping(view).tolist(), key=self.numbers.__getitem__)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), "white")
            painter.setPen("black")
            for handle, rect in zip(handles, self.union.rects(handles).tolist(), strict=True):
                number, box = self.numbers[handle], QRectF(*pixels(*rect))
                colour = QColor(COLOURS[number % len(COLOURS)])
                painter.fillRect(box, colour.darker(130) if handle in self.selection else colour)
                painter.drawText(box, f" Room {number}")
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignBottom, f"{self.readout()}\n{HELP}")
            painter.setPen(QPen(QColor("black"), 3))
            for segment in self.union.boundary(view).tolist():
                painter.drawLine(QLineF(*pixels(*segment)))
            if self.gesture in ("band", "draw"):
                painter.setPen(Qt.PenStyle.DashLine)
                painter.drawRect(QRectF(*pixels(*self.start, *self.pointer)))


if __name__ == "__main__":
    application = QApplication(sys.argv)
    plan = Plan()
    plan.show()
    sys.exit(application.exec())
