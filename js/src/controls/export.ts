/** Saving the filtered events as a file. */
import { csvLines } from "../data/csv";
import { logOf, whyInexact } from "../data/log";
import { filteredEventCount } from "../data/shown";
import { button, download } from "../dom";
import type { Store } from "../store";

const FILE_NAME = "events.csv";

export function csvButton(store: Store): HTMLElement {
  return button("CSV", "Save the selected events that pass the filters", async () => {
    const obstacle = obstacleOf(store);
    if (obstacle) {
      store.commit({ _error: obstacle });
      return;
    }
    // Python has every event, where the browser may hold only some.
    const parts = store.host.fetchCsv ? [await store.host.fetchCsv()] : csvLines(store);
    download(new Blob(parts, { type: "text/csv" }), FILE_NAME);
  });
}

/** Returns why there can be no file, or nothing if there can. */
function obstacleOf(store: Store): string {
  const isExact = whyInexact(store) === "";
  if (isExact && filteredEventCount(store) === 0) return "No events are left to save.";
  if (store.host.fetchCsv) return "";
  const isWhole = isExact && logOf(store).columnsLeftOut.length === 0;
  return isWhole ? "" : "This page holds only a part of the log. Save the CSV from the notebook.";
}
