import { InputError } from '../../diagnostics/errors.js';
import type { Matrix } from '../../linalg/matrix.js';
import { share } from '../../matlab/arrays/indexing.js';
import {
  columnVector,
  describe,
  fieldAt,
  isEmpty,
  toMatrix,
  toNumber,
  toText,
  toTexts,
  toVector,
  withField,
} from '../../matlab/convert.js';
import type { Runtime } from '../../matlab/runtime.js';
import { Struct, Tensor, type Value } from '../../matlab/values.js';

/**
 * One of Dynare's global structs, as the script may have changed it. A path is written with dots, `'dr.ghx'`, or as a
 * list when a part of it is a user's name. Arrays that are read are copies.
 */
export class LiveStruct {
  constructor(
    private readonly runtime: Runtime,
    readonly name: string,
  ) {}

  get value(): Value | undefined {
    return this.runtime.getGlobal(this.name);
  }

  replace(value: Value): void {
    this.runtime.setGlobal(this.name, value);
  }

  get(path: Path): Value | undefined {
    return share(this.peek(path));
  }

  /** One element of a field of real numbers, from 0, without a copy of the others. Undefined if it is no such thing. */
  element(path: Path, index: number): number | undefined {
    const value = this.peek(path);
    if (typeof value === 'number') return index === 0 ? value : undefined;
    return value instanceof Tensor && value.cls === 'double' && !value.im ? value.re[index] : undefined;
  }

  /** Sets one element of a vector, in place where it can: a calibration may do so for thousands of parameters. */
  setElement(field: string, index: number, value: number): void {
    if (this.element(field, index) === undefined) {
      const values = this.vector(field);
      if (index >= values.length) throw new InputError(`${this.label(field)} has no element ${index + 1}`);
      return this.set(field, columnVector(values.with(index, value)));
    }
    this.runtime.updateGlobal(
      this.name,
      [
        { kind: 'field', name: field },
        { kind: 'paren', args: [index + 1] },
      ],
      value,
    );
  }

  /** Whether the field exists and is not empty. */
  has(path: Path): boolean {
    const value = this.get(path);
    return value !== undefined && !isEmpty(value);
  }

  set(path: Path, value: Value): void {
    this.replace(withField(this.value, partsOf(path), value));
  }

  /** Sets several paths. */
  assign(fields: Readonly<Record<string, Value>>): void {
    for (const [path, value] of Object.entries(fields)) this.set(path, value);
  }

  delete(path: Path): void {
    const parents = partsOf(path).slice(0, -1);
    const parent = this.get(parents);
    if (!(parent instanceof Struct)) return;
    const fields = [...parent.fields].filter(([name]) => name !== partsOf(path).at(-1));
    this.set(parents, new Struct(parent.dims, new Map(fields.map(([name, values]) => [name, [...values]]))));
  }

  /** A field that is absent or empty is false. */
  flag(path: Path): boolean {
    return this.has(path) && this.number(path) !== 0;
  }

  /** With `fallback`, a field that is absent, empty or NaN gives that. */
  number(path: Path, fallback?: number): number {
    if (fallback !== undefined && !this.has(path)) return fallback;
    const value = toNumber(this.required(path), this.label(path));
    return Number.isNaN(value) ? (fallback ?? value) : value;
  }

  vector(path: Path, length?: number): Float64Array {
    const value = this.required(path);
    const vector = toVector(value, this.label(path));
    if (length === undefined || vector.length === length) return vector.slice();
    throw new InputError(`${this.label(path)} must have ${length} elements, but is ${describe(value)}`);
  }

  matrix(path: Path, rows?: number, cols?: number): Matrix {
    const value = this.required(path);
    const matrix = toMatrix(value, this.label(path));
    if (matrix.rows === (rows ?? matrix.rows) && matrix.cols === (cols ?? matrix.cols)) return matrix.clone();
    throw new InputError(`${this.label(path)} must be ${rows ?? 'n'}x${cols ?? 'n'}, but is ${describe(value)}`);
  }

  /** Empty when the field is absent or empty. */
  text(path: Path): string {
    return this.has(path) ? toText(this.required(path), this.label(path)) : '';
  }

  /** From a cell or, as in Dynare 4, a char matrix. Empty when the field is absent or empty. */
  texts(path: Path): string[] {
    return this.has(path) ? toTexts(this.required(path), this.label(path)) : [];
  }

  private peek(path: Path): Value | undefined {
    return fieldAt(this.runtime.peekGlobal(this.name), partsOf(path));
  }

  private required(path: Path): Value {
    const value = this.get(path);
    if (value !== undefined) return value;
    const hint =
      this.value instanceof Struct ? undefined : `${this.name} was cleared or overwritten after the file began to run`;
    throw new InputError(`${this.label(path)} is not set`, { hint });
  }

  private label(path: Path): string {
    return [this.name, ...partsOf(path)].join('.');
  }
}

export type Path = string | readonly string[];

function partsOf(path: Path): readonly string[] {
  return typeof path === 'string' ? path.split('.') : path;
}
