// The picture, with the pixels that have just changed and the one that is chosen.

/** @import { Moment, Pair } from "./types.js" */

import { fill, find, make, part, shape } from "./dom.js";
import { count, sentence, time } from "./format.js";
import { box, crosshair, draw, placeOf, resize, Zoom } from "./raster.js";
import { state, trace, update, watch } from "./store.js";
import { isAtEnd } from "./travel.js";

/** If more than this part of the pixels have changed, a tint would hide the picture. */
const MOST_TINTED = 0.15;

export const frame = part("picture-frame");
const stage = part("picture-stage");
const marks = find("picture-marks", SVGSVGElement);
export const zoom = new Zoom(part("picture-zoom"), stage, layOut);

/** The pixels of the glass, and those of the border that the glass view of e-paper has on each side. */
function geometry() {
  const { width = 1, height = 1 } = trace() ?? {};
  const { picture } = state.moment ?? {};
  const margin = picture && state.moment?.document === trace()?.id ? (picture.width / picture.scale - width) / 2 : 0;
  return { width, height, margin, size: /** @type {Pair} */ ([width + 2 * margin, height + 2 * margin]) };
}

function layOut() {
  const { size, margin } = geometry();
  const value = Math.max(1, zoom.measure(size, [stage.offsetWidth - 16, stage.offsetHeight - 16]));
  frame.hidden = !state.moment;
  resize(frame, size, value);
  marks.setAttribute("viewBox", [-margin, -margin, ...size].join(" "));
  update({ zoom: value });
}

/** @param {Moment} moment */
function paint({ picture: { width, height, channels, samples }, arrays }) {
  const step = channels > 1 ? 1 : 0;
  draw(find("picture", HTMLCanvasElement), [width, height], (image) => {
    for (let from = samples[0], to = 0; to < image.length; from += channels, to += 4) {
      image[to] = arrays[from] ?? 0;
      image[to + 1] = arrays[from + step] ?? 0;
      image[to + 2] = arrays[from + 2 * step] ?? 0;
      image[to + 3] = 255;
    }
  });
}

/** The pixels that have changed: their number, a path that covers them, and a box round each band of rows with some. */
function changes() {
  const [start, length] = state.moment?.picture.changes ?? [0, 0];
  const { width } = geometry();
  /** @type {[Pair, Pair][]} */
  const bands = [];
  let [number, path] = [0, ""];
  state.moment?.arrays.subarray(start, start + length).forEach((hasChanged, place) => {
    if (!hasChanged) return;
    const [x, y, band] = [place % width, Math.floor(place / width), bands.at(-1)];
    if (band && y - band[1][1] <= 8) [band[0][0], band[1]] = [Math.min(band[0][0], x), [Math.max(band[1][0], x), y]];
    else
      bands.push([
        [x, y],
        [x, y],
      ]);
    number += 1;
    if (number <= MOST_TINTED * length) path += `M${x} ${y}h1v1h-1z`;
  });
  return { number, path: number <= MOST_TINTED * length ? path : "", bands };
}

function annotate() {
  const { width, height } = geometry();
  const { number, path, bands } = changes();
  const changed = [shape("path", { class: "tint", d: path }), ...bands.map(([from, to]) => box("changed", from, to))];
  fill(
    marks,
    ...(state.marksChanges ? changed : []),
    ...(state.chosenPixel ? crosshair("chosen", state.chosenPixel, [width, height]) : []),
  );

  const { seconds = 0, pictureSeconds = 0, note = null } = state.moment ?? {};
  const isLater = pictureSeconds > seconds && !isAtEnd();
  const words = [
    !note && `${width} × ${height}.`,
    number > 0 && `${count(number, "pixel")} changed.`,
    isLater && `This is ${time(pictureSeconds - seconds)} later, once the chip has finished; Play shows the way there.`,
  ];
  fill(
    part("picture-caption"),
    state.moment && `${words.filter(Boolean).join(" ")} `,
    note && make("strong", {}, sentence(note)),
  );
}

/** @param {Pair} pixel */
function choose([x, y]) {
  const { width, height } = geometry();
  update({ chosenPixel: [Math.max(0, Math.min(width - 1, x)), Math.max(0, Math.min(height - 1, y))] });
}

/** @param {Pair} distance */
export function movePixel([across, down]) {
  const { width, height } = geometry();
  const [x, y] = state.chosenPixel ?? [width >> 1, height >> 1];
  choose([x + across, y + down]);
}

frame.onclick = (event) => {
  const { size, margin } = geometry();
  const [x, y] = placeOf(event, frame, size);
  choose([x - margin, y - margin]);
  // After a click the arrows go on stepping through the trace.
  part("listing").focus();
};

function showView() {
  part("view-ideal").ariaPressed = String(state.view === "ideal");
  part("view-glass").ariaPressed = String(state.view === "glass");
}

part("view-ideal").onclick = () => update({ view: "ideal" });
part("view-glass").onclick = () => update({ view: "glass" });
showView();
watch(["view"], showView);
watch(["moment"], () => {
  document.querySelector("main")?.classList.toggle("paper", trace()?.isPaper ?? false);
  layOut();
  if (state.moment) paint(state.moment);
});
watch(["moment", "chosenPixel", "marksChanges"], annotate);
