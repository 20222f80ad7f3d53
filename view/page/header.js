// The bar at the top: what is open, its chip, module and wiring, and the theme.

import * as api from "./api.js";
import { fill, find, make, part, whenChanged } from "./dom.js";
import { baseName } from "./format.js";
import { state, trace, watch } from "./store.js";

const PROGRESS = { reading: "reading…", growing: "live", watching: "following", complete: "" };

/**
 * Gives a function that fills a list, whose choices go to the server under its id.
 * @param {string} id
 */
function chooser(id) {
  const select = find(id, HTMLSelectElement);
  // The keys go back to the trace after a choice, unless they are what steps through the closed list.
  let isStepped = false;
  select.onkeydown = ({ key }) => {
    isStepped = !["Enter", " "].includes(key);
  };
  select.onpointerdown = () => {
    isStepped = false;
  };
  select.onchange = () => {
    if (!isStepped && !select.closest("[popover]")) part("listing").focus();
    api.post("choose", { [id]: select.value });
  };
  /** @type {(list: { options: [value: string, text: string, title?: string][], value: string, attempt?: unknown }) => void} */
  const show = ({ options, value }) => {
    fill(select, ...options.map(([value, text, title = ""]) => make("option", { value, title }, text)));
    select.value = value;
    select.disabled = options.length < 2;
  };
  return whenChanged(show);
}

const showChips = chooser("chip");
const showModules = chooser("module");
const showBuses = chooser("bus");

const showStraps = whenChanged((/** @type {{ name: string, isHigh: boolean }[]} */ straps) => {
  const focused = document.activeElement?.id;
  const boxes = straps.map(({ name, isHigh }) => {
    const onchange = () => api.post("choose", { strap: `${name}=${Number(!isHigh)}` });
    return make("label", {}, make("input", { type: "checkbox", id: `strap-${name}`, checked: isHigh, onchange }), name);
  });
  fill(part("straps"), ...(boxes.length > 0 ? boxes : [make("small", {}, "This chip has none.")]));
  if (focused?.startsWith("strap-")) document.getElementById(focused)?.focus();
});

/** @type {(name: string, title?: string) => [string, string, string]} */
const option = (name, title = "") => [name, name, title];

watch(["status", "catalog", "activity"], () => {
  if (!state.status || !state.catalog) return;
  const { input, progress, problem } = state.status;
  Object.assign(part("name"), { textContent: baseName(input.name), title: input.name });
  part("progress").textContent = state.activity ?? (PROGRESS[progress] || (input.kind === "trace" ? "" : input.kind));
  part("progress").dataset.progress = progress;

  // After a failure the document on show may be an earlier one, which says nothing about this input.
  const own = trace()?.name === input.name && !(trace()?.isEarlier && problem) ? trace() : null;
  const chip = state.catalog.chips.find(({ name }) => name === (input.chip ?? own?.chip));
  const chips = state.catalog.chips.map(({ name, description }) => option(name, description));
  showChips({ options: [["", "as the file says"], ...chips], value: chip?.name ?? "", attempt: problem?.message });

  const modules = chip?.modules.map(({ name, description }) => option(name, description)) ?? [];
  if (own?.module === "file") modules.unshift(["file", "the panel file", ""]);
  if (chip?.hasOwnGlass ?? true) modules.unshift(["none", "none, in pin order", ""]);
  const module = own?.chip === chip?.name ? own?.module : null;
  showModules({ options: modules, value: module ?? modules[0]?.[0] ?? "", attempt: problem?.message });

  const buses = new Set((chip ? [chip] : state.catalog.chips).flatMap(({ buses }) => buses));
  showBuses({
    options: [["", "as the traffic needs"], ...[...buses].map((bus) => option(bus))],
    value: input.bus ?? "",
  });
  showStraps(own?.straps ?? []);
  part("pins-field").hidden = input.kind !== "capture";
});

const pins = find("pins", HTMLInputElement);
pins.onchange = () => api.post("choose", { pins: pins.value });

/** Until this is used, the page has the system's theme. */
export function toggleTheme() {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme ? dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = isDark ? "light" : "dark";
}

part("theme").onclick = toggleTheme;
