// Playing in the chip's own time.

import assert from "node:assert/strict";
import { pageTest } from "./suite.js";

/** Plays, and gives the different things that `look` has seen on the picture, once there are `count` or the play has ended. */
function watchPlay({ page }, look, count) {
  return page.evaluate(
    async ([look, count]) => {
      const [seen, button] = [[], document.getElementById("play")];
      const context = document.getElementById("picture").getContext("2d");
      button.click();
      while (button.textContent === "Pause" && seen.length < count) {
        await new Promise(requestAnimationFrame);
        const row = context.getImageData(0, 0, 128, 1).data.filter((_, place) => place % 4 === 0);
        const value = look === "first lit column" ? row.indexOf(255) : row[0] > 127;
        if (seen.at(-1) !== value) seen.push(value);
      }
      return seen;
    },
    [look, count],
  );
}

const paper = {
  "white.trace":
    "chip ssd1681\ncmd 47\ndata F7\nwait-busy\ncmd 46\ndata F7\nwait-busy\ncmd 22\ndata F7\ncmd 20\nwait-busy\n",
};

pageTest(
  "e-paper flashes on its way from white to white, and its waveform table is drawn",
  paper,
  ["white.trace"],
  async (bench) => {
    await bench.shows([[0, 0]], [255]);
    await bench.says("#table .strip-name", /^LUT0.*\nLUT1.*\nLUT2.*\nLUT3/);
    await bench.says("#table .labels", /-15 to 15 V/);
    await bench.page.selectOption("#speed", "1");
    const seen = await watchPlay(bench, "whether it is light", 100);
    assert.deepEqual([seen[0], seen[1], seen.at(-1)], [true, false, true]);
    await bench.isAtLine(11);

    await bench.page.click("#row-10");
    await bench.says("#picture-caption", /later, once the chip has finished/);
    for (let step = 0; step < 10; step++) await bench.page.keyboard.press(".");
    await bench.says("#position", /20\d(\.\d+)? ms of/);
    await bench.sees(() => bench.page.locator("#table .now").count(), 4);
    await bench.register("busy", "true");
  },
);

const scroll = { "scroll.trace": "chip ssd1306\ncmd 8D 14 A1 C8 AF\ndata 01 00*127\ncmd 26 00 00 00 00 00 FF 2F\n" };

pageTest(
  "an OLED goes on scrolling after the last line, until it is paused",
  scroll,
  ["scroll.trace"],
  async (bench) => {
    await bench.shows([[0, 0]], [255]);
    const columns = await watchPlay(bench, "first lit column", 5);
    assert.deepEqual([columns.length, columns], [5, columns.toSorted((a, b) => a - b)]);
    await bench.page.keyboard.press("Space");
    await bench.says("#play", "Play");
  },
);

const timeless = { "lines.trace": "chip ssd1812\ncmd 2F AF\ndata 01\n" };

pageTest("a trace that takes no time is played line by line", timeless, ["lines.trace"], async (bench) => {
  await bench.shows([[0, 0]], [0]);
  assert.deepEqual((await watchPlay(bench, "whether it is light", 100)).slice(-2), [true, false]);
});
