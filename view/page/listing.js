// The trace's lines with their meaning. Only a window of them is in the page, which moves with the place or the scrolling.

/** @import { Line, Place } from "./types.js" */

import * as api from "./api.js";
import { fill, make, part, reveal, whenChanged } from "./dom.js";
import { count, whole } from "./format.js";
import { isMoving, state, trace, watch } from "./store.js";
import { currentLine, go, isAtEnd, stepLines } from "./travel.js";

const ROW_HEIGHT = 20;
/** The window has this many lines above those that are in sight, and as many below. More make each jump slower. */
const SPARE_LINES = 12;
/** While the trace plays or grows, the window is fetched at most this often, in milliseconds. */
const SHORTEST_RELOAD = 150;

const list = part("listing");

/**
 * A row is a line, or one of several commands in a line. `byte` is Infinity for the whole line.
 * @typedef {{ line: number, byte: number, since: number, element: HTMLElement }} Row
 */

/** @type {Row[]} */
let rows = [];
/** The line that the window is to have, and whether it is to be scrolled to or to stay where it is. */
let wanted = { line: 0, isRevealed: true };
let isStale = true;
/** Where this module has scrolled to, which tells the user's scrolling from its own. */
let ownScroll = 0;
/** Ends the pause between two loads, for a move of the user's. */
let hurry = () => {};

/**
 * @param {Omit<Row, "element">} row
 * @returns {Place}
 */
const placeOf = ({ line, byte, since }) => (byte === Infinity ? { line, since } : { line, byte, since });

/**
 * @param {Omit<Row, "element">} row
 * @param {string} className
 * @param {string} text
 * @param {Line["entries"][number]} [entry]
 * @returns {Row}
 */
function makeRow(row, className, text, entry) {
  const meaning = entry && make("span", {}, make("b", {}, entry.name), entry.meaning && `: ${entry.meaning}`);
  const title = meaning ? `${text}\n${meaning.textContent}` : text;
  const element = make(
    "div",
    { className: `row ${className}`, role: "option", title, onclick: () => go(placeOf(row)) },
    make("code", { className: "number" }, className !== "part" && String(row.line)),
    make("code", {}, text),
    meaning,
  );
  element.id = `row-${row.line}${className === "part" ? `-${row.since}` : ""}`;
  return { ...row, element };
}

/** @param {Line} line */
function rowsOf({ line, text, entries, omitted }) {
  const className = /^(#|\/\/|\/\*)/.test(text) ? "comment" : "";
  const first = makeRow(
    { line, byte: Infinity, since: 0 },
    className,
    text,
    entries.length === 1 ? entries[0] : undefined,
  );
  if (entries.length < 2) return [first];
  let since = 0;
  const parts = entries.map((entry) => {
    const row = makeRow(
      { line, byte: entry.end[0] === line ? entry.end[1] : Infinity, since },
      "part",
      entry.bytes,
      entry,
    );
    since = row.byte;
    return row;
  });
  if (omitted > 0) parts.push(makeRow({ line, byte: Infinity, since }, "part", `and ${whole(omitted)} more`));
  return [first, ...parts];
}

/** The row of the place: the command that its byte belongs to, or else its line. */
function currentRow() {
  const own = rows.filter(({ line }) => line === currentLine());
  const { byte = Infinity, since = 0 } = state.place;
  return byte === Infinity && since === 0 ? own[0] : (own.slice(1).find((row) => row.byte >= byte) ?? own[0]);
}

function mark() {
  const [current, line] = [currentRow(), currentLine()];
  const faulty = new Set(trace()?.findings.map((finding) => finding.line));
  const sources = new Set(state.pixel?.sources.map((source) => source.line));
  for (const row of rows) {
    const { classList } = row.element;
    row.element.ariaSelected = String(row === current);
    classList.toggle("ahead", row.line > line || (row.line === line && row.since >= (state.place.byte ?? Infinity)));
    classList.toggle("faulty", faulty.has(row.line) && !classList.contains("part"));
    classList.toggle("source", sources.has(row.line));
  }
  // A row may be too narrow for all that it says.
  const words = [...(current?.element.children ?? [])].slice(1).map((child) => child.cloneNode(true));
  if (current || line === 0)
    fill(part("listing-caption"), ...(line === 0 && trace() ? ["Power-on, before the first line."] : words));
  list.setAttribute("aria-activedescendant", current?.element.id ?? "");
}

const load = api.latestOnly(async () => {
  const last = trace()?.lines ?? 0;
  const half = Math.ceil(list.clientHeight / ROW_HEIGHT / 2);
  const [edge, size] = [half + 2, 2 * (half + SPARE_LINES)];
  const [top, bottom] = [rows[0]?.line ?? Infinity, rows.at(-1)?.line ?? 0];
  if (trace() && (isStale || top > Math.max(1, wanted.line - edge) || bottom < Math.min(last, wanted.line + edge))) {
    isStale = false;
    const { lines } = await api.listing(Math.max(1, Math.min(wanted.line - size / 2, last - size + 1)), size);
    const anchor = rows.find(({ element }) => element.offsetTop >= list.scrollTop)?.element;
    const distance = (anchor?.offsetTop ?? 0) - list.scrollTop;
    rows = lines.flatMap(rowsOf);
    list.style.setProperty("--digits", String(String(last).length));
    fill(list, ...rows.map(({ element }) => element));
    const same = rows.find(({ element }) => element.id === anchor?.id)?.element;
    if (same) list.scrollTop = same.offsetTop - distance;
  }
  mark();
  const row = wanted.line === currentLine() ? currentRow() : rows.find(({ line }) => line === wanted.line);
  const shown = row ?? (wanted.line === 0 ? rows[0] : wanted.line >= last ? rows.at(-1) : undefined);
  if (wanted.isRevealed && shown) reveal(list, shown.element);
  ownScroll = list.scrollTop;
  if (!isMoving() && !state.isPlaying) return;
  await new Promise((resolve) => {
    hurry = () => resolve(null);
    setTimeout(resolve, SHORTEST_RELOAD);
  });
});

/** @param {number} line */
export function showLine(line) {
  wanted = { line, isRevealed: true };
  if (!state.isPlaying && !isAtEnd()) hurry();
  load();
}

/**
 * Goes to the next command, or to the one before.
 * @param {1 | -1} direction
 */
export function stepRow(direction) {
  const stops = rows.filter((row, place) => rows[place + 1]?.line !== row.line || row.element.matches(".part"));
  const [line, { byte = Infinity }] = [currentLine(), state.place];
  const lastOfLine = stops.findLast((row) => row.line === line);
  /** @param {Row} row */
  const order = (row) =>
    Math.sign(row.line - line) || (row === lastOfLine && byte === Infinity ? 0 : Math.sign(row.byte - byte));
  const next = direction > 0 ? stops.find((row) => order(row) > 0) : stops.findLast((row) => order(row) < 0);
  if (next && lastOfLine) go(placeOf(next));
  else stepLines(direction);
}

/** Moves the window to the line in the middle of the panel, once the scrolling is near one of its ends. */
function followScrolling() {
  const middle = rows.find(({ element }) => element.offsetTop >= list.scrollTop + list.clientHeight / 2);
  const isNearTop = list.scrollTop < (ROW_HEIGHT * SPARE_LINES) / 2 && rows[0]?.line !== 1;
  const below = list.scrollHeight - list.clientHeight - list.scrollTop;
  const isNearBottom = below < (ROW_HEIGHT * SPARE_LINES) / 2 && rows.at(-1)?.line !== trace()?.lines;
  if (!middle || list.scrollTop === ownScroll || !(isNearTop || isNearBottom)) return;
  [wanted, isStale] = [{ line: middle.line, isRevealed: false }, true];
  load();
}

list.onscroll = followScrolling;
addEventListener("resize", () => {
  isStale = true;
  load();
});

const noteText = whenChanged(() => {
  isStale = true;
  part("listing-facts").textContent = trace() ? count(trace()?.lines ?? 0, "line") : "";
  load();
});
const notePlace = whenChanged(() => showLine(currentLine()));
watch(["status", "place", "moment"], () => {
  // More lines at the end do not change a window that is far from it.
  const isNearEnd = (rows.at(-1)?.line ?? Infinity) + 8 > (trace()?.lines ?? 0) || currentLine() === trace()?.lines;
  noteText([trace()?.id, isNearEnd ? trace()?.revision : Math.floor(Math.log10(trace()?.lines ?? 1))]);
  notePlace([trace()?.id, currentLine(), state.place.byte, state.place.since]);
});
const noteMarks = whenChanged(mark);
watch(["status", "pixel"], () => noteMarks([trace()?.findings, state.pixel?.sources]));
