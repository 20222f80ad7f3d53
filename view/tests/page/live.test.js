// Following a trace while it is written.

import assert from "node:assert/strict";
import { appendFileSync, renameSync, writeFileSync } from "node:fs";
import { pageTest } from "./suite.js";

const START = "chip st7567\ncmd 2F AF\n";
const ROW = [
  [0, 0],
  [1, 0],
  [2, 0],
];

pageTest(
  "a file is followed from before it exists, through a cut line and a replacement",
  {},
  ["run.trace", "--wait"],
  async (bench) => {
    const file = bench.at("run.trace");
    await bench.says(".message", /run.trace does not exist/);
    writeFileSync(file, `${START}data 01\n`);
    await bench.shows(ROW, [0, 255, 255]);
    appendFileSync(file, "data 01\ndata 1");
    await bench.says(".message", /run.trace:5: the line has no end yet/);
    await bench.shows(ROW, [0, 0, 255]);
    appendFileSync(file, "1\n");
    await bench.shows(ROW, [0, 0, 0]);
    await bench.isAtLine(5);
    await bench.says(".message", "");

    writeFileSync(bench.at("new.trace"), `${START}data 00 01\n`);
    renameSync(bench.at("new.trace"), file);
    await bench.shows(ROW, [255, 0, 255]);
    writeFileSync(file, `${START}data 01 0G\n`);
    await bench.says(".message.error", /run.trace:3: 0G is not a byte.*\s+data 01 0G/);
    await bench.shows(ROW, [255, 0, 255]);
  },
);

pageTest("the standard input is followed, and an earlier moment stays while it grows", {}, ["-"], async (bench) => {
  bench.process.stdin.write(`${START}data 01\n`);
  await bench.shows(ROW, [0, 255, 255]);
  await bench.page.click("#row-3");
  bench.process.stdin.write("data 01\n");
  await bench.says("#row-4", /data 01/);
  await bench.isAtLine(3);
  await bench.shows(ROW, [0, 255, 255]);
  await bench.page.click("#last");
  bench.process.stdin.end("data 01\n");
  await bench.shows(ROW, [0, 0, 0]);
  assert.equal(bench.process.exitCode, null);

  bench.process.kill();
  await bench.says(".message.error", /comseg does not answer/);
  await bench.shows(ROW, [0, 0, 0]);
});
