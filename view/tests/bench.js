// The workbench's part of `make bench`, as a user meets it in Chromium. It prints rows of four fields with tabs between.

import { appendFileSync, readFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { launch, Workbench } from "./page/workbench.js";

const LINES = 1_000_000;
const JUMPS = 40;

let seed = 1;
function random(count) {
  seed = (seed * 48271) % 2147483647;
  return seed % count;
}
const bytes = (count) => Array.from({ length: count }, () => random(256).toString(16).padStart(2, "0")).join(" ");
const lines = (count, line) => Array.from({ length: count }, line);

/** For each chip its set-up, and a screen of noise in lines of 16 bytes. */
const TRAFFIC = {
  ssd1306: [["i2c 3C 00 8D 14 20 00 AF"], () => [...lines(64, () => `i2c 3C 40 ${bytes(16)}`), "wait 20ms"]],
  st7567: [
    ["cmd 2F AF"],
    () => [
      ...lines(8, (_, page) => [`cmd B${page} 10 00`, ...lines(8, () => `data ${bytes(16)}`)]).flat(),
      "wait 20ms",
    ],
  ],
  uc1681: [["wait 150ms", "cmd AF"], () => [...lines(833, () => `data ${bytes(16)}`), "wait 20ms"]],
  ssd1680: [
    ["cmd 44", "data 00 0F", "cmd 47", "data F7", "wait-busy", "cmd 46", "data F7", "wait-busy"],
    () => ["cmd 24", ...lines(296, () => `data ${bytes(16)}`), "cmd 22", "data F7", "cmd 20", "wait-busy"],
  ],
};

function longTrace(chip) {
  const [setUp, screen] = TRAFFIC[chip];
  const screens = lines(7, screen);
  const all = [`chip ${chip}`, ...setUp];
  for (let count = 0; all.length < LINES; count++) all.push(...screens[count % screens.length]);
  return `${all.slice(0, LINES).join("\n")}\n`;
}

/** In the page: the milliseconds from a move of the timeline until picture, RAM, registers and listing have followed. */
async function jump(line) {
  const { state } = await import("./store.js");
  const slider = document.getElementById("timeline");
  const began = performance.now();
  slider.value = line;
  slider.dispatchEvent(new Event("input"));
  while (state.moment.line !== line || !document.querySelector(`#row-${line}[aria-selected="true"]`)) {
    await new Promise((resolve) => setTimeout(resolve));
  }
  return performance.now() - began;
}

async function measureLong(browser, chip) {
  const bench = new Workbench({ "long.trace": longTrace(chip) });
  const began = performance.now();
  const { page, process } = await bench.open(browser, ["long.trace"]);
  await page.locator("#registers div").first().waitFor();
  const first = (performance.now() - began) / 1000;
  await page.locator(`#row-${LINES}[aria-selected="true"]`).waitFor({ timeout: 120_000 });
  const last = (performance.now() - began) / 1000;
  const jumps = [];
  while (jumps.length < JUMPS) jumps.push(await page.evaluate(jump, 1 + random(LINES - 1)));
  jumps.sort((a, b) => a - b);
  await page.waitForFunction(() => !document.getElementById("findings-facts").textContent.includes("checked"), null, {
    timeout: 600_000,
  });
  const megabytes = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${process.pid}/status`, "utf8"))[1]) / 1000;
  await bench.close();
  return { first, last, median: jumps[JUMPS / 2], slowest: jumps.at(-1), megabytes };
}

/** The pictures a second that the page draws of a trace that gets 100 screens a second. */
async function measureLive(browser, chip) {
  const [setUp, screen] = TRAFFIC[chip];
  const screens = lines(7, () => `${screen().join("\n")}\n`);
  const bench = await new Workbench({ "live.trace": `chip ${chip}\n${setUp.join("\n")}\n` }).open(browser, [
    "live.trace",
  ]);
  await bench.page.locator("#registers div").first().waitFor();
  let count = 0;
  const writer = setInterval(() => appendFileSync(bench.at("live.trace"), screens[count++ % screens.length]), 10);
  await pause(500);
  const rate = await bench.page.evaluate(async () => {
    const { state } = await import("./store.js");
    const [began, shown] = [performance.now(), new Set()];
    while (performance.now() - began < 4000) {
      await new Promise(requestAnimationFrame);
      shown.add(state.moment.line);
    }
    return shown.size / 4;
  });
  clearInterval(writer);
  await bench.close();
  return { rate };
}

const browser = await launch();
const results = new Map();
for (const chip of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(TRAFFIC)) {
  results.set(chip, { ...(await measureLong(browser, chip)), ...(await measureLive(browser, chip)) });
}
await browser.close();

function row(what, figure) {
  const figures = [...results].map(([chip, result]) => `${chip} ${figure(result)}`);
  console.log(`${what}\t${figures.join("; ")}`);
}

row(
  "`view` on a million lines, s to the first picture (and to that of the last line)",
  ({ first, last }) => `${first.toFixed(1)} (${last.toFixed(1)})`,
);
row(
  `the slowest of ${JUMPS} jumps in it while it is checked, ms (and the median)`,
  ({ slowest, median }) => `${slowest.toFixed()} (${median.toFixed()})`,
);
row("its peak memory, MB", ({ megabytes }) => megabytes.toFixed());
row("`view` on a live trace, pictures a second", ({ rate }) => rate.toFixed());
