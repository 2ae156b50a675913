/** The methods of `dseries` that ask about it or rearrange it, and the table of all its methods. */
import { InputError, UnsupportedError } from '../../diagnostics/errors.js';
import { formatPeriod } from '../../io/data/period.js';
import { MANY, given, numberOr } from '../../matlab/builtins/signature.js';
import { isEmpty, rowVector, toText, toTexts, toVector } from '../../matlab/convert.js';
import type { Value } from '../../matlab/values.js';
import { toPeriod } from './date-list.js';
import { Dates } from './dates.js';
import { ARITHMETIC, completePositions } from './dseries-arithmetic.js';
import { FILTERS } from './dseries-filters.js';
import { selectVariables, withoutVariables } from './dseries-indexing.js';
import { OUTPUT } from './dseries-output.js';
import { Dseries, toSeries } from './dseries.js';
import type { ClassMethod, MethodTable } from './methods.js';
import {
  type TimeSeries,
  aligned,
  concatenated,
  lengthOf,
  merged,
  periodAt,
  positionOf,
  sideBySide,
  variableNamed,
  windowOf,
} from './time-series.js';

type DseriesMethod = ClassMethod<Dseries>;

function dateAt(position: (series: TimeSeries) => number | undefined): DseriesMethod {
  const method = ({ runtime, series }: Dseries): Value => {
    const at = position(series);
    if (at === undefined) throw new InputError('in no period are all the variables of the dseries observed');
    return Dates.of(runtime, periodAt(series, at));
  };
  return [1, 1, method];
}

function allSeries(args: readonly Value[]): TimeSeries[] {
  return args.filter((arg) => arg instanceof Dseries || !isEmpty(arg)).map(toSeries);
}

function size({ dims }: Dseries, [, axis]: Value[], nargout: number): Value | Value[] {
  if (axis !== undefined) return dims[numberOr(axis, 1) - 1] ?? 1;
  return nargout > 1 ? [...dims] : rowVector(dims);
}

/** New names for all the variables, or for those given first. */
function relabelled(key: 'name' | 'tex'): DseriesMethod {
  const method = (self: Dseries, [, ...lists]: Value[]): Value => {
    const [old, fresh] = lists.length > 1 ? lists.map((list) => toTexts(list)) : [self.names, toTexts(lists[0])];
    if (old.length !== fresh.length) throw new InputError(`${fresh.length} names for ${old.length} variables`);
    const chosen = old.map((name) => variableNamed(self.series, name));
    const variables = self.series.variables.map((variable) => ({
      ...variable,
      [key]: fresh[chosen.indexOf(variable)] ?? variable[key],
    }));
    return self.with({ ...self.series, variables });
  };
  return [2, 3, method];
}

function setNames(self: Dseries, [, ...names]: Value[]): Value {
  if (names.length !== self.names.length)
    throw new InputError(`${names.length} names for ${self.names.length} variables`);
  const variables = self.series.variables.map((variable, j) =>
    given(names[j]) ? { ...variable, name: toText(names[j]) } : variable,
  );
  return self.with({ ...self.series, variables });
}

function insert(self: Dseries, [, other, places]: Value[]): Value {
  const [own, added] = aligned([self.series, toSeries(other)]);
  const before = toVector(places, 'the positions');
  if (before.length !== added.variables.length) throw new InputError('one position is needed for each new variable');
  const ranked = [
    ...added.variables.map((variable, k) => ({ variable, rank: before[k] - 1.5 })),
    ...own.variables.map((variable, rank) => ({ variable, rank })),
  ];
  return self.with({
    start: own.start,
    variables: ranked.sort((a, b) => a.rank - b.rank).map(({ variable }) => variable),
  });
}

function subsample(self: Dseries, [, ...limits]: Value[]): Value {
  const [first, last] = limits.map((limit) => positionOf(self.series, toPeriod(limit)));
  if (last < first) throw new InputError('the subsample ends before it starts');
  return self.with(windowOf(self.series, first, last - first + 1));
}

function isEqualTo({ series, names, data }: Dseries, other: Value): boolean {
  if (!(other instanceof Dseries) || other.names.join() !== names.join()) return false;
  const numbers = other.data.data;
  const sameStart = formatPeriod(periodAt(series, 0)) === formatPeriod(periodAt(other.series, 0));
  return (
    sameStart &&
    numbers.length === data.data.length &&
    numbers.every((x, i) => x === data.data[i] || Object.is(x, data.data[i]))
  );
}

function refused(name: string): DseriesMethod {
  const method = (): never => {
    throw new UnsupportedError(`the method ${name} of dseries is not supported`);
  };
  return [1, MANY, method];
}

export const DSERIES_METHODS: MethodTable<Dseries> = {
  ...ARITHMETIC,
  ...FILTERS,
  ...OUTPUT,
  nobs: [1, 1, (self) => self.dims[0]],
  vobs: [1, 1, (self) => self.dims[1]],
  size: [1, 2, size],
  isempty: [1, 1, (self) => isEmpty(self)],
  isequal: [2, MANY, (self, args) => args.every((arg) => isEqualTo(self, arg))],
  exist: [2, 2, (self, [, name]) => self.names.includes(toText(name, 'the name'))],
  freq: [1, 1, (self) => self.series.start?.frequency ?? NaN],
  frequency: [1, 1, (self) => self.series.start?.frequency ?? NaN],
  init: dateAt(() => 0),
  firstdate: dateAt(() => 0),
  last: dateAt((series) => lengthOf(series) - 1),
  lastdate: dateAt((series) => lengthOf(series) - 1),
  firstobservedperiod: dateAt((series) => completePositions(series)[0]),
  lastobservedperiod: dateAt((series) => completePositions(series).at(-1)),

  copy: [1, 1, (self) => self.with(self.series)],
  horzcat: [1, MANY, (self, args) => self.with(sideBySide(allSeries(args)))],
  vertcat: [1, MANY, (self, args) => self.with(allSeries(args).reduce(concatenated))],
  merge: [2, 3, (self, [a, b, legacy]) => self.with(merged(toSeries(a), toSeries(b), numberOr(legacy, 0) !== 0))],
  align: [2, 2, (self, args) => aligned(args.map(toSeries)).map((series) => self.with(series))],
  insert: [3, 3, insert],
  extract: [2, MANY, (self, [, ...names]) => self.with(selectVariables(self.series, names))],
  remove: [2, 2, (self, [, name]) => self.with(withoutVariables(self.series, [name]))],
  pop: [1, 2, (self, [, name]) => self.with(withoutVariables(self.series, [name ?? self.names.length]))],
  subsample: [3, 3, subsample],
  rename: relabelled('name'),
  tex_rename: relabelled('tex'),
  set_names: [2, MANY, setNames],
  ...Object.fromEntries(
    ['tag', 'tags', 'ops', 'resetops', 'resetags', 'projection'].map((name) => [name, refused(name)]),
  ),
};
