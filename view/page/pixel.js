// The chosen pixel: the line that wrote it, and its waveform.

/** @import { Pixel } from "./types.js" */

import * as api from "./api.js";
import { drawChart } from "./chart.js";
import { fill, link, make, part, whenChanged } from "./dom.js";
import { cell } from "./format.js";
import { showLine } from "./listing.js";
import { isMoving, state, trace, update, watch } from "./store.js";
import { goToLine } from "./travel.js";

/** While the trace plays or grows, the pixel is fetched at most this often, in milliseconds. */
const SHORTEST_RELOAD = 300;

/** @type {typeof state.chosenPixel} The pixel whose line the listing has been scrolled to. */
let revealed = null;

const load = api.latestOnly(async () => {
  const [chosen, { width = 0, height = 0 }] = [state.chosenPixel, trace() ?? {}];
  if (!chosen || chosen[0] >= width || chosen[1] >= height) return update({ pixel: null, chosenPixel: null });
  const pixel = await api.pixel({ ...state.place, x: chosen[0], y: chosen[1] });
  update({ pixel });
  const line = pixel.sources.find((source) => source.line)?.line;
  if (line && revealed !== chosen) showLine(line);
  revealed = chosen;
  if (isMoving() || state.isPlaying) await api.pause(SHORTEST_RELOAD);
});

/** @param {number} line */
const lineLink = (line) => link(`line ${line}`, () => goToLine(line));

/** @param {Pixel["sources"][number]} source */
function describe({ ram, at, bit, value, line }) {
  const memory = state.moment?.memories[ram];
  if (!memory) return null;
  const origin = line ? make("b", {}, "Written by ", lineLink(line)) : make("b", {}, "Never written");
  const address = `${memory.name}, ${cell(memory, at, line ? value : null)}${bit === null ? "" : `, bit ${bit}`}`;
  return make("p", {}, origin, make("br", {}), make("small", {}, address));
}

/** @param {NonNullable<Pixel["update"]>} update */
function describeUpdate({ line, hasDriven, isLatest }) {
  const later = isLatest ? "." : "; the later ones have left it alone.";
  return make("p", {}, hasDriven ? "Driven" : "Not driven", " by the update of ", lineLink(line), later);
}

const show = whenChanged((/** @type {Pixel | null} */ pixel) => {
  if (!pixel) {
    fill(part("pixel-facts"));
    return fill(
      part("pixel"),
      make("p", { className: "hint" }, "Click a pixel to see which line wrote it, and its waveform."),
    );
  }
  const swatch = make("span", { className: "swatch" });
  swatch.style.background = `rgb(${pixel.color.join(" ")})`;
  fill(
    part("pixel-facts"),
    swatch,
    `x ${pixel.x}, y ${pixel.y} `,
    link("Close", () => update({ chosenPixel: null })),
  );
  const isUnexplained = pixel.sources.length === 0 && (!trace()?.isPaper || pixel.update !== null);
  fill(
    part("pixel"),
    ...pixel.sources.map(describe),
    isUnexplained && make("p", {}, "No RAM decides this pixel now: it is not driven, or all pixels are forced alike."),
    pixel.update && describeUpdate(pixel.update),
    drawChart(pixel.waveform, false),
    make("small", {}, pixel.waveform.caption),
  );
});

show(null);
watch(["pixel"], () => show(state.pixel));
watch(["chosenPixel", "moment"], load);
