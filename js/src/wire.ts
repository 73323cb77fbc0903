/** Turns the buffers in a trait's value into typed arrays. */

const ARRAYS = {
  uint8: Uint8Array,
  uint16: Uint16Array,
  uint32: Uint32Array,
  int32: Int32Array,
  float32: Float32Array,
  float64: Float64Array,
} as const;

export function unpack(value: unknown): unknown {
  if (value === null || typeof value !== "object") return value ?? null;
  if (ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value)) return typeof value[0] === "string" ? value : value.map(unpack);
  const { dtype, buffer } = value as { dtype?: keyof typeof ARRAYS; buffer?: unknown };
  if (dtype && (ArrayBuffer.isView(buffer) || buffer instanceof ArrayBuffer)) {
    const view = ArrayBuffer.isView(buffer) ? buffer : new DataView(buffer);
    const bytes = view.buffer as ArrayBuffer;
    const Typed = ARRAYS[dtype];
    // A buffer cut from a socket's message may start anywhere, and typed arrays must be aligned.
    return view.byteOffset % Typed.BYTES_PER_ELEMENT === 0
      ? new Typed(bytes, view.byteOffset, view.byteLength / Typed.BYTES_PER_ELEMENT)
      : new Typed(bytes.slice(view.byteOffset, view.byteOffset + view.byteLength));
  }
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, unpack(item)]));
}
