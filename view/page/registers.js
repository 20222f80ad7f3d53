// The registers by name, with those that have just changed.

/** @import { Moment } from "./types.js" */

import { fill, make, part, reveal, whenChanged } from "./dom.js";
import { state, watch } from "./store.js";

/** The earlier value of a longer table is not shown. */
const LONGEST_EARLIER = 24;

const list = part("registers");

// It scrolls, and has nothing else that could take the focus.
list.tabIndex = 0;

const show = whenChanged((/** @type {Moment["registers"]} */ registers) => {
  const rows = registers.map(({ name, value, was }) => {
    const earlier = was !== null && was.length <= LONGEST_EARLIER && make("del", {}, was);
    const shown = make("dd", {}, earlier, was === null ? value : make("ins", {}, value));
    return make("div", { className: was === null ? "" : "changed" }, make("dt", {}, name), shown);
  });
  fill(list, ...rows);
  const changed = rows.filter((row) => row.className === "changed");
  part("registers-facts").textContent = changed.length > 0 ? `${changed.length} changed` : "";
  if (changed[0]) reveal(list, changed[0]);
});

watch(["moment"], () => show(state.moment?.registers ?? []));
