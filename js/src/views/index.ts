/** Every view, under the name that it has in Python. */
export { activity } from "./activity";
export { comparison } from "./comparison";
export { embedding } from "./embedding";
export { flow } from "./flow";
export { graph } from "./graph";
export { matrix } from "./matrix";
export { msv } from "./msv";
export { patterns } from "./patterns";
export { snapshots } from "./snapshots";
export { table } from "./table";
