/** MATLAB's `table`: named variables with one number of rows. */
import { InputError, UnsupportedError } from '../../diagnostics/errors.js';
import { assignArray } from '../arrays/assignment.js';
import { concatenate } from '../arrays/concatenate.js';
import { isEqual } from '../arrays/equality.js';
import { indexArray } from '../arrays/indexing.js';
import { COLON, isColon, isNullDims, resolveSubscript, sequence } from '../arrays/subscripts.js';
import {
  cellRow,
  describe,
  dimsOf,
  fromText,
  isChar,
  numel,
  rowVector,
  struct,
  textColumn,
  toTexts,
} from '../convert.js';
import type { Runtime } from '../runtime.js';
import { Cell, type Dims, MatlabObject, StringArray, type Subscript, Tensor, type Value } from '../values.js';
import type { TableData } from './table-data.js';
import { completeRows, sortedRows } from './table-rows.js';
import { tableText } from './table-text.js';

type Method = (args: Value[], nargout: number) => Value[];

export class MatlabTable extends MatlabObject implements TableData {
  readonly className = 'table';
  readonly height: number;

  constructor(
    private readonly runtime: Runtime,
    readonly names: readonly string[],
    readonly columns: readonly Value[],
    readonly rowNames: readonly string[] = [],
  ) {
    super();
    this.height = columns.length > 0 ? dimsOf(columns[0])[0] : rowNames.length;
    if (names.length !== columns.length)
      throw new InputError(`${names.length} names for a table of ${columns.length} variables`);
    const twice = names.find((name, j) => names.indexOf(name) < j);
    if (twice !== undefined) throw new InputError(`a table cannot have two variables named ${twice}`);
    const odd = columns.findIndex((column) => dimsOf(column)[0] !== this.height);
    if (odd >= 0)
      throw new InputError(`${names[odd]} has ${dimsOf(columns[odd])[0]} rows, but the table has ${this.height}`);
    if (rowNames.length > 0 && rowNames.length !== this.height) {
      throw new InputError(`${rowNames.length} row names for a table of ${this.height} rows`);
    }
  }

  override get dims(): Dims {
    return [this.height, this.names.length];
  }

  /** The variables side by side. */
  toArray(): Value {
    return concatenate(this.columns, 1);
  }

  read([first]: readonly Subscript[]): { values: Value[]; used: number } {
    if (first.kind === 'field') return { values: [this.field(first.name)], used: 1 };
    const part = this.part(first.args);
    return { values: [first.kind === 'paren' ? part : part.toArray()], used: 1 };
  }

  override write([first, ...rest]: readonly Subscript[], value: Value): Value {
    if (first.kind === 'field') {
      if (first.name === 'Variables' && rest.length === 0)
        return this.withBlock({ kind: 'brace', args: [COLON, COLON] }, value);
      return first.name === 'Properties' ? this.withProperty(rest, value) : this.withVariable(first.name, rest, value);
    }
    if (rest.length > 0) throw new UnsupportedError('assignment through part of a table is not supported');
    if (first.kind === 'paren' && isDeletion(value)) return this.without(first.args);
    return this.withBlock(first, value);
  }

  override method(name: string): Method | undefined {
    switch (name) {
      case 'disp':
        return (_, nargout) => (nargout ? [fromText(tableText(this))] : (this.runtime.print(tableText(this)), []));
      case 'horzcat':
        return (args) => [this.beside(tablesAmong(args))];
      case 'vertcat':
        return (args) => [this.stacked(args)];
      case 'isequal':
        return (args) => [args.every((other) => other instanceof MatlabTable && isEqual(other.plain(), this.plain()))];
      case 'sortrows':
        return ([first, ...keys]) => {
          const table = toTable(first);
          const order = sortedRows(this.runtime, table, keys);
          return [table.part([order, COLON]), order];
        };
      case 'rmmissing':
        return (args) => {
          if (args.length > 1) throw new UnsupportedError('rmmissing of a table with options is not supported');
          const { kept, removed } = completeRows(this.runtime, this);
          return [this.part([kept, COLON]), removed];
        };
      case 'saveobj':
        return () => [this.plain()];
    }
    return undefined;
  }

  part(subscripts: readonly Value[]): MatlabTable {
    const { rows, variables } = this.locate(subscripts);
    const chosen = rowVector(rows.map((row) => row + 1));
    return new MatlabTable(
      this.runtime,
      variables.map((j) => this.names[j]),
      variables.map((j) => indexArray(this.columns[j], [chosen, COLON])),
      this.rowNames.length > 0 ? rows.map((row) => this.rowNames[row]) : [],
    );
  }

  private plain(): Value {
    const variables = this.names.map((name, j) => [name, this.columns[j]] as const);
    return struct(this.rowNames.length > 0 ? [['Row', textColumn(this.rowNames)], ...variables] : variables);
  }

  private field(name: string): Value {
    if (this.names.includes(name)) return this.columns[this.names.indexOf(name)];
    if (name === 'Variables') return this.toArray();
    if (name === 'Row') return textColumn(this.rowNames);
    if (name !== 'Properties') throw unknownName('variable', name, this.names);
    return struct({ VariableNames: cellRow(this.names.map(fromText)), RowNames: textColumn(this.rowNames) });
  }

  private locate(
    subscripts: readonly Value[],
    growing = false,
  ): { rows: readonly number[]; variables: readonly number[] } {
    if (subscripts.length !== 2) throw new InputError('a table takes two subscripts: the rows and the variables');
    const rows = positions(subscripts[0], 'row', this.rowNames, this.height);
    const variables = positions(subscripts[1], 'variable', this.names, this.names.length);
    if ((!growing && rows.some((row) => row >= this.height)) || variables.some((j) => j >= this.names.length)) {
      throw new InputError(`a subscript lies outside the ${this.dims.join('x')} table`);
    }
    return { rows, variables };
  }

  private withVariable(name: string, rest: readonly Subscript[], value: Value): MatlabTable {
    const variables = new Map(this.names.map((known, j) => [known, this.columns[j]]));
    if (rest.length === 0 && isDeletion(value)) variables.delete(name);
    else variables.set(name, assigned(variables.get(name) ?? new Tensor([0, 1], new Float64Array(0)), rest, value));
    return new MatlabTable(this.runtime, [...variables.keys()], [...variables.values()], this.rowNames);
  }

  private withProperty([property, ...rest]: readonly Subscript[], value: Value): MatlabTable {
    const name = property?.kind === 'field' ? property.name : '';
    const updated = (texts: readonly string[]): string[] => toTexts(assigned(textColumn(texts), rest, value), name);
    if (name === 'VariableNames')
      return new MatlabTable(this.runtime, updated(this.names), this.columns, this.rowNames);
    if (name === 'RowNames') return new MatlabTable(this.runtime, this.names, this.columns, updated(this.rowNames));
    // Nothing shows these labels, and reading them is an error.
    if (/^(Description|VariableDescriptions|VariableUnits)$/.test(name)) return this;
    throw new UnsupportedError(`setting Properties.${name} of a table is not supported`);
  }

  private without(subscripts: readonly Value[]): MatlabTable {
    const { rows, variables } = this.locate(subscripts);
    const others = (count: number, removed: readonly number[]): Value =>
      rowVector(sequence(count).flatMap((i) => (removed.includes(i) ? [] : [i + 1])));
    if (isColon(subscripts[1])) return this.part([others(this.height, rows), COLON]);
    if (isColon(subscripts[0])) return this.part([COLON, others(this.names.length, variables)]);
    throw new InputError('to delete from a table, one subscript must be a colon');
  }

  private withBlock({ kind, args }: Exclude<Subscript, { kind: 'field' }>, value: Value): MatlabTable {
    const { rows, variables } = this.locate(args, true);
    const source = kind === 'paren' && value instanceof Cell ? variablesOfCell(value) : undefined;
    const count =
      value instanceof MatlabTable ? value.names.length : numel(value) === 1 ? variables.length : dimsOf(value)[1];
    if (count !== variables.length)
      throw new InputError(`cannot put ${count} columns into ${variables.length} variables`);
    const columns = [...this.columns];
    variables.forEach((j, k) => {
      const piece =
        value instanceof MatlabTable
          ? value.columns[k]
          : (source?.[k % source.length] ?? (numel(value) === 1 ? value : indexArray(value, [COLON, k + 1])));
      columns[j] = assignArray(columns[j], [rowVector(rows.map((row) => row + 1)), COLON], piece);
    });
    return new MatlabTable(this.runtime, this.names, columns, this.rowNames);
  }

  private beside(tables: readonly MatlabTable[]): MatlabTable {
    const named = tables.filter(({ rowNames }) => rowNames.length > 0);
    // Rows that have names are matched by name.
    const aligned = tables.map((table) =>
      named.includes(table) && table.height === named[0].height
        ? table.part([textColumn(named[0].rowNames), COLON])
        : table,
    );
    return new MatlabTable(
      this.runtime,
      aligned.flatMap(({ names }) => names),
      aligned.flatMap(({ columns }) => columns),
      named[0]?.rowNames,
    );
  }

  private stacked(args: readonly Value[]): MatlabTable {
    const { names } =
      args.find((arg): arg is MatlabTable => arg instanceof MatlabTable && arg.names.length > 0) ?? this;
    const tables = tablesAmong(
      args.map((arg) => (arg instanceof Cell ? new MatlabTable(this.runtime, names, variablesOfCell(arg)) : arg)),
    );
    if (tables.some((table) => table.names.length !== names.length))
      throw new InputError('stacked tables must have the same variables');
    const columns = names.map((name) =>
      concatenate(
        tables.map((table) => table.field(name)),
        0,
      ),
    );
    return new MatlabTable(
      this.runtime,
      names,
      columns,
      tables.flatMap(({ rowNames }) => rowNames),
    );
  }
}

export function toTable(value: Value): MatlabTable {
  if (value instanceof MatlabTable) return value;
  throw new InputError(`a table was expected, not ${describe(value)}`);
}

/** One variable for each column of a cell: numbers where all its elements are single numbers. */
export function variablesOfCell(cell: Cell): Value[] {
  const [height, width] = cell.dims;
  return sequence(width).map((j) => {
    const items = cell.items.slice(j * height, (j + 1) * height);
    const isSingle = items.every((item) => numel(item) === 1 && !isChar(item) && !(item instanceof Cell));
    return isSingle && height > 0 ? concatenate(items, 0) : new Cell([height, 1], items);
  });
}

function isDeletion(value: Value): boolean {
  return value instanceof Tensor && value.cls === 'double' && isNullDims(value.dims);
}

function tablesAmong(args: readonly Value[]): MatlabTable[] {
  return args.flatMap((arg) => {
    if (arg instanceof MatlabTable) return arg.names.length > 0 ? [arg] : [];
    if (isDeletion(arg)) return [];
    throw new InputError('a table can be joined only to other tables');
  });
}

function unknownName(kind: string, name: string, names: readonly string[]): InputError {
  return new InputError(`the table has no ${kind} ${name}${names.length > 0 ? `: it has ${names.join(', ')}` : ''}`);
}

function positions(subscript: Value, kind: string, names: readonly string[], extent: number): readonly number[] {
  const isNames =
    subscript instanceof Cell || subscript instanceof StringArray || (isChar(subscript) && !isColon(subscript));
  if (!isNames) return resolveSubscript(subscript, extent).positions;
  return toTexts(subscript, `the ${kind} names`).map((name) => {
    if (!names.includes(name)) throw unknownName(kind, name, names);
    return names.indexOf(name);
  });
}

function assigned(base: Value, subscripts: readonly Subscript[], value: Value): Value {
  const [only] = subscripts;
  if (only === undefined) return value;
  if (only.kind === 'field' || subscripts.length > 1)
    throw new UnsupportedError('so deep an assignment into a table is not supported');
  const args = only.args.length === 1 && numel(base) <= 1 ? [...only.args, 1] : only.args;
  return assignArray(base, args, only.kind === 'brace' ? cellRow([value]) : value);
}
