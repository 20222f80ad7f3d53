// Moves through the trace, and fetches the moment for the place that the user wants.

/** @import { Place } from "./types.js" */

import * as api from "./api.js";
import { whenChanged } from "./dom.js";
import { state, trace, update, watch } from "./store.js";

/** The server draws the glass view with at most this scale and these pixels, and the page enlarges that. */
const SCALE_LIMIT = 8;
const PIXEL_LIMIT = 700_000;

/** The largest scale that divides the zoom, so that every image pixel is as large as the others. */
function glassScale() {
  const pixels = (trace()?.width ?? 1) * (trace()?.height ?? 1);
  let scale = Math.min(SCALE_LIMIT, Math.floor(Math.sqrt(PIXEL_LIMIT / pixels))) || 1;
  while (state.zoom % scale !== 0) scale -= 1;
  return scale;
}

const query = () => ({ ...state.place, view: state.view, scale: state.view === "glass" ? glassScale() : 1 });

/** Resolves once the moment on show is that of the present place. */
export const refresh = api.latestOnly(async () => {
  if (trace()) update({ moment: await api.moment(query()) });
});

const refreshIfDue = whenChanged(() => refresh());
watch(["place", "view", "zoom", "status"], () => {
  // More lines at the end do not change an earlier moment.
  const isNearEnd = state.place.line === undefined || state.place.line + 8 > (trace()?.lines ?? 0);
  refreshIfDue([query(), trace()?.id, isNearEnd && trace()?.revision]);
});

// A file that is read again keeps its place, and another begins at its end.
const noteName = whenChanged(() => update({ place: {}, isPlaying: false, chosenPixel: null }));
watch(["status"], () => noteName(trace()?.name ?? null));

/** @param {Place} place */
export const go = (place) => update({ place, isPlaying: false });

/** @param {number} line */
export const goToLine = (line) => go({ line: Math.max(0, Math.min(line, trace()?.lines ?? 0)), since: 0 });

export const goToEnd = () => go({});

export const isAtEnd = () => state.place.line === undefined && state.place.time === undefined;

export function currentLine() {
  const last = trace()?.lines ?? 0;
  return Math.min(last, isAtEnd() ? last : (state.place.line ?? state.moment?.line ?? 0));
}

/** @param {number} lines */
export function stepLines(lines) {
  const isWithinLine = state.place.byte !== undefined && state.place.byte < (state.moment?.bytes ?? 0);
  goToLine(currentLine() + lines - Number(lines > 0 && isWithinLine));
}

/** @param {1 | -1} direction */
export async function stepByte(direction) {
  await refresh();
  const { line = 0, byte = 0, bytes = 0 } = state.moment ?? {};
  const next = byte + direction;
  if (next >= 1 && next <= bytes) go({ line, byte: next, since: next - 1 });
  else if (direction < 0) goToLine(line - 1);
  else if (line < (trace()?.lines ?? 0)) go({ line: line + 1, byte: 1, since: 0 });
}

/** @param {number} seconds */
export const stepTime = (seconds) =>
  go({ time: Math.max(0, (state.place.time ?? state.moment?.seconds ?? 0) + seconds) });

/**
 * Goes to the next finding or the one before, and round at the ends.
 * @param {1 | -1} direction
 */
export function stepFinding(direction) {
  const lines = (trace()?.findings ?? []).map(({ line }) => line).sort((a, b) => (a - b) * direction);
  const line = lines.find((line) => (line - currentLine()) * direction > 0) ?? lines[0];
  if (line !== undefined) goToLine(line);
}
