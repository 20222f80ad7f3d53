// Plays the trace in the chip's own time, or line by line.

import { find, part } from "./dom.js";
import { state, trace, update, watch } from "./store.js";
import { currentLine, goToEnd, isAtEnd, refresh } from "./travel.js";

/** Line by line, a trace takes about this many seconds, unless that is slower than the rate below. */
const LINES_SECONDS = 8;
const LEAST_LINES_A_SECOND = 5;

const speed = find("speed", HTMLSelectElement);
/** It counts the plays, so that one that has been paused does not go on beside the next. */
let plays = 0;

export function togglePlay() {
  update({ isPlaying: !state.isPlaying });
}

/**
 * Calls `advance` with the seconds since the frame before, and shows its place, until it returns false.
 * @param {(seconds: number) => boolean} advance
 * @returns {Promise<boolean>} Whether it has reached its end.
 */
async function animate(advance) {
  const own = plays;
  let latest = performance.now();
  for (;;) {
    await refresh();
    await new Promise(requestAnimationFrame);
    if (!state.isPlaying || own !== plays) return false;
    const now = performance.now();
    // A tab that has been hidden goes on where it was.
    if (!advance(Math.min(now - latest, 250) / 1000)) return true;
    latest = now;
  }
}

function playLines() {
  const last = trace()?.lines ?? 0;
  let line = currentLine() < last ? currentLine() : 0;
  update({ place: { line } });
  return animate((seconds) => {
    line += seconds * Math.max(LEAST_LINES_A_SECOND, last / LINES_SECONDS);
    update({ place: { line: Math.min(Math.floor(line), last) } });
    return line < last + 1;
  });
}

async function playTime() {
  let time = isAtEnd() || state.moment?.isOver ? 0 : (state.moment?.seconds ?? 0);
  update({ place: { time } });
  const hasEnded = await animate((seconds) => {
    if (state.moment?.isOver || speed.value === "lines") return false;
    time += seconds * Number(speed.value);
    update({ place: { time } });
    return true;
  });
  // Only waits take time, so in a trace without one there would be nothing to see.
  return hasEnded && (time === 0 || speed.value === "lines") ? playLines() : hasEnded;
}

watch(["isPlaying"], async () => {
  plays += 1;
  part("play").textContent = state.isPlaying ? "Pause" : "Play";
  if (state.isPlaying && (await (speed.value === "lines" ? playLines() : playTime()))) goToEnd();
});
speed.onchange = () => part("play").focus();
part("play").onclick = togglePlay;
