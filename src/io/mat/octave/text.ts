/** Octave's own text format, which its `save` writes by default, even to a name that ends in .mat. */
import { charMatrix, countOf, fromText } from '../../../matlab/convert.js';
import { Cell, type Dims, type Value } from '../../../matlab/values.js';
import { DamageError } from '../../binary.js';
import { decodeNarrow } from '../../text.js';
import { type MatReadOptions, denseArray, sparseArray, validDims } from '../arrays.js';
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

const NEWLINE = 10;

export function isOctaveText(bytes: Uint8Array): boolean {
  return /^# name: .*\r?\n# type: /m.test(decodeNarrow(bytes.subarray(0, 1024)));
}

export function readOctaveText(bytes: Uint8Array, options: MatReadOptions): Map<string, Value> {
  return new OctaveTextReader(bytes).variables(options);
}

function parseNumber(word: string): number {
  const number = Number(word.replace('Inf', 'Infinity'));
  if (Number.isNaN(number) && !/^-?NaN?$|^NA$/.test(word)) throw new DamageError(`"${word}" is not a number`);
  return number;
}

const fromZero = (index: number): number => index - 1;

class OctaveTextReader extends VariableStream {
  protected hasVariable(): boolean {
    while (this.remaining > 0 && !this.peek().startsWith('# name:')) this.line();
    return this.remaining > 0;
  }

  protected heading(): { name: string; type: string } {
    return { name: this.keyword('name'), type: this.keyword('type').replace(/^global /, '') };
  }

  protected value(type: string): Value {
    if (type.endsWith('string')) return this.chars();
    if (type.endsWith('range')) {
      this.line();
      return rangeOf(this.numbers(3));
    }
    if (type === 'lazy_index') return this.items(1)[0];
    if (type === 'permutation matrix') return this.permutation();
    if (type === 'cell' || type.endsWith('struct')) {
      const dims = this.dims();
      if (type === 'cell') return new Cell(dims, this.items(countOf(dims)));
      return structOf(dims, this.members(this.count('length')), type === 'scalar struct');
    }
    const numeric = numericType(type);
    if (!numeric) throw unknownType(type);
    return numeric.form === 'sparse' ? this.sparse(numeric) : this.numeric(numeric);
  }

  protected skipHandle(): void {
    let line = this.line();
    for (; line.startsWith('#'); line = this.line()) {
      if (/^# subtype: (?!simple)/.test(line)) throw unknownType('handle to a local function');
    }
    if (!line.startsWith('@<anonymous>')) return;
    this.line();
    if (this.peek().startsWith('# length:')) this.members(this.count('length'));
  }

  private numeric({ cls, complex, form }: NumericType): Value {
    const byRows = this.peek().startsWith('# rows:');
    const dims = form === 'scalar' ? [1, 1] : this.dims();
    const count = form === 'diagonal' ? Math.min(dims[0], dims[1]) : countOf(dims);
    const stride = complex ? 2 : 1;
    const numbers = this.numbers(count * stride);
    const transposed = byRows && form !== 'diagonal';
    const part = (offset: number): Float64Array =>
      Float64Array.from({ length: count }, (_, k) => {
        const at = transposed ? (k % dims[0]) * dims[1] + Math.floor(k / dims[0]) : k;
        return numbers[at * stride + offset];
      });
    return (form === 'diagonal' ? diagonalOf : denseArray)(dims, cls, part(0), complex ? part(1) : null);
  }

  private sparse({ cls, complex }: NumericType): Value {
    const count = this.count('nnz');
    const dims = this.dims();
    const stride = complex ? 4 : 3;
    const numbers = this.numbers(stride * count);
    const [rows, columns, re, im] = [0, 1, 2, 3].map((j) => numbers.filter((_, k) => k % stride === j));
    const entries = { rows: rows.map(fromZero), columns: columns.map(fromZero), re, im: complex ? im : null };
    return sparseArray(dims, cls, entries);
  }

  private permutation(): Value {
    const size = this.count('size');
    const ofColumns = this.keyword('orient') === 'c';
    return permutationOf(Float64Array.from(this.numbers(size), fromZero), ofColumns);
  }

  private chars(): Value {
    if (!this.peek().startsWith('# elements:')) {
      const dims = this.dims();
      return charsOf(dims, this.take(countOf(dims)));
    }
    const rows: string[] = [];
    for (let left = this.count('elements'); left > 0; left--, this.line()) {
      rows.push(decodeNarrow(this.take(this.count('length'))));
    }
    return rows.length === 1 ? fromText(rows[0]) : charMatrix(rows);
  }

  private dims(): Dims {
    if (this.peek().startsWith('# rows:')) return validDims([this.count('rows'), this.count('columns')]);
    return validDims(this.numbers(this.count('ndims')));
  }

  private numbers(count: number): number[] {
    const numbers: number[] = [];
    while (numbers.length < count) {
      for (const word of this.line().match(/[^\s(),]+/g) ?? []) numbers.push(parseNumber(word));
    }
    return numbers;
  }

  private count(keyword: string): number {
    return parseNumber(this.keyword(keyword));
  }

  private keyword(keyword: string): string {
    const line = this.line();
    if (!line.startsWith(`# ${keyword}:`)) throw new DamageError(`"# ${keyword}:" was expected`);
    return line.slice(keyword.length + 3).trim();
  }

  private peek(): string {
    return decodeNarrow(this.bytes.subarray(this.at, this.at + 16));
  }

  private line(): string {
    const end = this.bytes.indexOf(NEWLINE, this.at);
    return decodeNarrow(this.take(end < 0 ? Math.max(1, this.remaining) : end + 1 - this.at));
  }
}
