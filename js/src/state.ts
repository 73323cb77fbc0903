/**
 * The traits, as the browser sees them. Times are offsets from the clock's origin; nodes are codes.
 * The types are generated from Python. This file names their parts, and adds what only the browser has.
 */
import type { Family } from "./generated/settings";
import type * as sent from "./generated/types";

export type * from "./generated/types";
export type { Family };

export type Span = [number, number];
export type Codes = Uint16Array | Uint32Array;
export type Param = sent.ModelValue["params"][string];
export type Control = sent.ModelInfo["fields"][number];
export type Column = sent.NumberColumn | sent.TextColumn;

export interface Events extends sent.Events {
  /** Whether a stream has added to the events since Python ranked them. */
  live?: boolean;
}

export interface FamilyInfo extends sent.FamilyInfo {
  trait: Family;
}

export interface ViewInfo extends sent.ViewInfo {
  models: Family[];
}

export interface State extends sent.Traits {
  _events: Events;
  _controls: Pick<sent.Controls, "settings"> & { views: ViewInfo[]; families: FamilyInfo[] };
}
