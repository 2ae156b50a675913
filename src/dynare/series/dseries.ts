/** The value of a `dseries` object, which its methods work on. dseries-object.ts adds the subscripts and binds them. */
import { InputError } from '../../diagnostics/errors.js';
import { Matrix } from '../../linalg/matrix.js';
import { describe } from '../../matlab/convert.js';
import type { Runtime } from '../../matlab/runtime.js';
import { type Dims, MatlabObject, type Value } from '../../matlab/values.js';
import { Dates } from './dates.js';
import { type TimeSeries, lengthOf, periodAt } from './time-series.js';

export abstract class Dseries extends MatlabObject {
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

  /** Another object of this class. */
  abstract with(series: TimeSeries): Dseries;

  become(other: Value): void {
    this.series = toSeries(other);
  }
}

export function toSeries(value: Value): TimeSeries {
  if (value instanceof Dseries) return value.series;
  throw new InputError(`a dseries was expected, not ${describe(value)}`);
}
