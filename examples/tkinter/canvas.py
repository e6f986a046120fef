"""A Tkinter canvas whose geometry is all in a `rectunion.Union`. It needs that package."""

import tkinter as tk

from rectunion import Snapshot, Union

PIXELS_PER_METRE = 100
COLOURS = ["#9cc3ee", "#f3c98b", "#a8d8b0", "#d9b3e6"]
SELECTED = "#ffe45c"
HELP = "Right-drag draws. Click or drag a band to select, and drag to move. Delete. Ctrl+Z undoes."


def metres(event: tk.Event) -> tuple[float, float]:
    return event.x / PIXELS_PER_METRE, event.y / PIXELS_PER_METRE


class Plan(tk.Canvas):
    def __init__(self, parent: tk.Misc, readout: tk.StringVar) -> None:
        super().__init__(parent, width=640, height=400, background="white")
        self.union = Union(decimals=2)
        self.readout = readout
        # Each room's number gives its name and its colour. Higher ones lie on top.
        self.numbers: dict[int, int] = {}
        self.selection: list[int] = []
        self.history: list[Snapshot] = []
        # The gesture under way, where it began, and the union as it was then.
        self.gesture: str | None = None
        self.start = self.pointer = (0.0, 0.0)
        self.before = self.union.snapshot()
        for button in (1, 3):
            self.bind(f"<Button-{button}>", self.press)
            self.bind(f"<B{button}-Motion>", self.drag)
            self.bind(f"<ButtonRelease-{button}>", self.release)
        self.bind("<Delete>", self.delete_selection)
        self.bind("<Control-z>", self.undo)
        self.bind("<Configure>", lambda _event: self.redraw())

    def press(self, event: tk.Event) -> None:
        if self.gesture:
            return
        self.focus_set()
        self.start = self.pointer = metres(event)
        self.before = self.union.snapshot()
        hits = self.union.at(*self.start).tolist()
        if event.num == 3:
            self.gesture, self.selection = "draw", []
        elif not hits:
            self.gesture, self.selection = "band", []
        else:
            self.gesture = "move"
            top = max(hits, key=self.numbers.__getitem__)
            if top not in self.selection:
                self.selection = [top]
        self.redraw()

    def drag(self, event: tk.Event) -> None:
        (x0, y0), (x1, y1) = self.pointer, metres(event)
        self.pointer = x1, y1
        if self.gesture == "move":
            self.union.translate(self.selection, x1 - x0, y1 - y0)
        elif self.gesture == "band":
            self.selection = self.union.within(self.start + self.pointer).tolist()
        self.redraw()

    def release(self, _event: tk.Event) -> None:
        (x0, y0), (x1, y1) = self.start, self.pointer
        if self.gesture == "draw" and x0 != x1 and y0 != y1:
            self.selection = [self.union.insert((x0, y0, x1, y1))]
            self.numbers[self.selection[0]] = len(self.numbers) + 1
        if self.gesture and self.union.changes(self.before):
            self.history.append(self.before)
        self.gesture = None
        self.redraw()

    def delete_selection(self, _event: tk.Event) -> None:
        if self.selection and not self.gesture:
            self.history.append(self.union.snapshot())
            self.union.remove_all(self.selection)
            self.selection = []
            self.redraw()

    def undo(self, _event: tk.Event) -> None:
        if self.history and not self.gesture:
            # Handles come back too, so a deleted room finds its number again.
            self.union.revert(self.history.pop())
            self.selection = [handle for handle in self.selection if handle in self.union]
            self.redraw()

    def redraw(self) -> None:
        self.delete("all")
        view = 0, 0, self.winfo_width() / PIXELS_PER_METRE, self.winfo_height() / PIXELS_PER_METRE
        handles = sorted(self.union.overlapping(view).tolist(), key=self.numbers.__getitem__)
        for handle, rect in zip(handles, self.union.rects(handles).tolist(), strict=True):
            number = self.numbers[handle]
            colour = SELECTED if handle in self.selection else COLOURS[number % len(COLOURS)]
            self.create_rectangle(rect, fill=colour, outline="grey")
            self.create_text(rect[:2], text=f" Room {number}", anchor="nw")
        for segment in self.union.boundary(view).tolist():
            self.create_line(segment, width=3, capstyle="projecting", tags="outline")
        if self.gesture in ("band", "draw"):
            self.create_rectangle(self.start + self.pointer, dash=(4, 4))
        self.scale("all", 0, 0, PIXELS_PER_METRE, PIXELS_PER_METRE)
        self.readout.set(f"area {self.union.area} m², perimeter {self.union.perimeter} m")


def open_window() -> Plan:
    window = tk.Tk()
    window.title("rectunion in Tkinter")
    readout = tk.StringVar()
    tk.Label(window, text=HELP).pack()
    tk.Label(window, textvariable=readout, font=("TkDefaultFont", 14)).pack(side="bottom")
    plan = Plan(window, readout)
    plan.pack(fill="both", expand=True)
    return plan


if __name__ == "__main__":
    open_window().mainloop()
