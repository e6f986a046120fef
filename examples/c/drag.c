/* What an editor's handlers do: select, drag a group, undo and paint. `main` plays the user. */

#include <stdio.h>
#include <stdlib.h>

#include "rectunion.h"

/* The union has all the geometry, so this is all that the editor keeps. */
typedef struct {
    Rectunion *plan;
    RectunionId *selection;
    size_t selected;
    /* The plan before the latest drag. A longer history is an array of these. */
    const Rectunion *before;
} Editor;

static void check(RectunionStatus status) {
    if (status != RECTUNION_STATUS_OK) {
        fprintf(stderr, "%s\n", rectunion_last_error());
        exit(1);
    }
}

static void click(Editor *editor, double x, double y) {
    rectunion_list_free(editor->selection);
    check(rectunion_at(editor->plan, RECTUNION_OP_OR, x, y, &editor->selection, &editor->selected));
}

static void rubber_band(Editor *editor, RectunionRect band) {
    rectunion_list_free(editor->selection);
    check(rectunion_within(editor->plan, RECTUNION_OP_OR, band, &editor->selection, &editor->selected));
}

static void start_drag(Editor *editor) {
    rectunion_free(editor->before);
    check(rectunion_snapshot(editor->plan, &editor->before));
}

static void drag(Editor *editor, double dx, double dy) {
    check(rectunion_translate(editor->plan, editor->selection, editor->selected, dx, dy));
}

static void undo(Editor *editor) {
    check(rectunion_revert(editor->plan, editor->before));
}

static void paint(const Editor *editor, const char *title) {
    RectunionRect view = {-1, -1, 20, 10};
    RectunionFigure area;
    RectunionEdge *edges;
    size_t count;
    check(rectunion_area(editor->plan, &area));
    check(rectunion_boundary(editor->plan, RECTUNION_OP_OR, view, 100000, &edges, &count));
    /* A window would draw a line from each edge's `start` to its `end`. */
    printf("%s: area %s, %zu edges, %zu selected\n", title, area.text, count, editor->selected);
    rectunion_list_free(edges);
}

int main(void) {
    RectunionRect rooms[] = {{0, 0, 4, 3}, {6, 0, 8, 2}, {8, 0, 9.5, 1}};
    Editor editor = {NULL, NULL, 0, NULL};
    check(rectunion_new(3, &editor.plan)); /* metres, to the millimetre */
    check(rectunion_load(editor.plan, RECTUNION_SET_A, rooms, 3));

    click(&editor, 1, 1);
    paint(&editor, "clicked");

    rubber_band(&editor, (RectunionRect){5, -1, 10, 3});
    start_drag(&editor);
    drag(&editor, -1, 0);
    drag(&editor, -2, 0);
    paint(&editor, "dragged");

    undo(&editor);
    paint(&editor, "undone");

    rectunion_list_free(editor.selection);
    rectunion_free(editor.before);
    rectunion_free(editor.plan);
    return 0;
}
