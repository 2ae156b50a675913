/** Dynare's `dseries` class. As there, a method whose name ends in `_` changes the object for all who hold it. */
import { InputError } from '../../diagnostics/errors.js';
import { Matrix } from '../../linalg/matrix.js';
import { describe, fromMatrix, textColumn } from '../../matlab/convert.js';
import type { Runtime } from '../../matlab/runtime.js';
import { type Dims, MatlabObject, type Subscript, type Value } from '../../matlab/values.js';
import { Dates } from './dates.js';
import { assignInto, selectPeriods, selectVariables } from './dseries-indexing.js';
import { dseriesMethods } from './dseries-methods.js';
import { type BoundMethod, bindMethod, callThroughDot } from './methods.js';
import { type TimeSeries, lengthOf, periodAt } from './time-series.js';

export class Dseries extends MatlabObject {
  readonly className = 'dseries';

  constructor(
    readonly runtime: Runtime,
    public series: TimeSeries,
  ) {
    super();
    const names = new Set<string>();
    for (const { name } of series.variables) {
      if (names.has(name)) throw new InputError(`a dseries cannot have two variables named ${name}`);
      names.add(name);
    }
  }

  override get dims(): Dims {
    return [lengthOf(this.series), this.names.length];
  }

  get names(): string[] {
    return this.series.variables.map(({ name }) => name);
  }

  get dates(): Dates {
    const { start } = this.series;
    const counts = Array.from({ length: lengthOf(this.series) }, (_, t) => periodAt(this.series, t).count);
    return new Dates(this.runtime, start?.frequency, counts);
  }

  /** Periods by variables. */
  get data(): Matrix {
    const { variables } = this.series;
    return Matrix.tabulate(lengthOf(this.series), variables.length, (t, j) => variables[j].values[t]);
  }

  with(series: TimeSeries): Dseries {
    return new Dseries(this.runtime, series);
  }

  become(other: Value): void {
    this.series = toSeries(other);
  }

  read([first, second]: readonly Subscript[], nargout: number): { values: Value[]; used: number } {
    if (first.kind !== 'field') {
      const part = first.kind === 'brace' ? selectVariables(this.series, first.args) : selectPeriods(this, first.args);
      return { values: [this.with(part)], used: 1 };
    }
    const member = this.member(first.name);
    const isEmptyCall = second?.kind === 'paren' && second.args.length === 0;
    if (member !== undefined) return { values: [member], used: isEmptyCall ? 2 : 1 };
    const method = this.method(first.name);
    if (method) return callThroughDot(this, method, second, nargout);
    throw new InputError(
      `the dseries has no variable or method ${first.name}: its variables are ${this.names.join(', ')}`,
    );
  }

  override write(subscripts: readonly Subscript[], value: Value): Value {
    return this.with(assignInto(this, subscripts, value));
  }

  override method(name: string): BoundMethod | undefined {
    return bindMethod(dseriesMethods(), this, name);
  }

  override end(): Value {
    throw new InputError('`end` has no meaning for a dseries: use its lastdate');
  }

  private member(name: string): Value | undefined {
    const { start, variables } = this.series;
    if (name === 'data') return fromMatrix(this.data);
    if (name === 'name') return textColumn(this.names);
    if (name === 'tex') return textColumn(variables.map(({ tex }) => tex));
    if (name === 'dates') return this.dates;
    const variable = variables.find((candidate) => candidate.name === name);
    return variable && this.with({ start, variables: [variable] });
  }
}

export function toSeries(value: Value): TimeSeries {
  if (value instanceof Dseries) return value.series;
  throw new InputError(`a dseries was expected, not ${describe(value)}`);
}
