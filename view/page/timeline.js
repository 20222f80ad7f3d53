// The bar at the bottom: the steps, the timeline with the findings on it, and where the moment is.

import { fill, find, part, shape, whenChanged } from "./dom.js";
import { time, whole } from "./format.js";
import { state, trace, watch } from "./store.js";
import { currentLine, goToEnd, goToLine, isAtEnd, stepLines } from "./travel.js";

const slider = find("timeline", HTMLInputElement);
const field = find("line", HTMLInputElement);

part("first").onclick = () => goToLine(0);
part("back").onclick = () => stepLines(-1);
part("forward").onclick = () => stepLines(1);
part("last").onclick = goToEnd;
slider.oninput = () => (slider.value === slider.max ? goToEnd() : goToLine(slider.valueAsNumber));
field.onchange = () => Number.isFinite(field.valueAsNumber) && goToLine(Math.round(field.valueAsNumber));
field.onkeydown = ({ key }) => key !== "Enter" || part("listing").focus();
field.onblur = showPlace;

const showMarks = whenChanged((/** @type {string[]} */ places) => {
  fill(find("timeline-marks", SVGSVGElement), ...places.map((x) => shape("line", { x1: x, x2: x, y1: 0, y2: 7 })));
});

function showPlace() {
  const { lines = 0, findings = [], seconds = 0 } = trace() ?? {};
  slider.max = field.max = String(lines);
  slider.value = String(currentLine());
  // What the user is typing stays, until the place moves to it.
  if (document.activeElement !== field || state.place.line !== undefined) field.value = slider.value;
  part("last").ariaPressed = String(isAtEnd());
  showMarks(findings.map(({ line }) => `${((100 * line) / Math.max(lines, 1)).toFixed(2)}%`));

  const { byte = 0, bytes = 0, seconds: now = 0 } = state.moment ?? {};
  const within = state.place.byte !== undefined && bytes > 0 ? `, byte ${whole(byte)} of ${whole(bytes)}` : "";
  part("position").textContent =
    `of ${whole(lines)}${within} · ${time(now)}${now < seconds ? ` of ${time(seconds)}` : ""}`;
}

watch(["status", "place", "moment"], showPlace);
