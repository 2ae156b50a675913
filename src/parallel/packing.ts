/** Plain data as bytes: JSON, except that every double and Float64Array keeps its bits. */

/** In JSON these stand for a number that it cannot hold, and for the next so many doubles after the text. */
interface Marks {
  readonly $number?: string;
  readonly $doubles?: number;
}

const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** The pieces to send in turn: the lengths of the text and of the doubles, the text, and each array. */
export function pack(value: unknown): Uint8Array[] {
  const arrays: Uint8Array[] = [];
  const json = JSON.stringify(value, (_key, each: unknown): unknown => {
    if (typeof each === 'number' && !Number.isFinite(each)) return { $number: String(each) };
    if (Object.is(each, -0)) return { $number: '-0' };
    if (!(each instanceof Float64Array)) return each;
    arrays.push(new Uint8Array(each.buffer, each.byteOffset, each.byteLength));
    return { $doubles: each.length };
  });
  const text = encoder.encode(json);
  const doubles = arrays.reduce((sum, bytes) => sum + bytes.length, 0) / 8;
  return [new Uint8Array(Uint32Array.of(text.length, doubles).buffer), text, ...arrays];
}

export function unpack(text: Uint8Array, doubles: Float64Array): unknown {
  let used = 0;
  return JSON.parse(decoder.decode(text), (_key, each: Marks | null): unknown => {
    if (each?.$number !== undefined) return Number(each.$number);
    return each?.$doubles === undefined ? each : doubles.subarray(used, (used += each.$doubles));
  });
}
