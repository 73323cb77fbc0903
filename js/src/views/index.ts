import { activity } from "./activity";
import { embedding } from "./embedding";
import { msv } from "./msv";
import type { View } from "./view";

export const VIEWS: Record<string, View> = { msv, activity, embedding };
