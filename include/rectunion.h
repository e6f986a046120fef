/*
 * rectunion: the exact area and perimeter of a union of rectangles, kept through every edit.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * Errors. A call that fails changes nothing and writes to none of its arguments. Besides the codes
 * listed with it, any call can give RECTUNION_STATUS_NULL_POINTER or RECTUNION_STATUS_INTERNAL,
 * any edit RECTUNION_STATUS_READ_ONLY, and any that takes a set or an operation
 * RECTUNION_STATUS_BAD_ARGUMENT. Running out of memory ends the process.
 *
 * Pointers. Null is an error, except for an empty array. Any other pointer must be valid for the
 * call, and none is kept after it. A result may overwrite an array that the call reads, but not
 * another result.
 *
 * Lists. A function that ends in `out` and `count` finds a result of unknown length. It allocates
 * an array, which is then yours to read, sort or change, and which no later edit touches. Free it
 * with rectunion_list_free. An empty list is null.
 *
 * Threads. Any number of threads may read one union or snapshot at once. An edit, or freeing, needs
 * that union to itself, but not its snapshots.
 */

#ifndef RECTUNION_H
#define RECTUNION_H

/* Written by cbindgen from src/capi. Do not edit. */

#include <stddef.h>
#include <stdint.h>

/**
 * How a call went. Later versions may add codes, so treat any but 0 as a failure.
 */
enum RectunionStatus
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
  /**
   * It succeeded.
   */
  RECTUNION_STATUS_OK = 0,
  /**
   * A pointer is null.
   */
  RECTUNION_STATUS_NULL_POINTER = 1,
  /**
   * The handle names no rectangle here: it was removed, is another union's, or is made up.
   */
  RECTUNION_STATUS_STALE_HANDLE = 2,
  /**
   * A coordinate lies more than 2^61 grid steps from zero.
   */
  RECTUNION_STATUS_OUT_OF_RANGE = 3,
  /**
   * A coordinate is NaN or infinite.
   */
  RECTUNION_STATUS_NOT_FINITE = 4,
  /**
   * A grid has at most 30 decimals.
   */
  RECTUNION_STATUS_GRID_TOO_FINE = 5,
  /**
   * A snapshot cannot be edited.
   */
  RECTUNION_STATUS_READ_ONLY = 6,
  /**
   * A union holds at most 2^30 rectangles, or a count is more than any array could hold.
   */
  RECTUNION_STATUS_TOO_MANY = 7,
  /**
   * The array is too short for the result.
   */
  RECTUNION_STATUS_ARRAY_TOO_SHORT = 8,
  /**
   * A bug in this library. If it struck an edit, that union can only be freed.
   */
  RECTUNION_STATUS_INTERNAL = 9,
  /**
   * A set or an operation is none that the function takes, or a plain union was given set B.
   */
  RECTUNION_STATUS_BAD_ARGUMENT = 10,
  /**
   * The outline has more edges than were allowed.
   */
  RECTUNION_STATUS_TOO_MANY_EDGES = 11,
  /**
   * The handle is in use or stale, where a detached one is needed.
   */
  RECTUNION_STATUS_NOT_DETACHED = 12,
  /**
   * The snapshot was taken of another union.
   */
  RECTUNION_STATUS_FOREIGN_SNAPSHOT = 13,
  /**
   * The bytes are damaged, cut off, no saved union, or from a later version of the format.
   */
  RECTUNION_STATUS_BAD_BYTES = 14,
  /**
   * The window holds more boundary edges than were allowed.
   */
  RECTUNION_STATUS_CROWDED_WINDOW = 15,
  /**
   * A size or a step of a density map is less than one grid step.
   */
  RECTUNION_STATUS_ZERO_STEP = 16,
  /**
   * A density map has at most 4,000,000 windows.
   */
  RECTUNION_STATUS_TOO_MANY_WINDOWS = 17,
  /**
   * The union holds no rectangle, so it has no bounds.
   */
  RECTUNION_STATUS_EMPTY = 18,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum RectunionStatus RectunionStatus;
#else
typedef int32_t RectunionStatus;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

/**
 * A union of rectangles on a decimal grid, or a pair of them, or a snapshot of either.
 */
typedef struct Rectunion Rectunion;

/**
 * A rectangle in your own unit: two opposite corners, in either order. Each number is rounded to
 * the union's grid as it would print, so 0.1 is one tenth. One with no width or no height is
 * valid and covers nothing.
 */
typedef struct {
  double x0;
  double y0;
  double x1;
  double y1;
} RectunionRect;

/**
 * Names one rectangle, in the union that issued it and in that union's snapshots, copies and saved
 * bytes. It is from 1 to 2^53 - 1, and once its rectangle is removed it never names another.
 */
typedef uint64_t RectunionId;

/**
 * A rectangle in whole grid steps, each within 2^61 of zero. Nothing is rounded.
 */
typedef struct {
  int64_t x0;
  int64_t y0;
  int64_t x1;
  int64_t y1;
} RectunionSteps;

/**
 * One of a pair's two sets. A plain union is set A, beside a set B that stays empty.
 */
typedef int32_t RectunionSet;

/**
 * An area or a perimeter, in three forms.
 */
typedef struct {
  /**
   * In your own unit, to the nearest double.
   */
  double value;
  /**
   * Exactly, in grid steps (squared for an area): `steps_high * 2^64 + steps_low`.
   */
  uint64_t steps_low;
  uint64_t steps_high;
  /**
   * Exactly, in your own unit: a string such as "12.345", with no exponent, in any locale.
   */
  char text[64];
} RectunionFigure;

/**
 * A way to make one region of the two sets. A result has no part of zero width.
 */
typedef int32_t RectunionOp;

/**
 * Both figures of a region.
 */
typedef struct {
  RectunionFigure area;
  RectunionFigure perimeter;
} RectunionMeasure;

/**
 * A point of a boundary: to the nearest doubles in your own unit, and exactly in grid steps.
 */
typedef struct {
  double x;
  double y;
  int64_t x_steps;
  int64_t y_steps;
} RectunionCorner;

/**
 * A closed path, which never touches itself. Its last corner is joined to its first. With y up,
 * a polygon's exterior runs counter-clockwise and its holes clockwise.
 */
typedef struct {
  const RectunionCorner *corners;
  size_t corner_count;
  /**
   * 0 for an exterior, and 1 for a hole in the latest exterior.
   */
  int32_t is_hole;
} RectunionRing;

/**
 * A region as rings: each polygon's exterior, and then its holes.
 */
typedef struct {
  const RectunionRing *rings;
  size_t ring_count;
  size_t polygon_count;
} RectunionOutline;

/**
 * One window of a density map.
 */
typedef struct {
  RectunionRect window;
  RectunionSteps window_steps;
  /**
   * Its place in the map, from 0.
   */
  size_t column;
  size_t row;
  /**
   * What is covered of it.
   */
  RectunionFigure area;
  /**
   * That as a share of the window, from 0 to 1.
   */
  double fraction;
} RectunionDensity;

/**
 * A horizontal or vertical stretch of boundary. With y up, the covered side is on the left of the
 * way from its start to its end.
 */
typedef struct {
  RectunionCorner start;
  RectunionCorner end;
} RectunionEdge;

/**
 * One connected piece of a region, which is one polygon of its outline.
 */
typedef struct {
  RectunionRect bounds;
  RectunionSteps bounds_steps;
  /**
   * Its perimeter includes that of its holes.
   */
  RectunionMeasure measure;
  size_t hole_count;
} RectunionPiece;

/**
 * How a rectangle differs from a snapshot. A detached one counts as absent.
 */
typedef int32_t RectunionChangeKind;

/**
 * A rectangle that differs from a snapshot.
 */
typedef struct {
  RectunionId id;
  RectunionChangeKind kind;
} RectunionChange;

#define RECTUNION_SET_A 0

#define RECTUNION_SET_B 1

/**
 * For `rectunion_restore` alone: the set that the rectangle was detached from.
 */
#define RECTUNION_SET_FORMER -1

/**
 * What either set covers. This is the one for a plain union.
 */
#define RECTUNION_OP_OR 0

/**
 * What both cover.
 */
#define RECTUNION_OP_AND 1

/**
 * What A covers and B does not.
 */
#define RECTUNION_OP_A_MINUS_B 2

/**
 * What B covers and A does not.
 */
#define RECTUNION_OP_B_MINUS_A 3

/**
 * What exactly one of them covers.
 */
#define RECTUNION_OP_XOR 4

/**
 * What A covers, whatever B does.
 */
#define RECTUNION_OP_A 5

/**
 * What B covers, whatever A does.
 */
#define RECTUNION_OP_B 6

/**
 * The snapshot lacks it.
 */
#define RECTUNION_CHANGE_ADDED 0

/**
 * Only the snapshot has it.
 */
#define RECTUNION_CHANGE_REMOVED 1

/**
 * It has another place or size than in the snapshot, or is in the other set.
 */
#define RECTUNION_CHANGE_MOVED 2

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * Makes an empty union whose grid step is 10^-decimals of your unit. Free it with
 * `rectunion_free`.
 *
 * Fails with `RECTUNION_STATUS_GRID_TOO_FINE` beyond 30 decimals.
 */
RectunionStatus rectunion_new(uint32_t decimals, Rectunion **out);

/**
 * As `rectunion_new`, but of two sets, for cut-outs and intersections. Every function takes a pair.
 * Those that name no operation see the union of both sets.
 */
RectunionStatus rectunion_new_pair(uint32_t decimals, Rectunion **out);

/**
 * Makes a frozen copy, in O(1). Every function that takes a `const Rectunion *` reads it, on any
 * thread, while the union is edited or after it is freed. Free it with `rectunion_free`.
 */
RectunionStatus rectunion_snapshot(const Rectunion *u, const Rectunion **out);

/**
 * Makes another union with the same rectangles under the same handles. It takes none of the
 * original's snapshots. A snapshot's copy is a snapshot again. Free it with `rectunion_free`.
 */
RectunionStatus rectunion_copy(const Rectunion *u, Rectunion **out);

/**
 * Frees a union or a snapshot, which must not be used again. Like `free`, it ignores null.
 */
void rectunion_free(const Rectunion *u);

/**
 * Adds a rectangle, and gives its handle. Duplicates each get their own. In a pair it joins set A.
 *
 * Fails with `RECTUNION_STATUS_NOT_FINITE`, `RECTUNION_STATUS_OUT_OF_RANGE` or
 * `RECTUNION_STATUS_TOO_MANY`.
 */
RectunionStatus rectunion_insert(Rectunion *u, RectunionRect rect, RectunionId *id);

/**
 * As `rectunion_insert`, in grid steps.
 */
RectunionStatus rectunion_insert_steps(Rectunion *u, RectunionSteps rect, RectunionId *id);

/**
 * As `rectunion_insert`, into either set of a pair.
 */
RectunionStatus rectunion_insert_in(Rectunion *u,
                                    RectunionSet set,
                                    RectunionRect rect,
                                    RectunionId *id);

/**
 * As `rectunion_insert_in`, in grid steps.
 */
RectunionStatus rectunion_insert_in_steps(Rectunion *u,
                                          RectunionSet set,
                                          RectunionSteps rect,
                                          RectunionId *id);

/**
 * Adds `count` rectangles, or none if any is refused, and writes their `count` handles in order.
 * A bulk load is several times as fast as adding them one by one.
 *
 * Fails as `rectunion_insert` does.
 */
RectunionStatus rectunion_insert_all(Rectunion *u,
                                     const RectunionRect *rects,
                                     size_t count,
                                     RectunionId *ids);

/**
 * As `rectunion_insert_all`, in grid steps.
 */
RectunionStatus rectunion_insert_all_steps(Rectunion *u,
                                           const RectunionSteps *rects,
                                           size_t count,
                                           RectunionId *ids);

/**
 * As `rectunion_insert_all`, into either set of a pair.
 */
RectunionStatus rectunion_insert_all_in(Rectunion *u,
                                        RectunionSet set,
                                        const RectunionRect *rects,
                                        size_t count,
                                        RectunionId *ids);

/**
 * As `rectunion_insert_all_in`, in grid steps.
 */
RectunionStatus rectunion_insert_all_in_steps(Rectunion *u,
                                              RectunionSet set,
                                              const RectunionSteps *rects,
                                              size_t count,
                                              RectunionId *ids);

/**
 * As `rectunion_insert_all_in`, for a caller that needs no handles. A plain union takes
 * `RECTUNION_SET_A`.
 */
RectunionStatus rectunion_load(Rectunion *u,
                               RectunionSet set,
                               const RectunionRect *rects,
                               size_t count);

/**
 * As `rectunion_load`, in grid steps.
 */
RectunionStatus rectunion_load_steps(Rectunion *u,
                                     RectunionSet set,
                                     const RectunionSteps *rects,
                                     size_t count);

/**
 * Moves or resizes a rectangle.
 *
 * Fails with `RECTUNION_STATUS_STALE_HANDLE`, `RECTUNION_STATUS_NOT_FINITE` or
 * `RECTUNION_STATUS_OUT_OF_RANGE`.
 */
RectunionStatus rectunion_set(Rectunion *u, RectunionId id, RectunionRect rect);

/**
 * As `rectunion_set`, in grid steps.
 */
RectunionStatus rectunion_set_steps(Rectunion *u, RectunionId id, RectunionSteps rect);

/**
 * Removes a rectangle.
 *
 * Fails with `RECTUNION_STATUS_STALE_HANDLE`.
 */
RectunionStatus rectunion_remove(Rectunion *u, RectunionId id);

/**
 * Removes every rectangle. All handles become stale.
 */
RectunionStatus rectunion_clear(Rectunion *u);

/**
 * The covered area, in O(1). Overlaps count once.
 */
RectunionStatus rectunion_area(const Rectunion *u, RectunionFigure *out);

/**
 * The length of the boundary, holes included, in O(1). An edge that two abutting rectangles share
 * is not boundary.
 */
RectunionStatus rectunion_perimeter(const Rectunion *u, RectunionFigure *out);

/**
 * The sum of the rectangles' own areas, in both sets, in O(1). A sum can pass 2^128 square steps.
 * Then `steps_low` and `steps_high` are both `UINT64_MAX`, and `text` and `value` are still right.
 */
RectunionStatus rectunion_summed_area(const Rectunion *u, RectunionFigure *out);

/**
 * How much `rectunion_summed_area` exceeds `rectunion_area`, in O(1). Where three rectangles
 * overlap, that counts twice. It can pass 2^128 square steps as the sum can.
 */
RectunionStatus rectunion_overlap(const Rectunion *u, RectunionFigure *out);

/**
 * The rectangle that a handle names, as it lies on the grid, with `x0 <= x1` and `y0 <= y1`.
 *
 * Fails with `RECTUNION_STATUS_STALE_HANDLE`.
 */
RectunionStatus rectunion_get(const Rectunion *u, RectunionId id, RectunionRect *out);

/**
 * As `rectunion_get`, in grid steps.
 */
RectunionStatus rectunion_get_steps(const Rectunion *u, RectunionId id, RectunionSteps *out);

/**
 * The set that a rectangle is in.
 *
 * Fails with `RECTUNION_STATUS_STALE_HANDLE`.
 */
RectunionStatus rectunion_set_of(const Rectunion *u, RectunionId id, RectunionSet *out);

/**
 * The number of rectangles, duplicates and empty ones included.
 */
RectunionStatus rectunion_len(const Rectunion *u, size_t *out);

/**
 * Writes the handle of every rectangle, in no promised order, to an array of `capacity` items.
 *
 * Fails with `RECTUNION_STATUS_ARRAY_TOO_SHORT` if that is less than `rectunion_len`.
 */
RectunionStatus rectunion_ids(const Rectunion *u, RectunionId *ids, size_t capacity);

/**
 * The area and perimeter of an operation's result, in O(1).
 */
RectunionStatus rectunion_measure(const Rectunion *u, RectunionOp op, RectunionMeasure *out);

/**
 * The figures inside a window, whose frame is no boundary. Edges on its two low sides count and
 * those on its high sides do not, so the figures of abutting windows add up.
 *
 * Fails with `RECTUNION_STATUS_NOT_FINITE` or `RECTUNION_STATUS_OUT_OF_RANGE`.
 */
RectunionStatus rectunion_measure_window(const Rectunion *u,
                                         RectunionOp op,
                                         RectunionRect window,
                                         RectunionMeasure *out);

/**
 * As `rectunion_measure_window`, in grid steps.
 */
RectunionStatus rectunion_measure_window_steps(const Rectunion *u,
                                               RectunionOp op,
                                               RectunionSteps window,
                                               RectunionMeasure *out);

/**
 * The two sets' intersection over union, from 0 to 1, or NaN if neither covers anything.
 */
RectunionStatus rectunion_iou(const Rectunion *u, double *out);

/**
 * 1 if a point, rounded to the grid, lies inside an operation's result or on its boundary, else 0.
 *
 * Fails with `RECTUNION_STATUS_NOT_FINITE` or `RECTUNION_STATUS_OUT_OF_RANGE`.
 */
RectunionStatus rectunion_covers(const Rectunion *u,
                                 RectunionOp op,
                                 double x,
                                 double y,
                                 int32_t *out);

/**
 * As `rectunion_covers`, in grid steps.
 */
RectunionStatus rectunion_covers_steps(const Rectunion *u,
                                       RectunionOp op,
                                       int64_t x,
                                       int64_t y,
                                       int32_t *out);

/**
 * The library's version, such as "1.2.0". The text is static.
 */
const char *rectunion_version(void);

/**
 * What a status code means, in English. The text is static and never null, whatever the number.
 */
const char *rectunion_status_message(int32_t status);

/**
 * Why this thread's last failed call failed, naming the argument or number at fault. Empty if
 * none has failed. The text lasts until the thread's next failure or its end; do not free it.
 */
const char *rectunion_last_error(void);

/**
 * Traces an operation's result, in about O(n log n). The outline does not follow later edits. Free
 * it with `rectunion_outline_free`.
 *
 * n rectangles can have on the order of n^2 edges, at about 80 bytes each while they are traced.
 * Fails with `RECTUNION_STATUS_TOO_MANY_EDGES` if there are more than `max_edges`.
 */
RectunionStatus rectunion_outline(const Rectunion *u,
                                  RectunionOp op,
                                  uint64_t max_edges,
                                  const RectunionOutline **out);

/**
 * Frees an outline with its rings and corners. Like `free`, it ignores null.
 */
void rectunion_outline_free(const RectunionOutline *outline);

/**
 * Moves or resizes `count` rectangles, or none if any is refused. A handle that is listed twice
 * gets its last rectangle.
 *
 * Fails as `rectunion_set` does.
 */
RectunionStatus rectunion_set_all(Rectunion *u,
                                  const RectunionId *ids,
                                  const RectunionRect *rects,
                                  size_t count);

/**
 * As `rectunion_set_all`, in grid steps.
 */
RectunionStatus rectunion_set_all_steps(Rectunion *u,
                                        const RectunionId *ids,
                                        const RectunionSteps *rects,
                                        size_t count);

/**
 * Moves `count` rectangles by the same distance, or none if any is refused. The distance is rounded
 * to the grid, so no rectangle changes its size. One that is listed twice moves once.
 *
 * Fails as `rectunion_set` does.
 */
RectunionStatus rectunion_translate(Rectunion *u,
                                    const RectunionId *ids,
                                    size_t count,
                                    double dx,
                                    double dy);

/**
 * As `rectunion_translate`, in grid steps.
 */
RectunionStatus rectunion_translate_steps(Rectunion *u,
                                          const RectunionId *ids,
                                          size_t count,
                                          int64_t dx,
                                          int64_t dy);

/**
 * Removes `count` rectangles, or none if any handle is refused. A handle may be listed twice.
 *
 * Fails with `RECTUNION_STATUS_STALE_HANDLE`.
 */
RectunionStatus rectunion_remove_all(Rectunion *u, const RectunionId *ids, size_t count);

/**
 * As `rectunion_get`, for `count` handles. It writes their `count` rectangles in order.
 */
RectunionStatus rectunion_get_all(const Rectunion *u,
                                  const RectunionId *ids,
                                  size_t count,
                                  RectunionRect *out);

/**
 * As `rectunion_get_all`, in grid steps.
 */
RectunionStatus rectunion_get_all_steps(const Rectunion *u,
                                        const RectunionId *ids,
                                        size_t count,
                                        RectunionSteps *out);

/**
 * As `rectunion_set_of`, for `count` handles. It writes their `count` sets in order.
 */
RectunionStatus rectunion_sets_of(const Rectunion *u,
                                  const RectunionId *ids,
                                  size_t count,
                                  RectunionSet *out);

/**
 * Saves a union, a pair or a snapshot as a list of bytes, with its grid and its handles. They load
 * on any machine, in every later version, and in Python and JavaScript.
 */
RectunionStatus rectunion_to_bytes(const Rectunion *u, uint8_t **out, size_t *count);

/**
 * Loads the `count` bytes that `rectunion_to_bytes` gave. Every handle means what it meant when they
 * were saved. The result can be edited even if a snapshot was saved, and takes none of the
 * original's snapshots. Free it with `rectunion_free`.
 *
 * Fails with `RECTUNION_STATUS_BAD_BYTES`.
 */
RectunionStatus rectunion_from_bytes(const void *bytes,
                                     size_t count,
                                     Rectunion **out);

/**
 * The decimals of the grid, as `rectunion_new` was given them.
 */
RectunionStatus rectunion_decimals(const Rectunion *u, uint32_t *out);

/**
 * 1 for a pair or a snapshot of one, else 0.
 */
RectunionStatus rectunion_is_pair(const Rectunion *u, int32_t *out);

/**
 * Lists how much an operation's result covers of windows of `width` by `height`, one every `step_x`
 * and `step_y`. They come row by row from the low corner of `bounds`, and the last of each row and
 * column is cut off at the far side. This sweeps all the rectangles.
 *
 * Fails with `RECTUNION_STATUS_ZERO_STEP`, `RECTUNION_STATUS_TOO_MANY_WINDOWS`,
 * `RECTUNION_STATUS_NOT_FINITE` or `RECTUNION_STATUS_OUT_OF_RANGE`.
 */
RectunionStatus rectunion_density(const Rectunion *u,
                                  RectunionOp op,
                                  RectunionRect bounds,
                                  double width,
                                  double height,
                                  double step_x,
                                  double step_y,
                                  RectunionDensity **out,
                                  size_t *count);

/**
 * As `rectunion_density`, in grid steps.
 */
RectunionStatus rectunion_density_steps(const Rectunion *u,
                                        RectunionOp op,
                                        RectunionSteps bounds,
                                        int64_t width,
                                        int64_t height,
                                        int64_t step_x,
                                        int64_t step_y,
                                        RectunionDensity **out,
                                        size_t *count);

/**
 * Lists the rectangles that have a point, rounded to the grid, inside them or on an edge. They come
 * in no promised order, whether or not others hide them. `op` chooses the sets: `RECTUNION_OP_OR`
 * for both, `RECTUNION_OP_A` or `RECTUNION_OP_B`.
 *
 * The first call that finds rectangles or their bounds builds an index, in O(n log n). The union
 * then keeps it through its edits, and shares it with its snapshots.
 *
 * Fails with `RECTUNION_STATUS_NOT_FINITE` or `RECTUNION_STATUS_OUT_OF_RANGE`.
 */
RectunionStatus rectunion_at(const Rectunion *u,
                             RectunionOp op,
                             double x,
                             double y,
                             RectunionId **out,
                             size_t *count);

/**
 * As `rectunion_at`, in grid steps.
 */
RectunionStatus rectunion_at_steps(const Rectunion *u,
                                   RectunionOp op,
                                   int64_t x,
                                   int64_t y,
                                   RectunionId **out,
                                   size_t *count);

/**
 * As `rectunion_at`, for the rectangles that meet a window. A shared edge or corner is enough.
 */
RectunionStatus rectunion_overlapping(const Rectunion *u,
                                      RectunionOp op,
                                      RectunionRect window,
                                      RectunionId **out,
                                      size_t *count);

/**
 * As `rectunion_overlapping`, in grid steps.
 */
RectunionStatus rectunion_overlapping_steps(const Rectunion *u,
                                            RectunionOp op,
                                            RectunionSteps window,
                                            RectunionId **out,
                                            size_t *count);

/**
 * As `rectunion_at`, for the rectangles that lie wholly in a window, its frame included.
 */
RectunionStatus rectunion_within(const Rectunion *u,
                                 RectunionOp op,
                                 RectunionRect window,
                                 RectunionId **out,
                                 size_t *count);

/**
 * As `rectunion_within`, in grid steps.
 */
RectunionStatus rectunion_within_steps(const Rectunion *u,
                                       RectunionOp op,
                                       RectunionSteps window,
                                       RectunionId **out,
                                       size_t *count);

/**
 * Lists a rectangle, and after it all that are joined to it through overlaps and shared stretches of
 * edge. A shared corner joins nothing, and neither does a rectangle with no area. `op` chooses the
 * sets to go through, as for `rectunion_at`.
 *
 * Fails with `RECTUNION_STATUS_STALE_HANDLE`.
 */
RectunionStatus rectunion_connected(const Rectunion *u,
                                    RectunionOp op,
                                    RectunionId id,
                                    RectunionId **out,
                                    size_t *count);

/**
 * The smallest rectangle around all the others, in both sets. Those with no area count too.
 *
 * Fails with `RECTUNION_STATUS_EMPTY` if there are none.
 */
RectunionStatus rectunion_bounds(const Rectunion *u, RectunionRect *out);

/**
 * As `rectunion_bounds`, in grid steps.
 */
RectunionStatus rectunion_bounds_steps(const Rectunion *u, RectunionSteps *out);

/**
 * Frees a list that a function gave through `out` and `count`. Like `free`, it ignores null.
 */
void rectunion_list_free(const void *list);

/**
 * What `rectunion_measure` would give after `rectunion_insert_in`. Nothing changes, so a snapshot
 * answers too.
 *
 * Fails with `RECTUNION_STATUS_NOT_FINITE` or `RECTUNION_STATUS_OUT_OF_RANGE`.
 */
RectunionStatus rectunion_measure_if_insert(const Rectunion *u,
                                            RectunionOp op,
                                            RectunionSet set,
                                            RectunionRect rect,
                                            RectunionMeasure *out);

/**
 * As `rectunion_measure_if_insert`, in grid steps.
 */
RectunionStatus rectunion_measure_if_insert_steps(const Rectunion *u,
                                                  RectunionOp op,
                                                  RectunionSet set,
                                                  RectunionSteps rect,
                                                  RectunionMeasure *out);

/**
 * What `rectunion_measure` would give after `rectunion_set`.
 *
 * Fails as `rectunion_set` does.
 */
RectunionStatus rectunion_measure_if_set(const Rectunion *u,
                                         RectunionOp op,
                                         RectunionId id,
                                         RectunionRect rect,
                                         RectunionMeasure *out);

/**
 * As `rectunion_measure_if_set`, in grid steps.
 */
RectunionStatus rectunion_measure_if_set_steps(const Rectunion *u,
                                               RectunionOp op,
                                               RectunionId id,
                                               RectunionSteps rect,
                                               RectunionMeasure *out);

/**
 * What `rectunion_measure` would give after `rectunion_remove`.
 *
 * Fails with `RECTUNION_STATUS_STALE_HANDLE`.
 */
RectunionStatus rectunion_measure_if_remove(const Rectunion *u,
                                            RectunionOp op,
                                            RectunionId id,
                                            RectunionMeasure *out);

/**
 * The area that a rectangle covers and no other of its set does.
 *
 * Fails with `RECTUNION_STATUS_STALE_HANDLE`.
 */
RectunionStatus rectunion_sole_area(const Rectunion *u, RectunionId id, RectunionFigure *out);

/**
 * Lists the boundary of an operation's result inside a window, as edges that are cut off at its
 * frame. They add up to the perimeter of `rectunion_measure_window`. It visits only what has
 * boundary in the window, so this is the one to draw each frame with.
 *
 * Fails with `RECTUNION_STATUS_CROWDED_WINDOW` as soon as it has found more than `max_edges`, and
 * with `RECTUNION_STATUS_NOT_FINITE` or `RECTUNION_STATUS_OUT_OF_RANGE`.
 */
RectunionStatus rectunion_boundary(const Rectunion *u,
                                   RectunionOp op,
                                   RectunionRect window,
                                   uint64_t max_edges,
                                   RectunionEdge **out,
                                   size_t *count);

/**
 * As `rectunion_boundary`, with the window in grid steps.
 */
RectunionStatus rectunion_boundary_steps(const Rectunion *u,
                                         RectunionOp op,
                                         RectunionSteps window,
                                         uint64_t max_edges,
                                         RectunionEdge **out,
                                         size_t *count);

/**
 * Lists an operation's result as rectangles that do not overlap, ordered by their low corners, by x
 * and then y. All cuts are vertical. This sweeps all the rectangles.
 *
 * Fails as `rectunion_outline` does.
 */
RectunionStatus rectunion_disjoint(const Rectunion *u,
                                   RectunionOp op,
                                   uint64_t max_edges,
                                   RectunionRect **out,
                                   size_t *count);

/**
 * As `rectunion_disjoint`, in grid steps.
 */
RectunionStatus rectunion_disjoint_steps(const Rectunion *u,
                                         RectunionOp op,
                                         uint64_t max_edges,
                                         RectunionSteps **out,
                                         size_t *count);

/**
 * Lists the connected pieces of an operation's result, largest first. Shapes that meet only at a
 * corner are separate pieces, and so is an island in a hole. This sweeps all the rectangles.
 *
 * Fails as `rectunion_outline` does.
 */
RectunionStatus rectunion_pieces(const Rectunion *u,
                                 RectunionOp op,
                                 uint64_t max_edges,
                                 RectunionPiece **out,
                                 size_t *count);

/**
 * Goes back to a snapshot of this union, in the time that their difference takes. Every handle then
 * means what it meant there, and those issued since are stale. All snapshots stay good, so a redo
 * is a revert too. Reverting a union to itself changes nothing.
 *
 * Fails with `RECTUNION_STATUS_FOREIGN_SNAPSHOT`.
 */
RectunionStatus rectunion_revert(Rectunion *u, const Rectunion *snapshot);

/**
 * Lists what differs from a snapshot of the same union, earlier or later, in the time that the
 * difference takes. The added come first, then the removed, then the moved.
 *
 * Fails with `RECTUNION_STATUS_FOREIGN_SNAPSHOT`.
 */
RectunionStatus rectunion_changes(const Rectunion *u,
                                  const Rectunion *snapshot,
                                  RectunionChange **out,
                                  size_t *count);

/**
 * Removes a rectangle and gives it, but reserves its handle for `rectunion_restore`. Until then the
 * handle counts as stale.
 *
 * Fails with `RECTUNION_STATUS_STALE_HANDLE`.
 */
RectunionStatus rectunion_detach(Rectunion *u, RectunionId id, RectunionRect *out);

/**
 * As `rectunion_detach`, in grid steps.
 */
RectunionStatus rectunion_detach_steps(Rectunion *u, RectunionId id, RectunionSteps *out);

/**
 * Adds a rectangle under a detached handle. With `RECTUNION_SET_FORMER` it joins the set it left.
 *
 * Fails with `RECTUNION_STATUS_NOT_DETACHED`, and as `rectunion_insert` does.
 */
RectunionStatus rectunion_restore(Rectunion *u,
                                  RectunionId id,
                                  RectunionSet set,
                                  RectunionRect rect);

/**
 * As `rectunion_restore`, in grid steps.
 */
RectunionStatus rectunion_restore_steps(Rectunion *u,
                                        RectunionId id,
                                        RectunionSet set,
                                        RectunionSteps rect);

/**
 * Gives up a detached handle, so that its memory can be reused.
 *
 * Fails with `RECTUNION_STATUS_NOT_DETACHED`.
 */
RectunionStatus rectunion_release(Rectunion *u, RectunionId id);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* RECTUNION_H */
