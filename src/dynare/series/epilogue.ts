/** The series that an epilogue block defines from others. */
import type { Node, Variable } from '../../symbolic/graph.js';
import { evaluateAlong } from '../../symbolic/series.js';
import { variablesOf } from '../../symbolic/traverse.js';
import { type TimeSeries, lengthOf, variableNamed, namedVariable } from './time-series.js';

export interface EpilogueSeries {
  readonly name: string;
  readonly value: Node;
}

/**
 * Computes one series from the first period in which all that it reads has begun. Earlier values that the data hold
 * stay, and start a recursion. Without `isDynamic`, leads and lags are dropped.
 */
export function withSeries(
  data: TimeSeries,
  { name, value }: EpilogueSeries,
  parameters: ReadonlyMap<string, number>,
  isDynamic: boolean,
): TimeSeries {
  const length = lengthOf(data);
  const given = data.variables.find((variable) => variable.name === name);
  const values = given?.values.slice() ?? new Float64Array(length).fill(NaN);
  const inputs = variablesOf([value]);
  const lagOf = ({ quantity, lag }: Variable): number => (isDynamic && !parameters.has(quantity.name) ? lag : 0);
  const columns = inputs.map(({ quantity }) => {
    const parameter = parameters.get(quantity.name);
    if (parameter !== undefined) return new Float64Array(length).fill(parameter);
    return quantity.name === name ? values : variableNamed(data, quantity.name).values;
  });
  const begun = Math.max(0, ...columns.map((column) => column.findIndex((x) => !Number.isNaN(x))));
  const readerOf = (input: Variable): ((t: number) => number) => {
    const column = columns[inputs.indexOf(input)];
    return (t) => column[t + lagOf(input)] ?? NaN;
  };
  evaluateAlong(value, readerOf, values, begun - Math.min(0, ...inputs.map(lagOf)));
  const variables = given
    ? data.variables.map((variable) => (variable === given ? { ...given, values } : variable))
    : [...data.variables, namedVariable(name, values)];
  return { ...data, variables };
}
