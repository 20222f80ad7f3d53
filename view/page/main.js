// Starts the parts of the page, and follows the server's status.

import * as api from "./api.js";
import { state, update } from "./store.js";
import "./findings.js";
import "./header.js";
import "./keys.js";
import "./messages.js";
import "./opening.js";
import "./pixel.js";
import "./ram.js";
import "./registers.js";
import "./saving.js";
import "./table.js";
import "./timeline.js";

/** A live trace changes hundreds of times a second, and is asked for at most this often, in milliseconds. */
const SHORTEST_POLL = 16;

for (;;) {
  try {
    if (!state.catalog || !state.isConnected) update({ catalog: await api.catalog() });
    const [status] = await Promise.all([
      api.status(state.isConnected ? state.status?.version : undefined).then((status) => {
        update({ status, isConnected: true });
        return status;
      }),
      api.pause(SHORTEST_POLL),
    ]);
    document.title = `${status.input.name} · comseg`;
  } catch (error) {
    console.warn(error);
    update({ isConnected: false });
    await api.pause(1000);
  }
}
