// Generated from Python by `make bundle`. Do not edit.

export const LIGHT_THEME = {
  paper: "#ffffff",
  ink: "#1f2328",
  muted: "#667080",
  rule: "#d5d9df",
  grid: "#eef0f3",
  faded: "#c9ced6",
  between: "#6b7280",
  accent: "#0964d1",
} as const;

export const DARK_THEME = {
  paper: "#14161a",
  ink: "#e6e8eb",
  muted: "#9aa3b0",
  rule: "#383d46",
  grid: "#22252b",
  faded: "#454b56",
  between: "#a3abb8",
  accent: "#6dbbf1",
} as const;

export const SOURCE_COLOR = "#0964d1" as const;

export const TARGET_COLOR = "#e8871e" as const;

export const NEGATIVE_COLOR = "#d9531e" as const;

export const UNSELECTED_OPACITY = 0.2 as const;

export const MOST_NAMED_POINTS = 60 as const;

export const TIME_MARGIN = 0.004 as const;

export const EVEN_PACE_RATIO = 1.15 as const;

export const OVERLAP = {
  width: 1650,
  reach: 2.500000001,
  trendBins: 50,
} as const;

export const USUAL_HEIGHT = 520 as const;

export const LEAST_HEAT_OPACITY = 0.3 as const;

export const NAMED_HUBS = 8 as const;

export const LEAST_CLUSTER_PURITY = 0.7 as const;

export const MOST_LEADING_LABELS = 20 as const;

export const LABELLED_BUSIEST = 40 as const;

export const ROUND_SECONDS = [1, 2, 5, 10, 20, 30, 60, 120, 300, 600, 900, 1200, 1800, 3600, 7200, 10800, 14400, 21600, 28800, 43200, 86400, 172800, 259200, 604800, 1209600, 2419200, 4838400, 7862400, 15724800, 31449600] as const;

export const MOST_TICKED_SLOTS = 40 as const;

export const WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"] as const;

export const NODE_COLUMNS = ["node", "events", "sent", "received", "partners", "weight", "first", "last"] as const;

export const PAIR_COLUMNS = ["source", "target", "events", "weight", "duration", "first", "last"] as const;

export const CHANGE_COLORS = {
  new: "#0f8f4b",
  up: "#6cc292",
  same: "#9aa3b0",
  down: "#c494de",
  gone: "#9232c8",
} as const;

export const NOTE_COLOR = "#b07c00" as const;

export const MOST_WITH_PARTNERS = 12 as const;

export const FOCUS_SHARE = 0.05 as const;

export const RATE_UNITS = [["second", 1], ["minute", 60], ["hour", 3600], ["day", 86400]] as const;

export const SAME_WITHIN = 1e-09 as const;

export const MOST_ARROWS = 1500 as const;

export const MOST_NAMED_SELECTED = 30 as const;

export const ARROW_PLACE = 0.65 as const;

export const TRIAL_RATE = 0.25 as const;

export const RISK_RAMP = ["#3b0f99", "#8f0da4", "#d6557a", "#f6a36f", "#fdebc4"] as const;

export const DARK_RISK_RAMP = ["#fbd54a", "#f2844b", "#c23f7c", "#762490", "#33265a"] as const;

export const TRACE_RAMP = ["#3b0f99", "#8f0da4", "#cc4778", "#f2844b", "#fbb62f"] as const;

export const SHUFFLES = 9 as const;

export const MOST_EVENTS_SHUFFLED_OFTEN = 50000 as const;

export const TRACE_COLUMNS = ["time", "via", "hops", "risk"] as const;

export const DRIFT_ROUNDS = 16 as const;

export const DRIFT_STEP = 0.8 as const;

export const MOST_TRAILS = 150 as const;

export const LONGEST_TRAIL = 0.12 as const;

export const REACHED_SHARE = 0.8 as const;

/** How much ink a line has, how opaque an amount of ink is, and when heat replaces lines. */
export const MSV = {
  BETWEEN_INK: 0.375,
  SOURCE_INK: 0.4,
  FULL_SHARE: 0.03,
  INK_POWER: 0.6,
  LEAST_OPACITY: 0.12,
  MOST_CLEAR_LINES: 1500,
  MOST_LINES_OVER_HEAT: 5000,
  OPAQUE_LINES: 150,
  MOST_SHADED_SLOTS: 40,
  SLOT_GAP: 0.04,
  VEIL_UNDER_TRACE: 0.55,
  OPAQUE_STEPS: 100,
} as const;

/** How dark the cells of the matrix are. */
export const MATRIX = {
  FULL_SHARE: 0.03,
  MOST_OPACITY_UNDER_TEXT: 0.5,
} as const;

/** How much the flow view marks, and how far apart its diagrams are. */
export const FLOW = {
  MOST_PATHS: 8,
  CRITICAL_SLICES: 5,
  DIAGRAM_PITCH: 1.25,
} as const;

/** The encodings of Table 1 of Wang, Baciu and Li 2017. */
export const PATTERNS = {
  CHANGES: ["appear", "disappear", "expand", "shrink", "same size"],
  GLYPH_RADIUS: 0.86,
  INNER_CIRCLE_RADIUS: 0.4,
  INNER_GLYPH_RADIUS: 0.31,
  PRESENT_FILL: ["#0964d1", 0.22],
  CHANGED_FILL: ["#e8481a", 0.48],
  UNCHANGED_FILL: ["#00b070", 0.42],
  COMING_COLOR: "#3d9bff",
  GOING_COLOR: "#ff9d2e",
  KEY: [["appear", 1, -1, "appear"], ["disappear", -1, 1, "disappear"], ["expand", 1, 1, "expand"], ["shrink", 1, 1, "shrink"], ["same size", 1, 1, "same size"], ["structure changed", 3, 1, "same size"], ["unchanged", 3, 3, "same size"]],
} as const;
