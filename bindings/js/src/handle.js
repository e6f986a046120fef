const LIMIT = 2n ** 53n;

/**
 * A handle as a bigint. It is 0, which no union issues, for a number that cannot be one, and -1 for
 * anything else. A string of digits counts, since that is how a handle comes back from a `dataset`
 * or from an object's keys.
 * @param {unknown} value
 */
export function plainHandle(value) {
  if (typeof value === "number") value = Number.isInteger(value) ? BigInt(value) : 0n;
  else if (typeof value === "string" && /^\d+$/.test(value)) value = BigInt(value);
  if (typeof value !== "bigint") return -1n;
  return value > 0n && value < LIMIT ? value : 0n;
}
