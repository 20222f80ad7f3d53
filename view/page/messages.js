// Errors and notes, above the panels.

import * as api from "./api.js";
import { fill, link, make, part, whenChanged } from "./dom.js";
import { state, trace, watch } from "./store.js";

/** @typedef {{ text: string, isError?: boolean, excerpt?: string | null, chips?: string[] }} Message */

/** @type {Set<string>} */
const dismissed = new Set();

/** @returns {Message[]} */
function messages() {
  const { problem, input } = state.status ?? {};
  const { name, chip, guesses = [], notes = [] } = trace() ?? {};
  const isEarlier = name !== undefined && name !== input?.name;
  const kept = isEarlier ? `\nStill showing ${name}.` : "";
  const all = [
    !state.isConnected && { text: "comseg does not answer. The page keeps what it had.", isError: true },
    state.failure !== null && { text: state.failure, isError: true },
    problem && { text: problem.message + kept, isError: !problem.isWaiting, excerpt: problem.excerpt },
    guesses.length > 0 &&
      !isEarlier && {
        text: `Nothing names the chip. The traffic fits the ${chip} best.`,
        chips: guesses.filter((guess) => guess !== chip),
      },
    ...(isEarlier ? [] : notes.map((text) => ({ text }))),
  ];
  return all.flatMap((message) => (message && !dismissed.has(message.text) ? [message] : []));
}

/** @param {Message} message */
function banner({ text, isError, excerpt, chips = [] }) {
  const offers = chips.flatMap((chip) => [" ", link(`Try the ${chip}`, () => api.post("choose", { chip }))]);
  const dismiss = () => {
    dismissed.add(text);
    show(messages());
  };
  return make(
    "div",
    { className: isError ? "message error" : "message", role: isError ? "alert" : "note" },
    make("div", {}, text, ...offers, excerpt && make("code", {}, excerpt)),
    link("Dismiss", dismiss),
  );
}

const show = whenChanged((/** @type {Message[]} */ all) => fill(part("messages"), ...all.map(banner)));

// What comes again after it has been away is shown again.
const forget = whenChanged(() => dismissed.clear());
watch(["status", "failure", "isConnected"], () => {
  forget([state.status?.input.name, state.status?.problem?.message, state.failure, state.isConnected]);
  show(messages());
});
