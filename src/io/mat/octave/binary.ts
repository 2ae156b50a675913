/** The format of Octave's `save -binary` and `save -float-binary`. */
import { countOf } from '../../../matlab/convert.js';
import { Cell, type Dims, type TensorClass, type Value } from '../../../matlab/values.js';
import { DamageError, type NumberType, decodeNumbers, sizeOf } from '../../binary.js';
import { decodeNarrow } from '../../text.js';
import { type MatReadOptions, complexParts, denseArray, entryColumns, sparseArray, validDims } from '../arrays.js';
import { VariableStream } from './stream.js';
import {
  type NumericType,
  charsOf,
  diagonalOf,
  numericType,
  permutationOf,
  rangeOf,
  structOf,
  unknownType,
} from './values.js';

/** Ten letters, the last of which gives the byte order, and one byte for the format of floating-point numbers. */
const HEADER_BYTES = 11;
const NAMED_TYPE = 255;
/** By the byte that stands before floating-point numbers: those that are all whole may be stored as integers. */
const STORED_AS: readonly NumberType[] = [
  'uint8',
  'uint16',
  'uint32',
  'int8',
  'int16',
  'int32',
  'single',
  'double',
  'uint64',
  'int64',
];

const signatureOf = (bytes: Uint8Array): string => decodeNarrow(bytes.subarray(0, HEADER_BYTES - 1));

export function isOctaveBinary(bytes: Uint8Array): boolean {
  return /^Octave-1-[LB]$/.test(signatureOf(bytes));
}

export function readOctaveBinary(bytes: Uint8Array, options: MatReadOptions): Map<string, Value> {
  return new OctaveBinaryReader(bytes, 0, signatureOf(bytes).endsWith('L')).skip(HEADER_BYTES).variables(options);
}

class OctaveBinaryReader extends VariableStream {
  protected hasVariable(): boolean {
    return this.remaining > 0;
  }

  /** Between the name and the type stand a help text and the mark of a global variable. */
  protected heading(): { name: string; type: string } {
    const name = this.text();
    this.text();
    if (this.skip(1).read('uint8') !== NAMED_TYPE) throw new DamageError('a variable has no type');
    return { name, type: this.text() };
  }

  protected value(type: string): Value {
    if (type.endsWith('range')) return rangeOf(this.numbers('double', 3));
    if (type === 'lazy_index') return this.items(1)[0];
    if (type === 'permutation matrix') return this.permutation();
    if (type === 'scalar struct') return structOf([1, 1], this.members(this.read('int32')), true);
    if (type === 'struct') return structOf(this.dims(), this.members(this.read('int32')), false);
    if (type === 'cell' || type.endsWith('string')) {
      const dims = this.dims();
      return type === 'cell' ? new Cell(dims, this.items(countOf(dims))) : charsOf(dims, this.take(countOf(dims)));
    }
    const numeric = numericType(type);
    if (!numeric) throw unknownType(type);
    return numeric.form === 'sparse' ? this.sparse(numeric) : this.numeric(numeric);
  }

  protected skipHandle(): void {
    const [, kind = 'simple', captured = 0] = /@<(\w+)>(?: (\d+))?/.exec(this.text()) ?? [];
    if (kind === 'simple') return;
    if (kind !== 'anonymous') throw unknownType('handle to a local function');
    this.text();
    this.members(Number(captured));
  }

  private numeric(type: NumericType): Value {
    const { cls, form } = type;
    const dims = form === 'scalar' ? [1, 1] : form === 'full' ? this.dims() : validDims(this.stored('int32', 2));
    const { re, im } = this.entries(type, form === 'diagonal' ? Math.min(...dims) : countOf(dims));
    return (form === 'diagonal' ? diagonalOf : denseArray)(dims, cls, re, im);
  }

  private sparse(type: NumericType): Value {
    const dims = this.dims();
    const count = this.read('int32');
    const starts = this.stored('int32', dims[1] + 1);
    const rows = this.stored('int32', count);
    return sparseArray(dims, type.cls, { rows, columns: entryColumns(starts, count), ...this.entries(type, count) });
  }

  private permutation(): Value {
    const size = this.read('int32');
    const ofColumns = this.read('uint8') !== 0;
    return permutationOf(this.stored('int64', size), ofColumns);
  }

  private entries({ cls, complex }: NumericType, count: number): { re: Float64Array; im: Float64Array | null } {
    return complex ? complexParts(this.numbers(cls, 2 * count)) : { re: this.numbers(cls, count), im: null };
  }

  private numbers(cls: TensorClass, count: number): Float64Array {
    if (cls === 'logical' || cls === 'char') return this.stored('uint8', count);
    const type = cls === 'double' || cls === 'single' ? STORED_AS[this.read('uint8')] : cls;
    if (!type) throw new DamageError('its numbers have an unknown type');
    return this.stored(type, count);
  }

  private stored(type: NumberType, count: number): Float64Array {
    return decodeNumbers(this.take(count * sizeOf(type)), type, this.littleEndian);
  }

  /** The count of sizes is written as a negative number. */
  private dims(): Dims {
    return validDims(this.stored('int32', -this.read('int32')));
  }

  private text(): string {
    return decodeNarrow(this.take(this.read('int32')));
  }
}
