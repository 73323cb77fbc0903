// Generated from Python by `make bundle`. Do not edit.

/** The settings that hold a model. */
export type Family = "ordering" | "slicing" | "sampling" | "embedding" | "node_sampling" | "snapshots" | "flow" | "patterns";

/** The settings that have a control. A choice is a value and its text. */
export const SETTINGS = {
  event_color: {"control": "menu", "label": "Colour of the events", "tooltip": "Colour of the events", "inBrowser": false, "choices": []},
  marks: {"control": "menu", "label": "Marks", "tooltip": "Marks", "inBrowser": true, "choices": [["auto", "automatic"], ["lines", "lines"], ["ends", "heat"]]},
  ends: {"control": "menu", "label": "Direction", "tooltip": "Direction", "inBrowser": true, "choices": [["both", "both ends"], ["sent", "sent"], ["received", "received"]]},
  shade: {"control": "menu", "label": "Shade", "tooltip": "Shade", "inBrowser": true, "choices": [["count", "by count"], ["weight", "by weight"]]},
  show_sign: {"control": "checkbox", "label": "negative weights in the traffic", "tooltip": "negative weights in the traffic", "inBrowser": true, "choices": []},
  row_height: {"control": "menu", "label": "Row height", "tooltip": "Row height", "inBrowser": false, "choices": [["auto", "automatic"], ["equal", "equal"], ["activity", "by activity"]]},
  fold_gaps: {"control": "menu", "label": "Idle time", "tooltip": "Idle time", "inBrowser": false, "choices": [["auto", "automatic"], [true, "folded"], [false, "not folded"]]},
  spread_ties: {"control": "checkbox", "label": "spread simultaneous events", "tooltip": "spread simultaneous events", "inBrowser": false, "choices": []},
  labels: {"control": "menu", "label": "Labels", "tooltip": "Labels", "inBrowser": true, "choices": [["busiest", "the busiest nodes"], ["even", "at even distances"]]},
  include_neighbors: {"control": "checkbox", "label": "with neighbours", "tooltip": "Also select the events that leave these nodes", "inBrowser": true, "choices": []},
  node_sample_scope: {"control": "menu", "label": "What the nodes are sampled from", "tooltip": "What the nodes are sampled from", "inBrowser": false, "choices": [["all", "of all time"], ["brush", "of the brush"]]},
  event_filter: {"control": "menu", "label": "Event filter", "tooltip": "Event filter", "inBrowser": false, "choices": [["all", "all events"], ["within", "within groups"], ["between", "between groups"]]},
  time_axis: {"control": "menu", "label": "Time axis", "tooltip": "Time axis", "inBrowser": false, "choices": [["auto", "automatic"], ["continuous", "continuous time"], ["slices", "slices"]]},
  carving: {"control": "slider", "label": "Carving", "tooltip": "Give less room to calm slices", "inBrowser": true, "choices": []},
  flow_stage: {"control": "menu", "label": "Step of the rendering", "tooltip": "Step of the rendering", "inBrowser": false, "choices": [["tiles", "1 tiles"], ["lines", "2 lines"], ["lic", "3 plain LIC"], ["final", "4 final"]]},
  flow_energy: {"control": "menu", "label": "Energy", "tooltip": "Energy", "inBrowser": true, "choices": [["gradient", "by gradient"], ["entropy", "by entropy"], ["inversions", "by inversions"]]},
  node_size: {"control": "menu", "label": "Node size", "tooltip": "Node size", "inBrowser": false, "choices": [["events", "size by events"], ["degree", "size by degree"], ["betweenness", "size by betweenness"]]},
  graph_mode: {"control": "menu", "label": "Sample and original", "tooltip": "Sample and original", "inBrowser": true, "choices": [["overlay", "overlaid"], ["side by side", "side by side"], ["sample", "sample alone"]]},
  show_disks: {"control": "checkbox", "label": "disks", "tooltip": "Show the disk that each kept node rules out", "inBrowser": true, "choices": []},
  theme: {"control": "menu", "label": "Theme", "tooltip": "Theme", "inBrowser": true, "choices": [["auto", "automatic"], ["light", "light"], ["dark", "dark"]]},
} as const;
