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
 * call, and none is kept after it.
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
   * A union holds at most 2^30 rectangles.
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
   * A set or an operation is none of the constants, or a plain union was given set B.
   */
  RECTUNION_STATUS_BAD_ARGUMENT = 10,
  /**
   * The outline has more edges than were allowed.
   */
  RECTUNION_STATUS_TOO_MANY_EDGES = 11,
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
 * Names one rectangle, in the union that issued it and in that union's snapshots. It is never 0,
 * and once its rectangle is removed it never names another.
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
 * A corner of an outline: to the nearest doubles in your own unit, and exactly in grid steps.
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

#define RECTUNION_SET_A 0

#define RECTUNION_SET_B 1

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
 * The library's version, such as "1.1.0". The text is static.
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

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* RECTUNION_H */
