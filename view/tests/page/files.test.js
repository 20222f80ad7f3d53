// What goes into the page, and what comes out of it.

import assert from "node:assert/strict";
import { appendFileSync, readFileSync } from "node:fs";
import { pageTest } from "./suite.js";

const DOT = "chip ssd1812\ncmd 2F AF\ndata 01\n";
const files = { "dot.trace": DOT };

pageTest("with no file it opens on the examples, and shows that of every chip", {}, [], async (bench) => {
  const { chips } = JSON.parse(bench.run("list", "--json"));
  await bench.says("#examples button", chips.map(({ name }) => name).join("\n"));
  for (const { name } of chips) {
    await bench.page.click(`#examples >> text="${name}"`);
    await bench.says("#listing", new RegExp(`chip ${name}|cmd|i2c`));
    await bench.sees(() => bench.page.inputValue("#chip"), name);
    await bench.says("#findings", "No findings.");
    const colors = (canvas) =>
      new Set(new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer))
        .size;
    assert.ok((await bench.page.locator("#picture").evaluate(colors)) > 1, name);
    await bench.page.click("#picture");
    await bench.says("#pixel", /Written by line \d+/);
  }
});

const CAPTURE = ["00", "8D", "14", "20", "01", "A5", "AF"].map(
  (byte, place) => `0.00${place + 1},0,0x3D,0x${byte},Write,ACK`,
);

pageTest("a dropped capture gets its likely chip and strap", files, ["dot.trace"], async (bench) => {
  await bench.give("boot.csv", ["Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK", ...CAPTURE, ""].join("\n"));
  await bench.says(".message", /this is the ssd1306, the likeliest/);
  await bench.register("addressing", "vertical");
  await bench.page.click("text=Wiring");
  await bench.page.uncheck("#strap-SA0");
  await bench.says("#findings", /no-ack/);

  await bench.page.click("#open");
  await bench.page.click("#open-list >> text=dot.trace");
  await bench.sees(() => bench.page.inputValue("#chip"), "ssd1812");
});

pageTest(
  "pasted source code is played, on the chip and the module that are chosen",
  files,
  ["dot.trace"],
  async (bench) => {
    await bench.give(null, "sendCommand(0x8D); sendCommand(0x14);\nsendCommand(0x81); sendCommand(50);\n");
    await bench.register("contrast", "50 (32h)");
    await bench.says("#listing", /line 2: sendCommand\(0x81\)/);
    await bench.page.selectOption("#chip", "ssd1306");
    await bench.says("#module option", /oled-72x40/);
    await bench.page.selectOption("#module", "oled-72x40");
    await bench.says("#registers", /contrast/);
    await bench.sees(() => bench.page.locator("#picture").evaluate(({ width, height }) => [width, height]), [72, 40]);

    const { name, bytes } = await bench.save("#save-trace");
    assert.match(bytes.toString(), /^chip ssd1306\npanel oled-72x40\n/m);
    assert.equal(JSON.parse(bench.run("inspect", name, "--json")).registers.contrast, 50);
  },
);

pageTest("bad input shows its cause, and the last good picture stays", files, ["dot.trace"], async (bench) => {
  const { page } = bench;
  await bench.shows([[0, 0]], [0]);
  await page.click("#open");
  await page.click("#open-text");
  await page.fill("#paste-text", "sendCommand(0xAE);\nsendCommand(LEVEL);\n");
  await page.click("#paste-open");
  await bench.says(".message.error", /pasted text:2: .*LEVEL.*Still showing dot.trace/s);
  await page.setInputFiles("#file", {
    name: "empty.sr",
    mimeType: "application/zip",
    buffer: Buffer.from("PK\x03\x04"),
  });
  await bench.says(".message.error", /^empty.sr: /);
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(Array(257).fill(new Blob([new Uint8Array(2 ** 20)])), "big.vcd"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  });
  await bench.says(".message.error", /big.vcd is larger than the limit of 256 MiB/);
  await bench.shows([[0, 0]], [0]);
  await bench.says("#row-3", /data 01/);

  await page.click("text=Go back");
  await bench.says("#name", "dot.trace");
  await bench.sees(() => page.inputValue("#chip"), "ssd1812");
  await page.selectOption("#chip", "ssd0858");
  await bench.says(".message.error", /only I2C.*Still showing dot.trace on the ssd1812/s);
  await page.click("text=Go back");
  await bench.sees(() => page.inputValue("#chip"), "ssd1812");
  appendFileSync(bench.at("dot.trace"), "data 01\n");
  await bench.shows([[1, 0]], [0]);
});

pageTest("markup in a file's name, its lines and its errors stays text", files, ["dot.trace"], async (bench) => {
  const markup = "<img src=x onerror=alert(1)><i id=planted>";
  await bench.give(`${markup}.trace`, `${DOT}cmd 0x81, 50 # ${markup}\n`);
  await bench.says("#name", `${markup}.trace`);
  await bench.says("#row-4", /# <img src=x onerror=alert\(1\)><i id=planted>/);
  await bench.says(".message", /<i id=planted>.trace:4: 50 is hex/);
  await bench.give("bad.trace", `${DOT}${markup}\n`);
  await bench.says(".message.error .excerpt", markup);
  assert.equal(await bench.page.locator("#planted, img[onerror]").count(), 0);
});

const blink = { "blink.trace": `${DOT}wait 100ms\ncmd A7\nwait 100ms\n` };

pageTest("the saved pictures are those of the command line", blink, ["blink.trace"], async (bench) => {
  await bench.page.click("#row-3");
  const exact = await bench.save("#save-exact");
  assert.equal(exact.name, "blink-line-3.png");
  bench.run("run", "blink.trace", "--until", "3", "--expect", exact.name);

  await bench.page.click("#view-glass");
  const scale = (await bench.page.innerText('#picture-zoom [title="Fit"]')).replace("×", "");
  for (const [item, options] of [
    ["#save-png", ["--until", "3", "--out", "wanted.png"]],
    ["#save-gif", ["--out", "wanted.gif"]],
  ]) {
    bench.run("run", "blink.trace", "--view", "glass", "--scale", scale, ...options);
    assert.ok((await bench.save(item)).bytes.equals(readFileSync(bench.at(options.at(-1)))), item);
  }
});
