"""A Tkinter canvas with live area and perimeter. It needs the `rectunion` package."""

import tkinter as tk

from rectunion import Union

PIXELS_PER_METRE = 100


class Plan(tk.Canvas):
    """Drag on the background to draw, drag a rectangle to move it, right-click one to delete it."""

    def __init__(self, parent: tk.Misc, readout: tk.StringVar) -> None:
        super().__init__(parent, width=640, height=400, background="white")
        self.union = Union(decimals=2)
        self.readout = readout
        self.handles: dict[int, int] = {}  # by canvas item
        self.item: int | None = None
        self.bind("<Button-1>", self.press)
        self.bind("<B1-Motion>", self.drag)
        self.bind("<ButtonRelease-1>", self.release)
        self.bind("<Button-3>", self.right_click)
        self.show_figures()

    def item_at(self, event: tk.Event) -> int | None:
        items = self.find_overlapping(event.x, event.y, event.x, event.y)
        return items[-1] if items else None

    def metres(self, item: int) -> list[float]:
        return [pixels / PIXELS_PER_METRE for pixels in self.coords(item)]

    def press(self, event: tk.Event) -> None:
        self.anchor_point = (event.x, event.y)
        self.item = self.item_at(event)
        self.is_drawing = self.item is None
        if self.item is None:
            self.item = self.create_rectangle(self.anchor_point * 2, fill="#9cc3ee")
            self.handles[self.item] = self.union.insert(self.metres(self.item))

    def drag(self, event: tk.Event) -> None:
        if self.item is None or self.item not in self.handles:
            return
        x, y = self.anchor_point
        if self.is_drawing:
            self.coords(self.item, x, y, event.x, event.y)
        else:
            self.move(self.item, event.x - x, event.y - y)
            self.anchor_point = (event.x, event.y)
        self.union.set(self.handles[self.item], self.metres(self.item))
        self.show_figures()

    def release(self, _event: tk.Event) -> None:
        if self.item is not None and self.item in self.handles:
            x0, y0, x1, y1 = self.coords(self.item)
            if x0 == x1 or y0 == y1:
                self.discard(self.item)

    def right_click(self, event: tk.Event) -> None:
        if item := self.item_at(event):
            self.discard(item)

    def discard(self, item: int) -> None:
        self.union.remove(self.handles.pop(item))
        self.delete(item)
        self.show_figures()

    def show_figures(self) -> None:
        self.readout.set(f"area {self.union.area} m², perimeter {self.union.perimeter} m")


def open_window() -> Plan:
    window = tk.Tk()
    window.title("rectunion in Tkinter")
    readout = tk.StringVar()
    tk.Label(window, text=Plan.__doc__ or "").pack()
    tk.Label(window, textvariable=readout, font=("TkDefaultFont", 14)).pack(side="bottom")
    plan = Plan(window, readout)
    plan.pack(fill="both", expand=True)
    return plan


if __name__ == "__main__":
    open_window().mainloop()
