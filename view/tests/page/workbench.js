// Starts the program and a browser, as a user does. COMSEG names the program, and CHROMIUM the browser unless it is on the PATH.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";

export const COMSEG = resolve(process.env.COMSEG ?? "../target/debug/comseg");

export function launch() {
  const candidates = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? candidates.find(existsSync);
  assert.ok(executablePath, "install chromium, or name it in CHROMIUM");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** A folder, `comseg view` running in it, and its page. */
export class Workbench {
  folder = mkdtempSync(join(tmpdir(), "comseg-page-"));
  /** What the page has thrown, or has asked of another address. */
  faults = [];

  constructor(files = {}) {
    for (const [name, text] of Object.entries(files)) writeFileSync(this.at(name), text);
  }

  async open(browser, options, context = {}) {
    this.process = spawn(COMSEG, ["view", "--no-open", ...options], { cwd: this.folder });
    [this.url] = await once(createInterface(this.process.stdout), "line");
    this.page = await browser.newPage({ viewport: { width: 1366, height: 700 }, ...context });
    this.page.setDefaultTimeout(20_000);
    this.page.on("pageerror", (error) => this.faults.push(error.stack));
    this.page.on("request", (request) => request.url().includes(this.url) || this.faults.push(request.url()));
    await this.page.goto(this.url);
    return this;
  }

  async close() {
    await this.page?.close();
    this.process?.kill();
    rmSync(this.folder, { recursive: true });
    assert.deepEqual(this.faults, []);
  }

  at(name) {
    return join(this.folder, name);
  }

  run(...options) {
    return execFileSync(COMSEG, options, { cwd: this.folder, encoding: "utf8", stdio: "pipe" });
  }

  /** Waits until `look` gives `expected`, or something that matches it. */
  async sees(look, expected) {
    const deadline = Date.now() + 20_000;
    for (;;) {
      const actual = await look();
      try {
        return expected instanceof RegExp ? assert.match(actual, expected) : assert.deepEqual(actual, expected);
      } catch (error) {
        if (Date.now() > deadline) throw error;
      }
      await this.page.waitForTimeout(20);
    }
  }

  says(selector, expected) {
    return this.sees(async () => (await this.page.locator(selector).allInnerTexts()).join("\n"), expected);
  }

  /** The red, green, blue and alpha at an x and a y of a canvas. */
  color(selector, x, y) {
    const read = (canvas, at) => [...canvas.getContext("2d").getImageData(...at, 1, 1).data];
    return this.page.locator(selector).evaluate(read, [x, y]);
  }

  /** The red of some pixels of the picture. */
  shows(pixels, expected) {
    const look = () => Promise.all(pixels.map(async (at) => (await this.color("#picture", ...at))[0]));
    return this.sees(look, expected);
  }

  register(name, expected) {
    return this.says(`#registers div:has(dt:text-is("${name}")) dd`, expected);
  }

  isAtLine(line) {
    return this.sees(
      () => this.page.locator('.row[aria-selected="true"]').getAttribute("id"),
      new RegExp(`^row-${line}(-|$)`),
    );
  }

  /** Clicks the middle of a pixel of an image that is `size` pixels large. */
  async clickPixel(selector, [x, y], [width, height]) {
    const box = await this.page.locator(selector).boundingBox();
    await this.page.mouse.click(box.x + ((x + 0.5) * box.width) / width, box.y + ((y + 0.5) * box.height) / height);
  }

  /** Drops a file on the page, or pastes text if there is no name. */
  give(name, text) {
    return this.page.evaluate(
      ([name, text]) => {
        const data = new DataTransfer();
        if (name) data.items.add(new File([text], name));
        else data.setData("text/plain", text);
        const options = { dataTransfer: data, clipboardData: data, bubbles: true, cancelable: true };
        document.body.dispatchEvent(name ? new DragEvent("drop", options) : new ClipboardEvent("paste", options));
      },
      [name, text],
    );
  }

  /** Uses an item of the Save menu, keeps the file in the folder, and gives its name and its bytes. */
  async save(item) {
    await this.page.click("#save");
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.page.click(item)]);
    const name = download.suggestedFilename();
    await download.saveAs(this.at(name));
    return { name, bytes: readFileSync(this.at(name)) };
  }
}
