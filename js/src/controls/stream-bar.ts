/** Pausing a stream, and what it has taken so far. */
import { button, element } from "../dom";
import { whole } from "../format";
import type { Store } from "../store";
import { themeOf } from "../theme";
import { clockOf } from "../time/clock";

const FATES = { insert: "inserted", drop: "dropped", raise: "refused" };
const [WIDTH, HEIGHT] = [256, 36];

export function streamBar(store: Store): HTMLElement {
  const pause = button("", "Stop or resume following the stream", () =>
    store.commit({ paused: !store.get("paused") }),
  );
  const reorder = button("Reorder", "Put the rows in order again", () =>
    store.host.ask?.("reorder"),
  );
  const older = element("canvas", "older", { width: WIDTH, height: HEIGHT, role: "img" });
  const [text, olderText] = [element("span", "muted"), element("span", "muted")];
  const node = element("div", "stream", {}, pause, reorder, text, olderText, older);
  store.scope.effect(() => {
    const stream = store.get("_stream");
    node.hidden = !stream;
    if (!stream) return;
    const { total, held, late, policy } = stream;
    pause.textContent = store.get("paused") ? "Resume" : "Pause";
    text.textContent = `${store.get("paused") ? "Paused at" : "Live:"} ${whole(total)} events${late ? `; ${whole(late)} late, ${FATES[policy]}` : ""}`;
    olderText.textContent = total > held ? `${whole(total - held)} older, summarised:` : "";
    older.hidden = total === held;
    older.ariaLabel =
      older.title = `Events no longer held, from ${clockOf(store).moment(stream.olderFrom)}`;
    const context = older.getContext("2d") as CanvasRenderingContext2D;
    const [peak, step] = [Math.max(...stream.older, 1), WIDTH / stream.older.length];
    context.clearRect(0, 0, WIDTH, HEIGHT);
    context.fillStyle = themeOf(store).muted;
    stream.older.forEach((count, bin) => {
      context.fillRect(bin * step, HEIGHT, Math.max(step, 1), (-HEIGHT * count) / peak);
    });
  });
  return node;
}
