// One browser for the tests of a file, and a workbench for each of them.

import { after, test } from "node:test";
import { launch, Workbench } from "./workbench.js";

const browser = await launch();
after(() => browser.close());

/** Runs the last argument on `comseg view OPTIONS` in a folder with `files`. Before it may come the browser's settings. */
export function pageTest(name, files, options, ...rest) {
  test(name, async () => {
    const bench = new Workbench(files);
    try {
      await rest.at(-1)(await bench.open(browser, options, rest.at(-2)));
    } finally {
      await bench.close();
    }
  });
}
