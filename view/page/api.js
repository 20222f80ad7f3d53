// The requests to the server.

/** @import { Catalog, Line, Moment, Pixel, Place, Status } from "./types.js" */

import { update } from "./store.js";

/** @typedef {Record<string, string | number | undefined>} Query */

/**
 * @param {string} name
 * @param {Query} query
 * @param {RequestInit} [options]
 */
async function request(name, query, options) {
  const given = Object.entries(query).flatMap(([key, value]) => (value === undefined ? [] : [[key, String(value)]]));
  const response = await fetch(`api/${name}?${new URLSearchParams(given)}`, options);
  if (!response.ok) throw new Error(await response.text());
  return response;
}

/** @returns {Promise<Catalog>} */
export const catalog = async () => (await request("catalog", {})).json();

/**
 * @param {number} [after] It waits for another version than this.
 * @returns {Promise<Status>}
 */
export const status = async (after) => (await request("status", { after })).json();

/**
 * @param {Place & { view: string, scale: number }} query
 * @returns {Promise<Moment>}
 */
export async function moment(query) {
  const buffer = await (await request("moment", query)).arrayBuffer();
  const length = new DataView(buffer).getUint32(0, true);
  const head = JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, 4, length)));
  return { ...head, arrays: new Uint8Array(buffer, 4 + length) };
}

/**
 * @param {number} from
 * @param {number} count
 * @returns {Promise<{ lines: Line[] }>}
 */
export const listing = async (from, count) => (await request("listing", { from, count })).json();

/**
 * @param {Place & { x: number, y: number }} query
 * @returns {Promise<Pixel>}
 */
export const pixel = async (query) => (await request("pixel", query)).json();

/** @param {Query} query */
export const save = async (query) => (await request("save", query)).blob();

/**
 * @param {"open" | "back" | "upload" | "choose"} name
 * @param {Query} query
 * @param {Blob | null} [body]
 */
export const post = (name, query, body = null) => attempt(() => request(name, query, { method: "POST", body }));

/**
 * Does what the user has asked for, and shows why if it fails.
 * @param {() => Promise<unknown>} action
 */
export async function attempt(action) {
  update({ failure: null });
  try {
    await action();
  } catch (error) {
    update({ failure: error instanceof Error ? error.message : String(error) });
  }
}

/**
 * Gives a function that has `load` run. Calls that come while it runs lead to one more run, so a drag or a live trace never
 * builds up a queue.
 * @param {() => Promise<void>} load
 */
export function latestOnly(load) {
  let isDue = false;
  /** @type {Promise<void> | null} */
  let running = null;
  const run = async () => {
    // The calls of one event are gathered.
    await Promise.resolve();
    while (isDue) {
      isDue = false;
      // A request that is too late for its document fails, and the next status brings another.
      await load().catch((error) => console.warn(error));
    }
    running = null;
  };
  return () => {
    isDue = true;
    running ??= run();
    return running;
  };
}

/** @param {number} milliseconds */
export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
