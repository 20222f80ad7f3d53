// Each RAM, with its pointer and its window. A cell that was never written is left clear, so that the hatching shows.

/** @import { Memory, Pair } from "./types.js" */

import { fill, make, part, shape } from "./dom.js";
import * as format from "./format.js";
import { box, crosshair, draw, placeOf, resize, Zoom } from "./raster.js";
import { state, watch } from "./store.js";
import { goToLine } from "./travel.js";

/** The colours of a 0 and of a 1: as they usually are, and in a cell that has just changed. */
const BITS = [
  [0x1b2129, 0xf2f5f8],
  [0x8a4b00, 0xffd27a],
];
const GAP = 12;
const CAPTION = 18;

const stage = part("ram");
const zoom = new Zoom(part("ram-zoom"), stage, layOut);

/** @type {{ figure: HTMLElement, frame: HTMLElement, canvas: HTMLCanvasElement, marks: SVGSVGElement }[]} */
let views = [];
/** @type {{ ram: number, at: Pair } | null} */
let hovered = null;

const memories = () => state.moment?.memories ?? [];

/** @type {(memory: Memory) => Pair} */
const pixels = ({ columns, rows, cellSize }) => [columns * cellSize[0], rows * cellSize[1]];

/**
 * Gives a function that reads the cell at a column and a row.
 * @param {Memory} memory
 */
function cellsOf({ cells: [start, length], columns }) {
  const arrays = state.moment?.arrays ?? new Uint8Array();
  const cells = new DataView(arrays.buffer, arrays.byteOffset + start, length);
  return (/** @type {number} */ column, /** @type {number} */ row) => {
    const place = 8 * (row * columns + column);
    const word = cells.getUint32(place, true);
    return { value: word & 0xffffff, hasChanged: word >> 24 === 1, line: cells.getUint32(place + 4, true) };
  };
}

/**
 * @param {Memory} memory
 * @param {Uint8ClampedArray} image
 */
function paint(memory, image) {
  const { levels, columns, rows } = memory;
  const [cellAt, [width], [across, down]] = [cellsOf(memory), pixels(memory), memory.cellSize];
  const words = new DataView(image.buffer);
  // The lowest bit is at the top of a page's byte, and at the right of a row's.
  const [first, stride] = down > 1 ? [0, width] : [across - 1, -1];
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const { value, hasChanged, line } = cellAt(column, row);
      const isMarked = hasChanged && state.marksChanges;
      const start = row * down * width + column * across + first;
      for (let bit = 0; line > 0 && bit < across * down; bit++) {
        const color = levels ? shade(value, levels, isMarked) : (BITS[Number(isMarked)]?.[(value >> bit) & 1] ?? 0);
        words.setInt32(4 * (start + bit * stride), (color << 8) | 255);
      }
    }
  }
}

/**
 * @param {number} value
 * @param {number[]} levels
 * @param {boolean} isMarked
 */
function shade(value, levels, isMarked) {
  const color = levels.reduce(
    (color, top, part) => color * 256 + Math.round((((value >> (16 - 8 * part)) & 255) * 255) / top),
    0,
  );
  return isMarked ? ((color & 0xfefefe) >> 1) + 0x7f4e00 : color;
}

/** @param {number} ram */
function makeView(ram) {
  const [canvas, marks] = [make("canvas", {}), shape("svg", { preserveAspectRatio: "none" })];
  const frame = make("div", { className: "frame", role: "img" }, canvas, marks);
  frame.onmousemove = (event) => {
    const { columns = 0, rows = 0 } = memories()[ram] ?? {};
    hovered = { ram, at: placeOf(event, frame, [columns, rows]) };
    describe();
  };
  frame.onmouseleave = () => {
    hovered = null;
    describe();
  };
  frame.onclick = () => {
    const line = hoveredCell()?.line;
    if (line) goToLine(line);
  };
  return { figure: make("figure", {}, make("figcaption", {}), frame), frame, canvas, marks };
}

function hoveredCell() {
  const memory = hovered && memories()[hovered.ram];
  if (!hovered || !memory || !isInside(memory, hovered.at)) return null;
  return { memory, at: hovered.at, ...cellsOf(memory)(...hovered.at) };
}

/** @type {(memory: Memory, at: Pair) => boolean} */
const isInside = ({ columns, rows }, [column, row]) => column < columns && row < rows;

function describe() {
  const [cell, memory] = [hoveredCell(), memories()[0]];
  let text = state.moment && !memory ? "This chip's model does not show its RAM." : "";
  if (cell) {
    const origin = cell.line ? `written by line ${cell.line}; a click goes there` : "never written";
    text = format.sentence(`${format.cell(cell.memory, cell.at, cell.line ? cell.value : null)}, ${origin}`);
  } else if (memory) {
    const pointers = new Set(memories().map((own) => format.cell(own, own.pointer, null)));
    text = `Pointer: ${[...pointers].join("; ")}${isInside(memory, memory.pointer) ? "" : ", outside the RAM"}.`;
    const [from, to] = memory.window ?? [];
    if (!memory.levels) text = `A 1 is light. ${text}`;
    if (from && to) text += ` Window: ${memory.rowWord}s ${from[1]} to ${to[1]}, columns ${from[0]} to ${to[0]}.`;
  }
  part("ram-caption").textContent = text;
}

function layOut() {
  const [first, count] = [memories()[0], memories().length];
  if (!first) return;
  const room = /** @type {Pair} */ ([
    (stage.offsetWidth - 16 - GAP * (count - 1)) / count,
    stage.offsetHeight - 16 - (count > 1 ? CAPTION : 0),
  ]);
  const value = zoom.measure(pixels(first), room);
  for (const [ram, memory] of memories().entries()) {
    const view = views[ram];
    if (view) resize(view.frame, pixels(memory), value);
  }
}

function show() {
  if (views.length !== memories().length) {
    views = memories().map((_, ram) => makeView(ram));
    fill(stage, ...views.map(({ figure }) => figure));
  }
  for (const [ram, { figure, frame, canvas, marks }] of views.entries()) {
    const memory = memories()[ram];
    if (!memory) continue;
    const { name, columns, rows, pointer, window } = memory;
    Object.assign(figure.children[0] ?? {}, { textContent: name, hidden: views.length === 1 });
    frame.ariaLabel = name;
    draw(canvas, pixels(memory), (image) => paint(memory, image));
    /** @type {(at: Pair) => Pair} What lies outside is drawn just beyond the edge. */
    const near = ([column, row]) => [Math.min(column, columns), Math.min(row, rows)];
    const source = state.pixel?.sources.find((source) => source.ram === ram);
    marks.setAttribute("viewBox", `0 0 ${columns} ${rows}`);
    fill(
      marks,
      window && box("window", near(window[0]), near(window[1])),
      ...crosshair("pointer", near(pointer), [columns, rows]),
      ...(source ? crosshair("chosen", source.at, [columns, rows]) : []),
    );
  }
  layOut();
  describe();
}

watch(["moment", "pixel", "marksChanges"], show);
