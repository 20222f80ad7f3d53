// The waveform table of e-paper.

/** @import { Chart } from "./types.js" */

import { drawChart } from "./chart.js";
import { fill, part, whenChanged } from "./dom.js";
import { state, watch } from "./store.js";

const show = whenChanged((/** @type {Chart | null} */ chart) => {
  part("table-panel").hidden = !chart;
  Object.assign(part("table-facts"), { textContent: chart?.caption, title: chart?.caption });
  fill(part("table"), chart && drawChart(chart, true));
});

watch(["moment"], () => show(state.moment?.waveform ?? null));
