// What the picture and the RAM share: an image with marks over it, at a zoom of whole screen pixels.

/** @import { Pair } from "./types.js" */

import { fill, make, shape } from "./dom.js";

/** Each above 8 has a large divisor, at which the glass view can be drawn. */
const ZOOMS = [1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 20, 24, 32];

/** Buttons for a zoom, which fits the image into its stage until the user chooses another. */
export class Zoom {
  /** @type {number | null} */
  #chosen = null;
  #value = 1;
  #label = make("button", { type: "button", title: "Fit", onclick: () => this.fit() });
  #changed;

  /**
   * @param {HTMLElement} buttons
   * @param {HTMLElement} stage
   * @param {() => void} changed
   */
  constructor(buttons, stage, changed) {
    this.#changed = changed;
    const out = make("button", { type: "button", ariaLabel: "Zoom out", onclick: () => this.step(-1) }, "−");
    fill(
      buttons,
      out,
      this.#label,
      make("button", { type: "button", ariaLabel: "Zoom in", onclick: () => this.step(1) }, "+"),
    );
    new ResizeObserver(changed).observe(stage, { box: "border-box" });
    // This also comes when the window moves to a screen with smaller pixels.
    addEventListener("resize", changed);
  }

  /**
   * The screen pixels for a pixel of an image of that `size`, which has so much `room`. It is below 1 if that does not fit.
   * @param {Pair} size
   * @param {Pair} room
   */
  measure([width, height], [across, down]) {
    const most = Math.min(across / width, down / height) * devicePixelRatio;
    this.#value = this.#chosen ?? ZOOMS.findLast((zoom) => zoom <= most) ?? Math.max(most, 0.25);
    this.#label.textContent = `${Number(this.#value.toFixed(1))}×`;
    this.#label.ariaPressed = String(this.#chosen === null);
    return this.#value;
  }

  /** @param {1 | -1} direction */
  step(direction) {
    const next =
      direction > 0 ? ZOOMS.find((zoom) => zoom > this.#value) : ZOOMS.findLast((zoom) => zoom < this.#value);
    this.#chosen = next ?? this.#chosen;
    this.#changed();
  }

  fit() {
    this.#chosen = null;
    this.#changed();
  }
}

/**
 * @param {HTMLElement} frame
 * @param {Pair} size
 * @param {number} zoom
 */
export function resize(frame, [width, height], zoom) {
  frame.style.width = `${(width * zoom) / devicePixelRatio}px`;
  frame.style.height = `${(height * zoom) / devicePixelRatio}px`;
  frame.classList.toggle("shrunk", zoom < 1);
}

/**
 * Has `paint` fill in the red, green, blue and alpha of a canvas of that size.
 * @param {HTMLCanvasElement} canvas
 * @param {Pair} size
 * @param {(samples: Uint8ClampedArray) => void} paint
 */
export function draw(canvas, [width, height], paint) {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const image = new ImageData(width, height);
  paint(image.data);
  canvas.getContext("2d")?.putImageData(image, 0, 0);
}

/**
 * The column and the row under the mouse, in a frame of so many.
 * @param {MouseEvent} event
 * @param {HTMLElement} frame
 * @param {Pair} size
 * @returns {Pair}
 */
export function placeOf(event, frame, [columns, rows]) {
  const { left, top, width, height } = frame.getBoundingClientRect();
  /** @type {(part: number, count: number) => number} */
  const index = (part, count) => Math.max(0, Math.min(count - 1, Math.floor(part * count)));
  return [index((event.clientX - left) / width, columns), index((event.clientY - top) / height, rows)];
}

/**
 * A rectangle round the cells from one corner to the other.
 * @param {string} className
 * @param {Pair} from
 * @param {Pair} to
 */
export function box(className, [x0, y0], [x1, y1]) {
  const [width, height] = [Math.abs(x1 - x0) + 1, Math.abs(y1 - y0) + 1];
  return shape("rect", { class: className, x: Math.min(x0, x1), y: Math.min(y0, y1), width, height });
}

/**
 * A box round one cell, and lines from the edges that make it easy to find.
 * @param {string} className
 * @param {Pair} at
 * @param {Pair} size
 */
export function crosshair(className, [x, y], [columns, rows]) {
  const d = `M0 ${y + 0.5}H${x}m1 0H${columns}M${x + 0.5} 0V${y}m0 1V${rows}`;
  return [
    shape("path", { class: `${className} guide`, d }),
    box("halo", [x, y], [x, y]),
    box(className, [x, y], [x, y]),
  ];
}
