// What the server sends. `src/answer` makes it.

export type Pair = [number, number];

export interface Catalog {
  chips: {
    name: string;
    description: string;
    buses: string[];
    modules: { name: string; description: string }[];
    /** Whether it can be shown without a module, in pin order. */
    hasOwnGlass: boolean;
  }[];
  /** The name of the file that the command line has given. */
  given: string | null;
  uploadLimit: number;
}

export interface Status {
  version: number;
  /** What is being read, with what the user has chosen for it. */
  input: { name: string; kind: "trace" | "capture" | "source code"; chip: string | null; bus: string | null };
  progress: "reading" | "growing" | "watching" | "complete";
  problem: { message: string; excerpt: string | null; isWaiting: boolean } | null;
  /** The latest input that could be read. */
  document: Trace | null;
}

export interface Trace {
  id: number;
  name: string;
  /** Another input, or another choice, has been asked for since. */
  isEarlier: boolean;
  chip: string;
  /** A bundled module's name, or "file". */
  module: string | null;
  straps: { name: string; isHigh: boolean }[];
  isPaper: boolean;
  width: number;
  height: number;
  lines: number;
  /** Changes whenever the text does. */
  revision: number;
  seconds: number;
  /** The likely chips, if the chip has been guessed. */
  guesses: string[] | null;
  notes: string[];
  findings: Finding[];
  checkedLine: number | null;
}

export interface Finding {
  rule: string;
  line: number;
  count: number;
  message: string;
  effect: string;
  fix: string;
  modules: string[];
}

/** After a line or some of its bytes, with the changes `since` an earlier byte; or at a time. With neither it is the end. */
export type Place = { line?: number; byte?: number; since?: number; time?: number };

export interface Moment {
  document: number;
  line: number;
  byte: number;
  bytes: number;
  seconds: number;
  /** Later than `seconds` if the picture is that after an update or a timer has ended. */
  pictureSeconds: number;
  /** Nothing will change any more. */
  isOver: boolean;
  note: string | null;
  /** `samples` and `changes` are the start and the length of a part of `arrays`. */
  picture: { width: number; height: number; scale: number; channels: number; samples: Pair; changes: Pair | null };
  registers: { name: string; value: string; was: string | null }[];
  memories: Memory[];
  waveform: Chart | null;
  arrays: Uint8Array;
}

export interface Memory {
  name: string;
  columns: number;
  rows: number;
  rowWord: string;
  /** The pixels of a cell, across and down. */
  cellSize: Pair;
  /** The highest red, green and blue, if a cell is a colour. */
  levels: [number, number, number] | null;
  pointer: Pair;
  window: [Pair, Pair] | null;
  cells: Pair;
}

export interface Chart {
  caption: string;
  /** A piece is its seconds, and the value at its start and at its end unless the electrode floats. */
  strips: { name: string; unit: string; pieces: [number, Pair | null][] }[];
  now: number | null;
}

export interface Line {
  line: number;
  text: string;
  /** `end` is the line at which an entry ends, and that line's bytes up to there. */
  entries: { bytes: string; name: string; meaning: string; end: Pair }[];
  omitted: number;
}

export interface Pixel {
  x: number;
  y: number;
  color: [number, number, number];
  sources: { ram: number; at: Pair; bit: number | null; value: number; line: number | null }[];
  /** On e-paper: the last update that has driven the pixel, or else the latest. */
  update: { line: number; hasDriven: boolean; isLatest: boolean } | null;
  waveform: Chart;
}
