import { activity } from "./activity";
import { comparison } from "./comparison";
import { embedding } from "./embedding";
import { graph } from "./graph";
import { msv } from "./msv";
import { snapshots } from "./snapshots";
import type { View } from "./view";

export const VIEWS: Record<string, View> = {
  msv,
  activity,
  embedding,
  snapshots,
  graph,
  comparison,
};
