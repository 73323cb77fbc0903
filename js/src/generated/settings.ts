// Generated from Python by `make bundle`. Do not edit.

/** The settings that hold a model. */
export type Family = "ordering" | "slicing" | "spreading" | "sampling" | "embedding" | "node_sampling" | "snapshots" | "flow" | "patterns";

/** The settings that have a control. */
export type SettingName = "event_color" | "marks" | "ends" | "shade" | "show_sign" | "show_direction" | "row_height" | "fold_gaps" | "spread_ties" | "labels" | "include_neighbors" | "follow_slice" | "mark_selection" | "table_rows" | "matrix_rows" | "node_sample_scope" | "event_filter" | "time_axis" | "rows_by_arrival" | "graph_path" | "drift" | "carving" | "flow_stage" | "flow_ranks" | "flow_energy" | "pattern_colors" | "node_size" | "graph_mode" | "compare" | "show_components" | "show_disks" | "theme";
