// The keyboard, and the list of keys that is made from the same table.

import { fill, find, make, part } from "./dom.js";
import { toggleTheme } from "./header.js";
import { stepRow } from "./listing.js";
import { frame, movePixel, zoom } from "./picture.js";
import { togglePlay } from "./playback.js";
import { state, trace, update } from "./store.js";
import { goToEnd, goToLine, stepByte, stepFinding, stepLines, stepTime } from "./travel.js";

const FRAME_SECONDS = 0.02;

const page = () => Math.max(10, Math.round((trace()?.lines ?? 0) / 20));

/** @type {(back: string, on: string, step: (direction: 1 | -1) => void) => Record<string, () => void>} */
const pair = (back, on, step) => ({ [back]: () => step(-1), [on]: () => step(1) });

function choosePixel() {
  frame.focus();
  movePixel([0, 0]);
}

function letGo() {
  if (document.activeElement?.id === "listing") update({ chosenPixel: null });
  part("listing").focus();
}

/** @type {[keys: string, meaning: string, actions: Record<string, () => void>][]} */
const KEYS = [
  ["↑ ↓ or K J", "a command back or on", { ...pair("ArrowUp", "ArrowDown", stepRow), ...pair("k", "j", stepRow) }],
  ["← →", "a line", pair("ArrowLeft", "ArrowRight", stepLines)],
  ["Shift ← →", "a byte", pair("Shift ArrowLeft", "Shift ArrowRight", stepByte)],
  ["PgUp PgDn", "a twentieth of the trace", pair("PageUp", "PageDown", (direction) => stepLines(direction * page()))],
  [", .", "20 ms", pair(",", ".", (direction) => stepTime(direction * FRAME_SECONDS))],
  ["Home End", "power-on; the end, which is followed", { Home: () => goToLine(0), End: goToEnd }],
  ["P N", "the finding before, or the next", pair("p", "n", stepFinding)],
  ["L", "a line by its number", { l: () => find("line", HTMLInputElement).select() }],
  ["Space", "play or pause", { " ": togglePlay }],
  ["X", "choose a pixel with the arrows, until Esc", { x: choosePixel, Escape: letGo }],
  ["G", "ideal or glass", { g: () => update({ view: state.view === "ideal" ? "glass" : "ideal" }) }],
  [
    "− + 0",
    "zoom out, in, and to fit",
    { ...pair("-", "+", (direction) => zoom.step(direction)), "=": () => zoom.step(1), 0: () => zoom.fit() },
  ],
  ["C", "mark changes, or not", { c: () => update({ marksChanges: !state.marksChanges }) }],
  ["O S", "open; save", { o: () => part("open").click(), s: () => part("save").click() }],
  ["T", "light or dark", { t: toggleTheme }],
  ["?", "this list", { "?": () => part("help").click() }],
];

const ACTIONS = new Map(KEYS.flatMap(([, , actions]) => Object.entries(actions)));
/** @type {Map<string, import("./types.js").Pair>} */
const ARROWS = new Map([
  ["ArrowLeft", [-1, 0]],
  ["ArrowRight", [1, 0]],
  ["ArrowUp", [0, -1]],
  ["ArrowDown", [0, 1]],
]);

/**
 * What a key does where the focus is. Fields, menus and buttons keep the keys that they use themselves.
 * @param {KeyboardEvent} event
 */
function actionOf({ key, target, shiftKey }) {
  const [element, arrow, menu] = [
    target instanceof HTMLElement ? target : document.body,
    ARROWS.get(key),
    document.querySelector(":popover-open"),
  ];
  if (element.closest("dialog") || (key === "Escape" && menu)) return undefined;
  if (element.matches("select, input:not([type=range])")) return key === "Escape" ? letGo : undefined;
  if (arrow && menu?.contains(element)) {
    const buttons = /** @type {HTMLElement[]} */ ([...menu.querySelectorAll("button")]);
    return () => buttons.at((buttons.indexOf(element) + arrow[1]) % buttons.length)?.focus();
  }
  if (element.id === "registers" && (arrow?.[1] || key.startsWith("Page"))) return undefined;
  if (arrow && element === frame) return () => movePixel(shiftKey ? [8 * arrow[0], 8 * arrow[1]] : arrow);
  if (key === " " && element.matches("button")) return undefined;
  return (shiftKey && ACTIONS.get(`Shift ${key}`)) || ACTIONS.get(key.length === 1 ? key.toLowerCase() : key);
}

document.addEventListener("keydown", (event) => {
  const action = event.ctrlKey || event.metaKey || event.altKey ? undefined : actionOf(event);
  if (!action) return;
  event.preventDefault();
  action();
});

// A button that has been clicked would take Space for another click.
document.addEventListener("click", ({ detail, target }) => {
  const button = target instanceof Element ? target.closest("button") : null;
  if (detail > 0 && button === document.activeElement && !button?.popoverTargetElement) button?.blur();
});

fill(
  part("key-list"),
  ...KEYS.flatMap(([keys, meaning]) => [make("dt", {}, make("kbd", {}, keys)), make("dd", {}, meaning)]),
);
