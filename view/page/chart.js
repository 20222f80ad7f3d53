// Draws waveforms: strips over one time axis.

/** @import { Chart } from "./types.js" */

import { make, shape } from "./dom.js";
import { time } from "./format.js";

/**
 * @param {Chart["strips"][number]} strip
 * @param {[number, number]} range The least value and the greatest.
 * @param {number} seconds
 * @param {number | null} now
 */
function drawStrip({ name, pieces }, [least, most], seconds, now) {
  /** @param {number} value */
  const y = (value) => (1000 * (most - value)) / (most - least || 1) + (most === least ? 1000 : 0);
  let [d, pen, x] = ["", "M", 0];
  for (const [length, values] of pieces) {
    const end = x + (1000 * length) / seconds;
    if (values) d += `${pen}${x.toFixed(2)} ${y(values[0]).toFixed()}L${end.toFixed(2)} ${y(values[1]).toFixed()}`;
    [pen, x] = [values ? "L" : "M", end];
  }
  const image = shape("svg", {
    viewBox: "0 0 1000 1000",
    preserveAspectRatio: "none",
    role: "img",
    "aria-label": name,
  });
  image.append(shape("path", { class: "zero", d: `M0 ${y(0)}H1000` }), shape("path", { class: "wave", d }));
  if (now !== null)
    image.append(shape("path", { class: "now", d: `M${Math.min(1000, (1000 * now) / seconds)} -150V1150` }));
  return image;
}

/**
 * @param {Chart} chart
 * @param {boolean} sharesRange Whether all strips have one scale, so that they can be compared.
 */
export function drawChart({ strips, now }, sharesRange) {
  const seconds = strips[0]?.pieces.reduce((sum, [length]) => sum + length, 0) ?? 0;
  let range = "";
  const parts = strips.flatMap((strip) => {
    const values = (sharesRange ? strips : [strip]).flatMap(({ pieces }) =>
      pieces.flatMap(([, values]) => values ?? []),
    );
    const least = values.reduce((least, value) => Math.min(least, value), 0);
    const most = values.reduce((most, value) => Math.max(most, value), strip.unit === "%" ? 100 : 0);
    range = strip.unit && `${Number(least.toFixed(1))} to ${Number(most.toFixed(1))} ${strip.unit}`;
    const labels = make(
      "div",
      { className: "labels" },
      make("span", { className: "strip-name" }, strip.name),
      !sharesRange && make("span", {}, range),
    );
    return [labels, drawStrip(strip, [least, most], seconds, now)];
  });
  const axis = make(
    "div",
    { className: "labels" },
    make("span", {}, "0"),
    sharesRange && make("span", {}, `each from ${range}`),
    make("span", {}, time(seconds)),
  );
  return seconds > 0 && make("div", { className: "chart" }, ...parts, axis);
}
