/** Dynare's `dseries` class. As there, a method whose name ends in `_` changes the object for all who hold it. */
import { InputError } from '../../diagnostics/errors.js';
import { fromMatrix, textColumn } from '../../matlab/convert.js';
import type { Subscript, Value } from '../../matlab/values.js';
import { assignInto, selectPeriods, selectVariables } from './dseries-indexing.js';
import { DSERIES_METHODS } from './dseries-methods.js';
import { Dseries } from './dseries.js';
import { type BoundMethod, bindMethod, callThroughDot } from './methods.js';
import type { TimeSeries } from './time-series.js';

export class DseriesObject extends Dseries {
  with(series: TimeSeries): Dseries {
    return new DseriesObject(this.runtime, series);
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
    return bindMethod(DSERIES_METHODS, this, name);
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
