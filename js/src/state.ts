/** The traits, as the browser sees them. Times are offsets from the clock's origin; nodes are codes. */

export type Span = [number, number];
export type Codes = Uint16Array | Uint32Array;
export type Param = string | number | boolean | null;

export interface ModelValue {
  name: string;
  params: Record<string, Param>;
}

export type Family =
  | "ordering"
  | "slicing"
  | "sampling"
  | "embedding"
  | "node_sampling"
  | "snapshots"
  | "flow"
  | "patterns";

export type Control = { name: string; help: string; optional: boolean } & (
  | { kind: "switch" }
  | { kind: "text"; numeric: boolean }
  | { kind: "choice"; choices: Param[] }
  | { kind: "number"; whole: boolean; slider: Span | null; log: boolean; choices: Param[] }
);

export interface FamilyInfo {
  trait: Family;
  title: string;
  models: { name: string; help: string; fields: Control[] }[];
}

export interface ViewInfo {
  name: string;
  title: string;
  help: string;
  models: Family[];
}

export interface ClockInfo {
  origin: string;
  whole: boolean;
  first: number;
  last: number;
  step: number;
  millisPerUnit: number | null;
  zone: string | null;
  shifts: [from: number, by: number][];
}

export type Column = { name: string } & (
  | { numbers: Float64Array }
  | { codes: Codes; texts: string[] }
);

export interface Network {
  labels: string[];
  attributes: string[];
  columns: Column[];
  /** Tells one full state of a stream from the next. */
  serial: number;
  /** Of the whole log, where `labels` and the events are only an overview of it. */
  nodeCount: number;
  eventCount: number;
  directed: boolean;
  static: boolean;
  clock: ClockInfo;
  notes: string[];
}

export interface Groups {
  title: string;
  names: string[];
  /** How many of the groups a legend lists. */
  listed: number;
  colors: string[];
  ofNode: Uint16Array;
  /** Equal for nodes of one group, even where the legend folds groups together; -1 if missing. */
  value: Int32Array;
  ends: [source: string, target: string];
}

export interface Events {
  source: Codes;
  target: Codes;
  /** Sorted. A time or, when `sliced`, the slice's number. */
  position: Float64Array;
  end: Float64Array | null;
  count: Uint32Array | null;
  columns: Column[];
  sliced: boolean;
  merged: number;
  filtered: number;
  /** Whether some events stand for others, by `count`. The note says how. */
  partial: boolean;
  note: string;
  step: number | null;
  /** Whether a stream has added to them since Python ranked them. */
  live?: boolean;
}

export interface Slices {
  bounds: Float64Array;
  summary: string;
}

/** The cells that have events, by slice and then by node. */
export interface Activity {
  slice: Uint32Array;
  node: Codes;
  count: Uint32Array;
  full: number;
  leftOut: number;
}

export interface Histogram {
  title: string;
  labels: string[];
  before: number[];
  after: number[];
}

export interface Comparison {
  columns: string[];
  metrics: { name: string; title: string; cells: string[] }[];
  /** For each sample, its score on each metric. */
  fidelity: number[][];
  histograms: Histogram[];
  supernodes: {
    ofNode: Int32Array;
    xy: Float32Array;
    leftOut: number;
    size: number[];
    kept: number[];
    group: number[];
    links: [number, number][];
    keptLinks: boolean[];
  };
}

export type Energy = "gradient" | "entropy" | "inversions";

export interface Flow {
  nodes: Int32Array;
  /** A row for each slice, with a column for each of `nodes`. */
  ranks: Codes;
  values: Float32Array;
  metric: string;
  note: string;
  legend: { title: string; names: string[]; colors: string[] };
  /** `widths` are those of full carving. */
  energies: Record<Energy, { values: Float32Array; widths: Float64Array; critical: number[] }>;
}

export interface Diagram {
  slice: number;
  nodes: Int32Array;
  xy: Float32Array;
  ends: Uint16Array;
  negative: Uint8Array;
  leftOut: number;
}

type CellColumn =
  "slice" | "circle" | "pattern" | "previous" | "change" | "size" | "pieces" | "matched";

export interface Patterns {
  names: string[];
  /** The one slice that `edges` holds, if all were too many. */
  onlySlice: number | null;
  leftOut: number;
  xy: Float32Array;
  radius: Float32Array;
  /** The circle of each node, or -1. */
  ofNode: Int32Array;
  kinds: { name: string; glyph: [number, number][]; color: string }[];
  /** By slice, then by circle. A pattern is -1 where the partition is absent. */
  cells: Record<CellColumn, Int32Array> & { score: Float32Array };
  edges: { slice: Uint32Array; source: Codes; target: Codes };
}

/** A stream's new events and nodes. The first after each full state has the number 1. */
export interface Update extends Pick<Events, "source" | "target" | "position" | "end"> {
  base: number;
  number: number;
  weight: Float64Array | null;
  labels: string[];
  groups: Groups | null;
  held: number;
  last: number;
  step: number;
}

export interface Viewport {
  zoom: number;
  x: number;
  y: number;
}

export interface State extends Record<Family, ModelValue | null> {
  views: string[];
  /** True for a mapping or a function, which only Python holds. */
  color: string | true | null;
  event_color: string | null;
  palette: Record<string, string> | null;
  time_range: Span | null;
  selected_nodes: number[];
  include_neighbors: boolean;
  current_slice: number | null;
  sample_rate: number;
  event_filter: "all" | "within" | "between";
  time_axis: "auto" | "continuous" | "slices";
  time_zoom: Span | null;
  row_zoom: Span | null;
  selected_slices: number[];
  node_sample_rate: number;
  node_sample_scope: "all" | "brush";
  node_size: "events" | "degree" | "betweenness";
  graph_mode: "overlay" | "side by side" | "sample";
  show_disks: boolean;
  carving: number;
  flow_stage: "tiles" | "lines" | "lic" | "final";
  flow_energy: Energy;
  height: number;
  theme: "auto" | "light" | "dark";
  _viewports: Record<string, Viewport>;
  _progress: { task: string; fraction: number | null } | null;
  _error: string;
  _code: string;
  _history: { undo: boolean; redo: boolean; changes: number } | null;
  paused: boolean;
  _stream: {
    total: number;
    held: number;
    late: number;
    policy: "insert" | "drop" | "raise";
    older: Float32Array;
    olderFrom: number;
  } | null;

  _network: Network;
  _groups: Groups;
  _controls: { views: ViewInfo[]; families: FamilyInfo[] };
  _events: Events;
  _rows: { ofNode: Int32Array } | null;
  _ranking: { rank: Int32Array; eligible: number } | null;
  _event_groups: {
    choices: string[];
    shown: { names: string[]; colors: string[]; ofEvent: Uint16Array } | null;
  } | null;
  _slices: Slices | null;
  _activity: Activity | null;
  _snapshots: { xy: Float64Array; caption: string; events: Float64Array; ramp: string[] } | null;
  _graph: { xy: Float32Array; ends: Codes; leftOut: number } | null;
  _graph_events: { edge: Int32Array } | null;
  _node_sizes: { name: string; values: Float64Array | null } | null;
  _node_sample: {
    count: number;
    nodes: Uint8Array;
    edges: Uint8Array;
    radii: Float32Array | null;
  } | null;
  _comparison: Comparison | null;
  _flow: Flow | null;
  _flow_image: { pixels: Uint8Array; width: number; places: Float64Array; span: Span } | null;
  _flow_diagrams: {
    diagrams: Diagram[];
    bundles: [node: number, first: number, second: number][][];
  } | null;
  _patterns: Patterns | null;
  _embedding: { xy: Float64Array; caption: string } | null;
}
