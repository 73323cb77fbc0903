/** Dealing the times out anew among some events, exactly as `dw.spreading.shuffle_times` does. */
import { takeAt } from "../numbers";
import type { Contacts } from "./arrivals";

/** Scrambles 32 bits, with the constants of MurmurHash3's last step. */
function mix(bits: number): number {
  const once = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return (twice ^ (twice >>> 16)) >>> 0;
}

/** Returns these events of a log, in time order, with their times shuffled. */
export function shuffleTimes(log: Contacts, events: Uint32Array, seed: number): Contacts {
  const { source, target, position, end } = log;
  const dealt = new Uint32Array(events.length);
  const offset = mix(seed + 1);
  for (let place = 0; place < events.length; place++) {
    const pick = Math.floor((mix(place + offset) / 2 ** 32) * (place + 1));
    dealt[place] = dealt[pick];
    dealt[pick] = events[place];
  }
  const times = takeAt(Float64Array, position, events);
  return {
    source: takeAt(Uint32Array, source, dealt),
    target: takeAt(Uint32Array, target, dealt),
    position: times,
    end: end && times.map((time, place) => time + (end[dealt[place]] - position[dealt[place]])),
  };
}
