// Errors and notes, above the panels.

import * as api from "./api.js";
import { fill, link, make, part, whenChanged } from "./dom.js";
import { state, trace, watch } from "./store.js";

/**
 * @typedef {object} Message
 * @property {string} text
 * @property {boolean} [isError]
 * @property {string | null} [excerpt] The line at fault.
 * @property {string[]} [chips] Those to offer.
 * @property {string[]} [details] They are folded away.
 * @property {boolean} [leadsBack] The panels show an earlier input, so it cannot be dismissed.
 */

/** @type {Set<string>} */
const dismissed = new Set();

/** @returns {Message[]} */
function messages() {
  const { problem } = state.status ?? {};
  const { name, chip, guesses, notes = [], isEarlier = false } = trace() ?? {};
  const kept = isEarlier ? `\nStill showing ${name} on the ${chip}, as it was.` : "";
  const fit = guesses?.includes(chip ?? "") ? "the likeliest" : "the least unlikely, though no chip fits well";
  const all = [
    !state.isConnected && { text: "comseg does not answer. The page keeps what it had.", isError: true },
    state.failure !== null && { text: state.failure, isError: true },
    problem && {
      text: problem.message + kept,
      isError: !problem.isWaiting,
      excerpt: problem.excerpt,
      leadsBack: isEarlier,
    },
    guesses &&
      !isEarlier && {
        text: `No chip is given, so this is the ${chip}, ${fit}.`,
        chips: guesses.filter((guess) => guess !== chip),
      },
    notes[0] !== undefined && !isEarlier && { text: notes[0], details: notes.slice(1) },
  ];
  return all.flatMap((message) => (message && !dismissed.has(message.text) ? [message] : []));
}

/**
 * Messages have their code between backticks.
 * @param {string} text
 */
const words = (text) => text.split(/`([^`\n]+)`/).map((piece, place) => (place % 2 ? make("code", {}, piece) : piece));

/** @param {Message} message */
function banner({ text, isError, excerpt, chips = [], details = [], leadsBack }) {
  const offers = chips.flatMap((chip, place) => [
    place ? ", " : " Try the ",
    link(chip, () => api.post("choose", { chip })),
  ]);
  const more = details.map((detail) => make("p", {}, ...words(detail)));
  const dismiss = () => {
    dismissed.add(text);
    show(messages());
  };
  return make(
    "div",
    { className: isError ? "message error" : "message", role: isError ? "alert" : "note" },
    more.length > 0
      ? make("details", {}, make("summary", {}, ...words(text), make("small", {}, ` and ${more.length} more`)), ...more)
      : make("div", {}, ...words(text), ...offers, excerpt && make("code", { className: "excerpt" }, excerpt)),
    leadsBack ? link("Go back", () => api.post("back", {})) : link("Dismiss", dismiss),
  );
}

const show = whenChanged((/** @type {Message[]} */ all) => fill(part("messages"), ...all.map(banner)));

// What comes again after it has been away is shown again.
const forget = whenChanged(() => dismissed.clear());
watch(["status", "failure", "isConnected"], () => {
  forget([state.status?.input.name, state.status?.problem?.message, state.failure, state.isConnected]);
  show(messages());
});
