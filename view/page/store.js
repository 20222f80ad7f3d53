// What the parts of the page share. Each watches the fields that it shows.

/** @import { Catalog, Moment, Pair, Pixel, Place, Status } from "./types.js" */

/**
 * @typedef {object} State
 * @property {Catalog | null} catalog
 * @property {Status | null} status
 * @property {Place} place Where the user wants to be.
 * @property {Moment | null} moment What is on show, which follows `place`.
 * @property {"ideal" | "glass"} view
 * @property {number} zoom Screen pixels for a pixel of the picture.
 * @property {boolean} marksChanges
 * @property {boolean} isPlaying
 * @property {Pair | null} chosenPixel
 * @property {Pixel | null} pixel What is known of it.
 * @property {string | null} failure Why the user's latest request has failed.
 * @property {string | null} activity What the page is waiting for.
 * @property {boolean} isConnected
 */

/** @type {State} */
const current = {
  catalog: null,
  status: null,
  place: {},
  moment: null,
  view: "ideal",
  zoom: 1,
  marksChanges: true,
  isPlaying: false,
  chosenPixel: null,
  pixel: null,
  failure: null,
  activity: null,
  isConnected: true,
};

/** @type {Readonly<State>} */
export const state = current;

/** @type {{ fields: (keyof State)[], listener: () => void }[]} */
const watchers = [];

/**
 * @param {(keyof State)[]} fields
 * @param {() => void} listener
 */
export function watch(fields, listener) {
  watchers.push({ fields, listener });
}

/** @param {Partial<State>} changes */
export function update(changes) {
  const before = { ...current };
  Object.assign(current, changes);
  const due = watchers.filter(({ fields }) => fields.some((field) => before[field] !== current[field]));
  for (const { listener } of due) listener();
}

/** The trace on show. */
export const trace = () => state.status?.document ?? null;

/** Whether the trace is still being read or written. */
export const isMoving = () => state.status?.progress === "reading" || state.status?.progress === "growing";
