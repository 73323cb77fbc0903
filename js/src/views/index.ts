import { activity } from "./activity";
import { comparison } from "./comparison";
import { embedding } from "./embedding";
import { flow } from "./flow";
import { graph } from "./graph";
import { msv } from "./msv";
import { patterns } from "./patterns";
import { snapshots } from "./snapshots";
import type { View } from "./view";

export const VIEWS: Record<string, View> = {
  msv,
  activity,
  embedding,
  snapshots,
  graph,
  comparison,
  flow,
  patterns,
};
