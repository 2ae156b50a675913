/** Numbers in binary files. */
import { InputError } from '../diagnostics/errors.js';
import type { IntegerClass } from '../matlab/values.js';

export type NumberType = IntegerClass | 'single' | 'double';

interface Codec {
  readonly size: number;
  get(view: DataView, at: number, littleEndian: boolean): number;
  set(view: DataView, at: number, value: number, littleEndian: boolean): void;
}

const CODECS: Readonly<Record<NumberType, Codec>> = {
  int8: { size: 1, get: (v, at) => v.getInt8(at), set: (v, at, x) => v.setInt8(at, x) },
  uint8: { size: 1, get: (v, at) => v.getUint8(at), set: (v, at, x) => v.setUint8(at, x) },
  int16: { size: 2, get: (v, at, le) => v.getInt16(at, le), set: (v, at, x, le) => v.setInt16(at, x, le) },
  uint16: { size: 2, get: (v, at, le) => v.getUint16(at, le), set: (v, at, x, le) => v.setUint16(at, x, le) },
  int32: { size: 4, get: (v, at, le) => v.getInt32(at, le), set: (v, at, x, le) => v.setInt32(at, x, le) },
  uint32: { size: 4, get: (v, at, le) => v.getUint32(at, le), set: (v, at, x, le) => v.setUint32(at, x, le) },
  single: { size: 4, get: (v, at, le) => v.getFloat32(at, le), set: (v, at, x, le) => v.setFloat32(at, x, le) },
  double: { size: 8, get: (v, at, le) => v.getFloat64(at, le), set: (v, at, x, le) => v.setFloat64(at, x, le) },
  int64: {
    size: 8,
    get: (v, at, le) => Number(v.getBigInt64(at, le)),
    set: (v, at, x, le) => v.setBigInt64(at, saturate(x, -(2n ** 63n), 2n ** 63n - 1n), le),
  },
  uint64: {
    size: 8,
    get: (v, at, le) => Number(v.getBigUint64(at, le)),
    set: (v, at, x, le) => v.setBigUint64(at, saturate(x, 0n, 2n ** 64n - 1n), le),
  },
};

function saturate(value: number, lowest: bigint, highest: bigint): bigint {
  return value >= highest ? highest : value <= lowest ? lowest : BigInt(Math.round(value) || 0);
}

export function isNumberType(name: string): name is NumberType {
  return Object.hasOwn(CODECS, name);
}

export function sizeOf(type: NumberType): number {
  return CODECS[type].size;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function decodeNumbers(bytes: Uint8Array, type: NumberType, littleEndian = true): Float64Array {
  const { size, get } = CODECS[type];
  const view = viewOf(bytes);
  const numbers = new Float64Array(Math.floor(bytes.length / size));
  for (let i = 0; i < numbers.length; i++) numbers[i] = get(view, i * size, littleEndian);
  return numbers;
}

export function encodeNumbers(numbers: ArrayLike<number>, type: NumberType, littleEndian = true): Uint8Array {
  const { size, set } = CODECS[type];
  const bytes = new Uint8Array(numbers.length * size);
  const view = viewOf(bytes);
  for (let i = 0; i < numbers.length; i++) set(view, i * size, numbers[i], littleEndian);
  return bytes;
}

/** A fault in a file's structure. The reader of the whole file adds its name. */
export class DamageError extends InputError {}

/** Reads forward through bytes, and never past their end. */
export class ByteReader {
  private readonly view: DataView;

  constructor(
    readonly bytes: Uint8Array,
    public at = 0,
    readonly littleEndian = true,
  ) {
    this.view = viewOf(bytes);
  }

  get remaining(): number {
    return this.bytes.length - this.at;
  }

  skip(count: number): this {
    if (!(count >= 0 && count <= this.remaining)) throw new DamageError('it ends too early');
    this.at += count;
    return this;
  }

  take(count: number): Uint8Array {
    return this.skip(count).bytes.subarray(this.at - count, this.at);
  }

  read(type: NumberType): number {
    const { size, get } = CODECS[type];
    return get(this.skip(size).view, this.at - size, this.littleEndian);
  }

  /** Moves on to the next multiple of eight bytes, or to the end. */
  align(): void {
    this.at = Math.min(Math.ceil(this.at / 8) * 8, this.bytes.length);
  }
}
