// Numbers and names as words.

/** @param {number} seconds */
export function time(seconds) {
  if (seconds === 0) return "0 s";
  if (seconds < 1e-3) return `${Number((seconds * 1e6).toFixed(1))} µs`;
  return seconds < 1 ? `${Number((seconds * 1e3).toFixed(2))} ms` : `${seconds.toFixed(3)} s`;
}

/** @param {number} number */
export const whole = (number) => number.toLocaleString("en");

/**
 * @param {number} number
 * @param {string} noun
 */
export const count = (number, noun) => `${whole(number)} ${noun}${number === 1 ? "" : "s"}`;

/** @param {string} path */
export const baseName = (path) => path.replace(/^.*[/\\]/, "");

/** @param {string} text */
export const sentence = (text) => `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;

/**
 * A cell of a RAM: its address and its content.
 * @param {import("./types.js").Memory} memory
 * @param {import("./types.js").Pair} at
 * @param {number | null} value
 */
export function cell(memory, [column, row], value) {
  const address = `${memory.rowWord} ${row}, column ${column}`;
  if (value === null) return address;
  const byte = `${value.toString(16).toUpperCase().padStart(2, "0")}h`;
  return `${address} = ${memory.levels ? `R ${value >> 16}, G ${(value >> 8) & 255}, B ${value & 255}` : byte}`;
}
