// Saves the picture, a film or the trace.

import * as api from "./api.js";
import { make, part } from "./dom.js";
import { baseName } from "./format.js";
import { state, trace, update } from "./store.js";

/** A film has many pictures, so it is saved at no larger a scale than this. */
const FILM_SCALE = 4;

/**
 * @param {"png" | "gif" | "trace"} format
 * @param {string} view
 * @param {number} scale
 */
async function save(format, view, scale) {
  part("save-menu").hidePopover();
  const stem = baseName(trace()?.name ?? "").replace(/\.\w*$/, "") || "comseg";
  const where = format === "png" && state.place.line !== undefined ? `-line-${state.place.line}` : "";
  update({ activity: "saving…" });
  await api.attempt(async () => {
    const href = URL.createObjectURL(await api.save({ ...state.place, format, view, scale }));
    make("a", { href, download: `${stem}${where}.${format}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  });
  update({ activity: null });
}

part("save-png").onclick = () => save("png", state.view, state.zoom);
part("save-exact").onclick = () => save("png", "ideal", 1);
part("save-gif").onclick = () => save("gif", state.view, Math.min(state.zoom, FILM_SCALE));
part("save-trace").onclick = () => save("trace", "ideal", 1);
