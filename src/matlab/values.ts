/**
 * MATLAB's values. Arrays are stored by columns. Outside the evaluator every value is immutable: a built-in function
 * or a command builds a new one and never writes into one it was given.
 */
export type Value = number | boolean | Tensor | Cell | Struct | StringArray | FunctionHandle | MatlabObject;

/** At least two sizes, with no trailing 1 beyond the second. */
export type Dims = readonly number[];

export type IntegerClass = 'int8' | 'int16' | 'int32' | 'int64' | 'uint8' | 'uint16' | 'uint32' | 'uint64';
export type TensorClass = 'double' | 'single' | 'logical' | 'char' | IntegerClass;

/**
 * A numeric, logical or char array; all are held as doubles, characters as UTF-16 code units. A real double scalar is
 * normally a plain `number` and a logical scalar a plain `boolean`, but readers must accept a 1×1 Tensor too.
 */
export class Tensor {
  /** The evaluator's mark for a value that it may update in place. */
  owner: object | null = null;
  /** The characters of a char row, kept once they were asked for. */
  cachedText: string | undefined = undefined;
  /** Only declared, so that an array with spare rows can put an accessor in its place. */
  declare re: Float64Array;

  constructor(
    public dims: Dims,
    re: Float64Array,
    public cls: TensorClass = 'double',
    public im: Float64Array | null = null,
  ) {
    this.re = re;
  }
}

export class Cell {
  owner: object | null = null;
  /** Only declared, as `re` is. */
  declare items: Value[];

  constructor(
    public dims: Dims,
    items: Value[],
  ) {
    this.items = items;
  }
}

/** A struct array: for each field, in order, one value per element. A Map, so that no name means anything to JavaScript. */
export class Struct {
  owner: object | null = null;

  constructor(
    public dims: Dims,
    public fields: Map<string, Value[]>,
  ) {}
}

/** MATLAB's `string` class, as written in double quotes. */
export class StringArray {
  owner: object | null = null;

  constructor(
    readonly dims: Dims,
    readonly items: readonly string[],
  ) {}
}

export class FunctionHandle {
  constructor(
    /** As `func2str` gives it. */
    readonly text: string,
    readonly call: (args: Value[], nargout: number) => Value[],
    /** Number of declared inputs, negative when variable, as `nargin(handle)` gives it. */
    readonly inputCount: number = -1,
  ) {}
}

/** One step of `a(...)`, `a{...}` or `a.name`. A bare colon arrives as the char `':'`. */
export type Subscript =
  | { readonly kind: 'paren' | 'brace'; readonly args: readonly Value[] }
  | { readonly kind: 'field'; readonly name: string };

/** A built-in class: `table`, `containers.Map`, `MException`, `dates`, `dseries`. */
export abstract class MatlabObject {
  abstract readonly className: string;

  get dims(): Dims {
    return [1, 1];
  }

  /** The numbers by which a figure draws it, if it has any. */
  get plotted(): Value | undefined {
    return this.method?.('double')?.([this], 1)[0];
  }

  /** Reads through the first `used` (at least one) of `subscripts`; the evaluator applies the rest. */
  abstract read(subscripts: readonly Subscript[], nargout: number): { values: Value[]; used: number };

  /** The object after `object<subscripts> = value`: a new one, unless the class is a handle class. */
  write?(subscripts: readonly Subscript[], value: Value): Value;

  /** The class's own version of a function or operator (`plus`, `horzcat`, `log`, `disp`), if it has one. */
  method?(name: string): ((args: Value[], nargout: number) => Value[]) | undefined;

  /** What `end` means at `position` (from 0) among `count` subscripts, where the size does not say. */
  end?(position: number, count: number): Value;
}
