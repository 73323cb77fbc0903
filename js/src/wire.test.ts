import assert from "node:assert/strict";
import { test } from "node:test";
import { unpack } from "./wire";

test("buffers become typed arrays at any depth", () => {
  const packed = { dtype: "int32", buffer: new DataView(Int32Array.of(-1, 7).buffer) };
  assert.deepEqual(unpack({ rows: [packed], name: "x" }), {
    rows: [Int32Array.of(-1, 7)],
    name: "x",
  });
});

test("a buffer may start at any byte of a message", () => {
  const message = new Uint8Array(11);
  message.set(new Uint8Array(Float64Array.of(2.5).buffer), 3);
  const buffer = new DataView(message.buffer, 3, 8);
  assert.deepEqual(unpack({ dtype: "float64", buffer }), Float64Array.of(2.5));
});
