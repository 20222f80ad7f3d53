// Looking at any moment of a trace.

import assert from "node:assert/strict";
import { pageTest } from "./suite.js";

/** Line 4 lights the pixels 5,0 to 5,7, line 6 the pixel 6,8, and line 7 is no command. */
const OLED = `chip ssd1306
cmd 8D 14 A1 C8 81 20 AF
cmd B0 05 10
data FF
cmd B1 06 10 # the second page
data 01
cmd FA
cmd A7
`;
const files = { "oled.trace": OLED };

pageTest(
  "one screen has the picture, the listing, the findings, the registers and the RAM",
  files,
  ["oled.trace"],
  async (bench) => {
    await bench.shows(
      [
        [5, 0],
        [6, 8],
      ],
      [0, 0],
    );
    await bench.says("#row-4", /Data: 1 byte to page 0, column 5/);
    await bench.says("#findings", /unknown-command/);
    await bench.register("contrast", "32 (20h)");
    // What is unwritten is clear, so that the hatching shows.
    const opacity = async (x, y) => (await bench.color("#ram canvas", x, y))[3];
    assert.deepEqual([await opacity(5, 0), await opacity(4, 0)], [255, 0]);
    const place = (mark) =>
      bench.page
        .locator(`#ram rect.${mark}`)
        .evaluate((box) => ["x", "y", "width"].map((name) => box.getAttribute(name)));
    assert.deepEqual(
      [await place("pointer"), await place("window")],
      [
        ["7", "1", "1"],
        ["0", "0", "128"],
      ],
    );
    for (const panel of ["picture", "listing", "findings", "registers", "ram"]) {
      const { x, y, width, height } = await bench.page.locator(`#${panel}-panel`).boundingBox();
      assert.ok(x + width <= 1366 && y + height <= 700 && height > 60, panel);
    }
  },
);

pageTest(
  "a click on a line or a command shows that moment, with what has changed",
  files,
  ["oled.trace"],
  async (bench) => {
    await bench.page.click("#row-4");
    await bench.shows([[5, 0]], [255]);
    await bench.says("#picture-caption", /\d pixels? changed/);
    await bench.says("#registers .changed", /^column\s+5\s*6$/);
    await bench.says("#ram-caption", /Pointer: page 0, column 6/);
    assert.equal((await bench.color("#ram canvas", 6, 8))[3], 0);
    assert.deepEqual(await bench.color("#ram canvas", 5, 0), [255, 210, 122, 255]);
    assert.equal(await bench.page.locator("#picture-marks rect.changed").getAttribute("x"), "5");

    await bench.page.click("#row-2-4");
    await bench.says("#registers .changed dt", "contrast");
    await bench.register("display_on", "false");
    await bench.says("#picture-caption", /display is off/);
  },
);

pageTest("the keys step by command, line and byte, and reach every place", files, ["oled.trace"], async (bench) => {
  const press = async (...keys) => {
    for (const key of keys) await bench.page.keyboard.press(key);
  };
  await bench.isAtLine(8);
  await press("Home", "ArrowRight", "ArrowDown", "ArrowDown");
  await bench.says("#registers .changed dt", "segment_remap");
  await press("Shift+ArrowRight");
  await bench.says("#registers .changed dt", "com_reversed");
  await bench.says("#position", /byte 4 of 7/);
  await press("ArrowUp", "ArrowUp");
  await bench.says("#registers .changed dt", "pump");
  await press("l", "6", "Enter", "ArrowLeft");
  await bench.isAtLine(5);
  await press("End", "p");
  await bench.isAtLine(7);
  await press("x", "Shift+ArrowLeft", "ArrowUp");
  await bench.says("#pixel-facts", /x 56, y 31/);
  await press("Escape", "g", "?");
  await bench.says("#key-list", /play or pause/);
  await bench.sees(() => bench.page.getAttribute("#view-glass", "aria-pressed"), "true");
});

pageTest("a click on a finding goes to its line", files, ["oled.trace"], async (bench) => {
  await bench.page.click('.finding:has-text("unknown-command")');
  await bench.isAtLine(7);
  await bench.register("inverse", "false");
});

pageTest(
  "a click on a pixel names the line that wrote it, and draws its waveform",
  files,
  ["oled.trace"],
  async (bench) => {
    await bench.isAtLine(8);
    await bench.register("inverse", "true");
    await bench.clickPixel("#picture", [6, 8], [128, 64]);
    await bench.says("#pixel", /Written by line 6\s+RAM, page 1, column 6 = 01h, bit 0/);
    await bench.says("#pixel .strip-name", /COM \d+ selected\nSEG 121 current\nPixel lit/);
    await bench.page.click("#pixel >> text=line 6");
    await bench.isAtLine(6);
    await bench.clickPixel("#picture", [100, 40], [128, 64]);
    await bench.says("#pixel", /Never written/);
  },
);

const long = {
  "long.trace": `chip ssd1306\n${Array.from({ length: 50_000 }, (_, n) => `cmd 81 0${n % 10}`).join("\n")}\n`,
};

pageTest(
  "the timeline is dragged and the listing is scrolled through a long trace",
  long,
  ["long.trace"],
  async (bench) => {
    const { page } = bench;
    await bench.isAtLine(50_001);
    const { x, y, width, height } = await page.locator("#timeline").boundingBox();
    await page.mouse.move(x + width - 8, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + width / 2, y + height / 2, { steps: 12 });
    await page.mouse.up();
    const line = Number(await page.inputValue("#line"));
    assert.ok(Math.abs(line - 25_000) < 500, String(line));
    await bench.isAtLine(line);
    await bench.register("contrast", new RegExp(`${(line - 2) % 10}$`));

    await page.hover("#listing");
    const scrolled = async () => {
      await page.mouse.wheel(0, 600);
      return (await page.locator(`#row-${line + 400}`).count()) > 0;
    };
    await bench.sees(scrolled, true);
    assert.ok((await page.locator(".row").count()) < 500);
  },
);

pageTest(
  "the picture has whole screen pixels at any zoom, in both views and themes",
  files,
  ["oled.trace"],
  { deviceScaleFactor: 1.25, colorScheme: "dark" },
  async (bench) => {
    const { page } = bench;
    await bench.register("inverse", "true");
    const background = () => page.evaluate(() => getComputedStyle(document.querySelector("section")).backgroundColor);
    assert.equal(await background(), "rgb(23, 27, 34)");
    for (const key of ["t", "+", "g", "+", "+", "+", "+", "+", "0"]) {
      await page.keyboard.press(key);
      const fit = (canvas) => Math.round(canvas.getBoundingClientRect().width * devicePixelRatio) % canvas.width;
      await bench.sees(() => page.locator("#picture").evaluate(fit), 0);
    }
    assert.equal(
      await page.locator("#picture").evaluate((canvas) => getComputedStyle(canvas).imageRendering),
      "pixelated",
    );
    await bench.sees(() => page.locator("#picture").evaluate((canvas) => canvas.width > 128), true);
    assert.equal(await background(), "rgb(255, 255, 255)");
  },
);
