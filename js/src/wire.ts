/** Turns the buffers in a trait's value into typed arrays. */

const ARRAY_TYPES = {
  uint8: Uint8Array,
  uint16: Uint16Array,
  uint32: Uint32Array,
  int32: Int32Array,
  float32: Float32Array,
  float64: Float64Array,
} as const;

type Dtype = keyof typeof ARRAY_TYPES;

/** Returns a value with each `{dtype, buffer}` in it replaced by a typed array. */
export function unpack(value: unknown): unknown {
  if (value === null || typeof value !== "object") return value ?? null;
  if (ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value)) {
    // A list of labels can be long, and holds no buffers.
    return typeof value[0] === "string" ? value : value.map(unpack);
  }
  const { dtype, buffer } = value as { dtype?: Dtype; buffer?: unknown };
  if (dtype && ArrayBuffer.isView(buffer)) return typedArray(dtype, buffer);
  if (dtype && buffer instanceof ArrayBuffer) return typedArray(dtype, new DataView(buffer));
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, unpack(item)]));
}

function typedArray(dtype: Dtype, { buffer, byteOffset, byteLength }: ArrayBufferView) {
  const ArrayType = ARRAY_TYPES[dtype];
  const bytes = buffer as ArrayBuffer;
  if (byteOffset % ArrayType.BYTES_PER_ELEMENT === 0) {
    return new ArrayType(bytes, byteOffset, byteLength / ArrayType.BYTES_PER_ELEMENT);
  }
  // A buffer cut from a socket's message may start anywhere, and a typed array must be aligned.
  return new ArrayType(bytes.slice(byteOffset, byteOffset + byteLength));
}
