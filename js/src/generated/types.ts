// Generated from Python by `make bundle`. Do not edit.

/**
 * One column's condition: a range [low, high) with None for an open end, or else values.
 *
 * Nodes are codes, dates are milliseconds on the wall clock, and durations are stored lengths.
 */
export interface FilterValue {
  column: string;
  isRange: boolean;
  items: (string | number | null)[];
}

/** A note, with its times as offsets and its nodes as codes. */
export interface AnnotationValue {
  text: string;
  range: [number, number] | null;
  nodes: number[];
}

/** A model as the name of its class and those of its fields that JSON can hold. */
export interface ModelValue {
  name: string;
  params: Record<string, string | number | boolean | null>;
}

/** The pan and zoom of a view of a plane. */
export interface Viewport {
  zoom: number;
  x: number;
  y: number;
}

/**
 * What Python is working on, and how far it is, if that is known.
 *
 * The task is that of the first of `views`, and the others wait. `state` is "cell" for a cell's
 * work, which only an interrupt can stop.
 */
export interface Progress {
  task: string;
  fraction: number | null;
  views: string[];
  state: "cell" | "background" | "stopped";
}

/** Whether undo and redo are possible. `changes` counts every move. */
export interface HistoryInfo {
  undo: boolean;
  redo: boolean;
  changes: number;
}

/**
 * The groups that colour the nodes. A legend lists the first `listed` of them.
 *
 * `value` is equal for the nodes of one group, even where the legend folds groups together, and
 * -1 where it is missing.
 */
export interface Groups {
  title: string;
  remark: string;
  names: string[];
  listed: number;
  colors: string[];
  ofNode: Uint16Array;
  value: Int32Array;
}

/**
 * A stream's new events and nodes, and how many events the browser should hold afterwards.
 *
 * It extends the full state whose serial is `base`. The first after that state has `number` 1.
 */
export interface Update {
  base: number;
  number: number;
  source: Uint16Array | Uint32Array;
  target: Uint16Array | Uint32Array;
  position: Float64Array;
  end: Float64Array | null;
  weight: Float64Array | null;
  labels: string[];
  groups: Groups | null;
  held: number;
  last: number;
  step: number;
}

/** A column of numbers, with NaN where one is missing. */
export interface NumberColumn {
  name: string;
  numbers: Float64Array;
}

/**
 * A column as an index into `texts` for each row. Text 0 stands for a missing value.
 *
 * If the texts are dates, `millis` has each as milliseconds since 1970 on its own wall clock.
 */
export interface TextColumn {
  name: string;
  codes: Uint16Array | Uint32Array;
  texts: string[];
  millis: Float64Array | null;
}

/**
 * How to read offsets. `origin` is text, as it may be too large for a number.
 *
 * Each of `shifts` says from which instant local time is how far ahead of UTC, in milliseconds.
 */
export interface ClockInfo {
  origin: string;
  whole: boolean;
  first: number;
  last: number;
  step: number;
  millisPerUnit: number | null;
  zone: string | null;
  shifts: [number, number][];
}

/**
 * The nodes and the clock. The counts are of the whole log, even where this is an overview.
 *
 * `serial` tells one full state of a stream from the next. `ids` is null if the labels are
 * the ids, and those are text. `filterColumns` names what `filters` may use.
 */
export interface Network {
  labels: string[];
  ids: NumberColumn | TextColumn | null;
  attributes: string[];
  columns: (NumberColumn | TextColumn)[];
  serial: number;
  nodeCount: number;
  eventCount: number;
  directed: boolean;
  static: boolean;
  clock: ClockInfo;
  notes: string[];
  filterColumns: string[];
}

/** A view that the user can open, the settings whose models shape it, and its payloads. */
export interface ViewInfo {
  name: string;
  title: string;
  help: string;
  models: string[];
  needs: string[];
}

/** A checkbox. */
export interface SwitchControl {
  name: string;
  help: string;
  optional: boolean;
  kind: "switch";
}

/** A text box, which may also take a number. */
export interface TextControl {
  name: string;
  help: string;
  optional: boolean;
  kind: "text";
  numeric: boolean;
}

/** A menu. */
export interface ChoiceControl {
  name: string;
  help: string;
  optional: boolean;
  kind: "choice";
  choices: (string | number | boolean | null)[];
}

/** A number box, with a slider if the range is known. `choices` are words that it also takes. */
export interface NumberControl {
  name: string;
  help: string;
  optional: boolean;
  kind: "number";
  whole: boolean;
  slider: [number, number] | null;
  log: boolean;
  choices: (string | number | boolean | null)[];
}

/** A model that the user can choose, with a control for each of its fields. */
export interface ModelInfo {
  name: string;
  help: string;
  fields: (SwitchControl | TextControl | ChoiceControl | NumberControl)[];
}

/** A setting that holds a model, and the models that the user can choose for it. */
export interface FamilyInfo {
  trait: string;
  title: string;
  models: ModelInfo[];
}

/** A setting's control. A choice is a value and its text. */
export interface SettingInfo {
  control: "menu" | "checkbox" | "slider";
  label: string;
  tooltip: string;
  inBrowser: boolean;
  choices: ([string | boolean, string])[];
}

/** What the toolbar and Parameters offer. */
export interface Controls {
  views: ViewInfo[];
  families: FamilyInfo[];
  settings: Record<string, SettingInfo>;
}

/**
 * The drawable events, sorted by `position`: a time or, when `sliced`, a slice's number.
 *
 * When `partial`, some events stand for others, by `count`, and `note` says how.
 */
export interface Events {
  source: Uint16Array | Uint32Array;
  target: Uint16Array | Uint32Array;
  position: Float64Array;
  end: Float64Array | null;
  count: Uint32Array | null;
  columns: (NumberColumn | TextColumn)[];
  columnsLeftOut: string[];
  sliced: boolean;
  merged: number;
  filtered: number;
  partial: boolean;
  exactInView: boolean;
  note: string;
  step: number | null;
}

/** The events before slicing and `event_filter`. Row `rows[i]` is drawn as `drawnAs[i]`. */
export interface Log {
  events: Events;
  rows: Uint32Array;
  drawnAs: Uint32Array;
}

/**
 * The time at which each slice begins, and at which the last ends.
 *
 * `isSpare` is true in a page that holds them only in case its reader traces or follows time.
 */
export interface Slices {
  bounds: Float64Array;
  summary: string;
  isSpare: boolean;
}

/** Whether each node, and each edge of the graph, is kept, and any disk round each node. */
export interface NodeSample {
  count: number;
  nodes: Uint8Array;
  edges: Uint8Array;
  radii: Float32Array | null;
}

/**
 * A stream's counts. `older` counts the events no longer held, from the time `olderFrom`.
 *
 * `paused` lags behind the setting in the browser for as long as a cell keeps the kernel busy.
 */
export interface Stream {
  total: number;
  held: number;
  late: number;
  policy: "insert" | "drop" | "raise";
  older: Float32Array;
  olderFrom: number;
  paused: boolean;
}

/**
 * When, from which node and in how many steps each node is reached. The steps are -1 if it is not.
 *
 * `moments` has the times of all reached nodes, drawn or not, in order. Going backward they are
 * negated, so that they always rise.
 */
export interface ArrivalsInfo {
  time: Float64Array;
  via: Int32Array;
  hops: Int32Array;
  moments: Float64Array;
}

/**
 * How many of the runs infect each node in each slice, where any does, and the curve.
 *
 * `isIdle` says that the seeds have no event while they are infectious.
 */
export interface OutbreaksInfo {
  runs: number;
  isIdle: boolean;
  slice: Uint32Array;
  node: Uint32Array;
  count: Uint32Array;
  time: Float64Array;
  mean: Float64Array;
  low: Float64Array;
  high: Float64Array;
}

/** The longest wait, and Python's result if the browser needs it, with the `moments` of shuffles. */
export interface Trace {
  wait: number | null;
  arrivals: ArrivalsInfo | null;
  shuffled: Float64Array[];
  outbreaks: OutbreaksInfo | null;
}

/**
 * The row of each node, or -1 if the node sample drops it. Bands of other nodes come last.
 *
 * `edges` says where each row begins and the last ends, or is null if all are 1 high. `busiest`
 * lists the nodes from the most events down.
 */
export interface Rows {
  ofNode: Int32Array;
  bands: string[];
  edges: Float64Array | null;
  busiest: Int32Array;
  order: string;
}

/** A stretch of time that is drawn only `width` long. A gap has no events in it. */
export interface FoldInfo {
  start: number;
  stop: number;
  width: number;
  isGap: boolean;
}

/** The folds of continuous time, in order, and the stretch that one instant stands for. */
export interface Axis {
  folds: FoldInfo[];
  slot: number;
}

/** The events from left to right, and how far each is from the middle of its slot, in slots. */
export interface SpreadInfo {
  order: Uint32Array;
  shift: Float32Array;
}

/** Whether the whole log can be read as lines, and how simultaneous ones are spread, if at all. */
export interface Lines {
  readWell: boolean;
  spread: SpreadInfo | null;
}

/**
 * All of a log's events by row and stretch of time, sorted by `position`, a stretch's middle.
 *
 * A `key` is a node, or the number of nodes plus that of a band.
 */
export interface EndTotals {
  position: Float64Array;
  width: number;
  key: Uint32Array;
  both: Float32Array;
  sent: Float32Array;
  received: Float32Array;
}

/** Each event's place in the sampler's preference. A rate keeps that share of `eligible`. */
export interface Ranking {
  rank: Int32Array;
  eligible: number;
}

/** The groups of the event column that colours the lines. */
export interface EventColors {
  names: string[];
  colors: string[];
  ofEvent: Uint16Array;
}

/** The columns that could colour the lines, and the groups of the one that does. */
export interface EventGroups {
  choices: string[];
  groups: EventColors | null;
}

/** The cells that have events, by slice and then by node. `full` events give the darkest shade. */
export interface Activity {
  slice: Uint32Array;
  node: Uint16Array | Uint32Array;
  count: Uint32Array;
  full: number;
  leftOut: number;
}

/** The nodes' points, and whether their distances mean so little that they may be stretched. */
export interface Embedding {
  xy: Float64Array;
  caption: string;
  mayStretch: boolean;
}

/** What a point's area follows. Without `values`, the browser counts the selected events. */
export interface NodeSizes {
  name: string;
  values: Float64Array | null;
}

/**
 * A point for each slice, with its number of events, and the colours from first to last.
 *
 * `landmarks` are the slices to label with their times, the most telling first.
 */
export interface Snapshots {
  xy: Float64Array;
  caption: string;
  events: Float64Array;
  ramp: string[];
  landmarks: number[];
}

/** Each node's place, each edge's two ends, and how many edges were too many to draw. */
export interface Graph {
  xy: Float32Array;
  ends: Uint16Array | Uint32Array;
  leftOut: number;
}

/** The edge of each event of the log, or -1 if it has none, so that edges follow the brush. */
export interface GraphEvents {
  edge: Int32Array;
}

/** One metric, as text for each column of the table. */
export interface MetricRow {
  name: string;
  title: string;
  cells: string[];
}

/** The share of the original, and of the sample, under each label. */
export interface Histogram {
  title: string;
  labels: string[];
  before: number[];
  after: number[];
}

/** The largest communities as circles, and the links between them. `ofNode` is -1 elsewhere. */
export interface Supernodes {
  ofNode: Int32Array;
  xy: Float32Array;
  leftOut: number;
  size: number[];
  kept: number[];
  group: number[];
  links: [number, number][];
  keptLinks: boolean[];
}

/** The kept nodes of each circle, split by the sample's components, and the kept links among those. */
export interface Pieces {
  community: number[];
  size: number[];
  xy: Float32Array;
  links: [number, number][];
  componentCount: number;
}

/** The table and the charts. `fidelity` has each sample's score on each metric. */
export interface SampleScores {
  columns: string[];
  metrics: MetricRow[];
  fidelity: number[][];
  histograms: Histogram[];
  supernodes: Supernodes;
  pieces: Pieces;
}

/** A row of the table of models. One without a model is what they are measured against. */
export interface RivalRow {
  name: string;
  color: string;
  model: ModelValue | null;
  isCurrent: boolean;
  cells: string[];
}

/** A chart. Places are shares of its axes, and a curve or the backdrop is x, y, x, y, ... */
export interface ChartInfo {
  title: string;
  xTitle: string;
  xTicks: [number, string][];
  yTicks: [number, string][];
  curves: Float32Array[];
  backdrop: Float32Array;
  marker: number | null;
}

/**
 * Models for the setting `trait`. Adopting a sampler also sets its `rate`.
 *
 * A column is its heading and its tooltip.
 */
export interface Rivals {
  trait: "sampling" | "slicing" | "node_sampling";
  rate: number | null;
  caption: string;
  columns: [string, string][];
  rows: RivalRow[];
  charts: ChartInfo[];
}

/** One of the two things that the view can show. */
export interface Comparison {
  sample: SampleScores | null;
  rivals: Rivals | null;
}

/** The groups that colour the streams. */
export interface FlowLegend {
  title: string;
  names: string[];
  colors: string[];
}

/** One kind of energy in each slice, the slices' widths at full carving, and its peaks. */
export interface Energy {
  values: Float32Array;
  widths: Float64Array;
  critical: number[];
}

/** `ranks` and `values` have a row for each slice, with a column for each of `nodes`. */
export interface Flow {
  nodes: Int32Array;
  ranks: Uint16Array | Uint32Array;
  drawnRanks: number;
  values: Float32Array;
  metric: string;
  note: string;
  legend: FlowLegend;
  energies: Record<"gradient" | "entropy" | "inversions", Energy>;
}

/** The picture with the axis that it was drawn on, so that it can stretch until the next comes. */
export interface FlowImage {
  pixels: Uint8Array;
  width: number;
  places: Float64Array;
  span: [number, number];
}

/** The graph of one slice. `ends` are positions in `nodes`. */
export interface Diagram {
  slice: number;
  nodes: Int32Array;
  xy: Float32Array;
  ends: Uint16Array;
  negative: Uint8Array;
  leftOut: number;
}

/**
 * The selected slices' graphs, and the curves from each to the next.
 *
 * A curve is a node, and the heights of its two middle points.
 */
export interface FlowDiagrams {
  diagrams: Diagram[];
  bundles: [number, number, number][][];
}

/** A pattern, with its glyph as edges between the corners of a pentagon. */
export interface PatternKind {
  name: string;
  glyph: [number, number][];
  color: string;
}

/**
 * A row for each community in each slice, by slice and then by circle.
 *
 * `pattern` and `previous` index the kinds, and are -1 where the community is absent.
 */
export interface PatternCells {
  slice: Int32Array;
  circle: Int32Array;
  pattern: Int32Array;
  previous: Int32Array;
  change: Int32Array;
  size: Int32Array;
  pieces: Int32Array;
  matched: Int32Array;
  score: Float32Array;
}

/** The real edges behind the glyphs. */
export interface PatternEdges {
  slice: Uint32Array;
  source: Uint16Array | Uint32Array;
  target: Uint16Array | Uint32Array;
}

/**
 * The communities as circles. `ofNode` is each node's circle, or -1.
 *
 * `onlySlice` is the one slice that `edges` holds, if those of all slices were too many.
 */
export interface Patterns {
  names: string[];
  onlySlice: number | null;
  leftOut: number;
  xy: Float32Array;
  radius: Float32Array;
  ofNode: Int32Array;
  kinds: PatternKind[];
  cells: PatternCells;
  edges: PatternEdges;
}

/** Every trait, once its arrays are unpacked. */
export interface Traits {
  views: string[];
  color: string | true | null;
  event_color: string | null;
  palette: Record<string, string> | null;
  marks: "auto" | "lines" | "ends";
  ends: "both" | "sent" | "received";
  shade: "count" | "weight";
  show_sign: boolean;
  show_direction: boolean;
  row_height: "auto" | "equal" | "activity";
  fold_gaps: "auto" | true | false;
  spread_ties: boolean;
  labels: "busiest" | "even";
  time_range: [number, number] | null;
  selected_nodes: number[];
  include_neighbors: boolean;
  selected_slices: number[];
  current_slice: number | null;
  follow_slice: boolean;
  filters: FilterValue[];
  min_pair_events: number;
  focus: number[];
  baseline_range: [number, number] | null;
  annotations: AnnotationValue[];
  mark_selection: boolean;
  table_rows: "nodes" | "pairs" | "events";
  table_sort: string | null;
  table_ascending: boolean;
  matrix_rows: "nodes" | "groups" | "selected";
  sample_rate: number;
  node_sample_rate: number;
  node_sample_scope: "all" | "brush";
  event_filter: "all" | "within" | "between";
  time_axis: "auto" | "continuous" | "slices";
  time_zoom: [number, number] | null;
  row_zoom: [number, number] | null;
  ordering: ModelValue | null;
  slicing: ModelValue | null;
  spreading: ModelValue | null;
  sampling: ModelValue | null;
  embedding: ModelValue | null;
  node_sampling: ModelValue | null;
  snapshots: ModelValue | null;
  flow: ModelValue | null;
  patterns: ModelValue | null;
  rows_by_arrival: boolean;
  graph_path: "shortest" | "earliest" | "return";
  drift: boolean;
  carving: number;
  flow_stage: "final" | "lic" | "lines" | "tiles";
  flow_ranks: "present" | "all";
  flow_energy: "gradient" | "entropy" | "inversions";
  pattern_colors: "own" | "groups";
  node_size: "events" | "degree" | "betweenness";
  graph_mode: "overlay" | "side by side" | "sample";
  compare: "sample" | "node samplers" | "event samplers" | "slicings";
  show_components: boolean;
  layout_seed: number;
  show_disks: boolean;
  max_events: number;
  paused: boolean;
  height: number;
  fit_screen: boolean;
  theme: "auto" | "light" | "dark";
  _viewports: Record<string, Viewport>;
  _progress: Progress | null;
  _error: string;
  _code: string;
  _history: HistoryInfo | null;
  _update: Update | null;
  _network: Network;
  _groups: Groups;
  _controls: Controls;
  _events: Events;
  _log: Log | null;
  _slices: Slices | null;
  _node_sample: NodeSample | null;
  _stream: Stream | null;
  _trace: Trace | null;
  _rows: Rows | null;
  _axis: Axis | null;
  _lines: Lines | null;
  _end_totals: EndTotals | null;
  _ranking: Ranking | null;
  _event_groups: EventGroups | null;
  _activity: Activity | null;
  _embedding: Embedding | null;
  _node_sizes: NodeSizes | null;
  _snapshots: Snapshots | null;
  _graph: Graph | null;
  _graph_events: GraphEvents | null;
  _comparison: Comparison | null;
  _flow: Flow | null;
  _flow_image: FlowImage | null;
  _flow_diagrams: FlowDiagrams | null;
  _patterns: Patterns | null;
}
