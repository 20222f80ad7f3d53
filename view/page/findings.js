// The driver's mistakes. Those that the moment has not reached yet are faint.

/** @import { Finding } from "./types.js" */

import * as api from "./api.js";
import { fill, link, make, part, whenChanged } from "./dom.js";
import { count, sentence, whole } from "./format.js";
import { isMoving, trace, watch } from "./store.js";
import { currentLine, goToLine } from "./travel.js";

const list = part("findings");

/** @param {Finding} finding */
function item({ rule, line, count: times, message, effect, fix, modules }) {
  const where = `line ${line}${times > 1 ? `, the first of ${whole(times)}` : ""}`;
  const offers = modules.map((module) => link(`Try ${module}`, () => api.post("choose", { module })));
  return make(
    "li",
    {},
    make(
      "button",
      { type: "button", className: "finding", value: String(line), onclick: () => goToLine(line) },
      make("span", {}, make("code", { className: "rule" }, rule), make("small", {}, where)),
      make("span", {}, sentence(message)),
      make("small", {}, `Result: ${effect}.`),
      make("small", {}, `Fix: ${fix}.`),
    ),
    offers.length > 0 && make("div", { className: "offers" }, ...offers),
  );
}

const show = whenChanged((/** @type {{ findings: Finding[], none: string }} */ { findings, none }) => {
  const hint = make("li", { className: none === "No findings." ? "hint none" : "hint" }, none);
  fill(list, ...(findings.length > 0 ? findings.map(item) : [hint]));
});

watch(["status", "place", "moment"], () => {
  const { findings = [], checkedLine = null, lines = 0 } = trace() ?? {};
  const isChecked = checkedLine === lines && !isMoving();
  const none = isChecked ? "No findings." : checkedLine === null ? "Not checked yet." : "None so far.";
  show({ findings, none: findings.length > 0 ? "" : none });
  const progress = isChecked || !trace() ? "" : `checked to line ${whole(checkedLine ?? 0)}`;
  part("findings-facts").textContent = [findings.length > 0 && count(findings.length, "finding"), progress]
    .filter(Boolean)
    .join(", ");
  for (const button of list.querySelectorAll("button")) {
    button.ariaCurrent = String(Number(button.value || -1) === currentLine());
    button.classList.toggle("ahead", Number(button.value) > currentLine());
  }
});
