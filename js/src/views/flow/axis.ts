/** The carved axis. It follows the slider at once, while Python draws the picture again. */
import { derived } from "../../store";
import { slicedWarp } from "../../time/warp";

export const flowWarp = derived((store) => {
  const bounds = store.get("_slices")?.bounds ?? Float64Array.of(0, 1);
  const carved = store.get("_flow")?.energies[store.get("flow_energy")].widths;
  const carving = store.get("carving");
  const places = new Float64Array(bounds.length);
  for (let slice = 1; slice < bounds.length; slice++) {
    places[slice] = places[slice - 1] + 1 - carving + carving * (carved?.[slice - 1] ?? 1);
  }
  return slicedWarp(bounds, places);
});

/** The position of the middle of each slice. */
export const flowMiddles = derived((store) => {
  const { bounds, position } = flowWarp(store);
  const places = (bounds as Float64Array).map(position);
  return places.subarray(1).map((place, slice) => (place + places[slice]) / 2);
});
