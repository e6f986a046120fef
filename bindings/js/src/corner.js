/**
 * One number of a plain array of four, or NaN for anything else. Asking through `Reflect` would take
 * as long as the edit.
 * @param {unknown} rect
 * @param {number} at
 */
export function plainCorner(rect, at) {
  try {
    const corner = Array.isArray(rect) && rect.length === 4 ? rect[at] : NaN;
    return typeof corner === "number" ? corner : NaN;
  } catch {
    // An exception must not pass through Rust. The slow way meets it again.
    return NaN;
  }
}
