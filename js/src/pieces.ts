/** Joins a large payload, which Python sends as several traits. */

/** The pieces hold the payload's buffers and, from `textStart`, its JSON. */
interface CutPayload {
  pieces: string[];
  textStart: number;
}

/** Returns a trait's value as it was before any cutting. */
export function joined(value: unknown, pieceOf: (name: string) => DataView): unknown {
  const cut = value as CutPayload | null;
  if (cut?.textStart === undefined) return value;
  const pieces = cut.pieces.map(pieceOf);
  const bytes = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.byteLength, 0));
  let position = 0;
  for (const { buffer, byteOffset, byteLength } of pieces) {
    bytes.set(new Uint8Array(buffer, byteOffset, byteLength), position);
    position += byteLength;
  }
  const text = new TextDecoder().decode(bytes.subarray(cut.textStart));
  return JSON.parse(text, (key, item) => {
    return key === "buffer" && Array.isArray(item) ? new DataView(bytes.buffer, ...item) : item;
  });
}
