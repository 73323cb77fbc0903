import assert from "node:assert/strict";
import { test } from "node:test";
import { joined } from "./pieces";
import { unpack } from "./wire";

test("pieces cut anywhere, even within a letter or a number, give the payload back", () => {
  const text = '{"label":"雪","xy":{"dtype":"float64","buffer":[0,16]}}';
  const numbers = new Uint8Array(Float64Array.of(1.5, -2).buffer);
  const bytes = Uint8Array.of(...numbers, ...new TextEncoder().encode(text));
  for (let cut = 1; cut < bytes.length; cut++) {
    const pieceOf = (name: string) => {
      return name === "a" ? new DataView(bytes.buffer, 0, cut) : new DataView(bytes.buffer, cut);
    };
    const payload = unpack(joined({ pieces: ["a", "b"], textStart: 16 }, pieceOf));
    assert.deepEqual(payload, { label: "雪", xy: Float64Array.of(1.5, -2) });
  }
});
