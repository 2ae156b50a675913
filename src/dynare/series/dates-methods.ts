/** The methods and operators of `dates`. */
import { InputError } from '../../diagnostics/errors.js';
import { DAILY, type Period, subperiodOf, yearOf } from '../../io/data/period.js';
import { broadcast } from '../../matlab/arrays/broadcast.js';
import { castTensor } from '../../matlab/arrays/classes.js';
import {
  cellRow,
  charMatrix,
  checkedCount,
  columnVector,
  fromText,
  toNumber,
  toTensor,
  toText,
  toVector,
  unbox,
} from '../../matlab/convert.js';
import { Tensor, type Value } from '../../matlab/values.js';
import { requireOneFrequency, toPeriod, DateList, toPeriods } from './date-list.js';
import { type ClassMethod, type MethodTable, comparisons, type Relation } from './methods.js';

const MANY = Infinity;
const MOST_DISPLAYED = 5;

type CountOperation = (a: number, b: number) => number;

function combine(a: ArrayLike<number>, b: ArrayLike<number>, operation: CountOperation): Tensor {
  return broadcast(toTensor(columnVector(a)), toTensor(columnVector(b)), operation);
}

function countsOfPair(args: readonly Value[]): [readonly number[], readonly number[]] {
  const [a, b] = args.map(toPeriods);
  requireOneFrequency(a[0], b[0]);
  return [a.map(({ count }) => count), b.map(({ count }) => count)];
}

function comparison(test: Relation): ClassMethod<DateList> {
  return [
    2,
    2,
    (_self, args) =>
      unbox(
        castTensor(
          combine(...countsOfPair(args), (a, b) => +test(a, b)),
          'logical',
        ),
      ),
  ];
}

function shifted(self: DateList, periods: Value, sign: number): DateList {
  return self.withCounts(combine(self.counts, toVector(periods, 'the number of periods'), (a, b) => a + sign * b).re);
}

function plus(self: DateList, args: Value[]): Value {
  const periods = args.find((arg) => !(arg instanceof DateList));
  return periods === undefined ? self.joined(args) : shifted(self, periods, 1);
}

function minus(self: DateList, args: Value[]): Value {
  if (args[1] instanceof DateList) return unbox(combine(...countsOfPair(args), (a, b) => a - b));
  return shifted(self, args[1], -1);
}

function colon(self: DateList, args: Value[]): Value {
  const [from, to] = [args[0], args[args.length - 1]].map(toPeriod);
  requireOneFrequency(from, to);
  const step = args.length > 2 ? toNumber(args[1], 'the step') : 1;
  if (!Number.isInteger(step) || step === 0) throw new InputError('the step between dates must be a whole number');
  const length = checkedCount([Math.max(0, Math.floor((to.count - from.count) / step) + 1), 1]);
  return self.create(
    from.frequency,
    Array.from({ length }, (_, i) => from.count + i * step),
  );
}

function ascending(counts: Iterable<number>): number[] {
  return [...counts].sort((a, b) => a - b);
}

function ofAll(choose: (counts: readonly number[]) => readonly number[]): ClassMethod<DateList> {
  const method = (self: DateList, args: Value[]): Value => {
    const all = self.joined(args.filter((arg) => !(arg instanceof Tensor && arg.re.length === 0)));
    return all.withCounts(choose(all.counts));
  };
  return [1, MANY, method];
}

function kept(args: Value[], whenShared: boolean): number[] {
  const [own, others] = countsOfPair(args);
  const shared = new Set(others);
  return own.filter((count) => shared.has(count) === whenShared);
}

function pop(self: DateList, [, which]: Value[]): Value {
  let position = self.counts.length - 1;
  if (typeof which === 'number') position = which - 1;
  else if (which !== undefined) position = self.counts.lastIndexOf(toPeriod(which).count);
  return self.withCounts(self.counts.filter((_, i) => i !== position));
}

/** Such as 1990.25 for 1990Q2. */
function periodAsNumber({ frequency, count }: Period): number {
  return frequency === DAILY ? count : count / frequency;
}

function show({ runtime, labels }: DateList, name: string, abridged: boolean): undefined {
  const shown =
    abridged && labels.length > MOST_DISPLAYED ? [...labels.slice(0, 2), '...', ...labels.slice(-2)] : labels;
  runtime.print(`${name ? `${name} = ` : ''}<dates: ${shown.join(', ') || 'empty'}>\n`);
}

function isEqualTo(self: DateList, other: Value): boolean {
  return other instanceof DateList && other.labels.join() === self.labels.join();
}

export const DATES_METHODS: MethodTable<DateList> = {
  plus: [2, 2, plus],
  minus: [2, 2, minus],
  uplus: [1, 1, (self) => shifted(self, 1, 1)],
  uminus: [1, 1, (self) => shifted(self, 1, -1)],
  mtimes: [
    2,
    2,
    (self, [, times]) =>
      self.withCounts(toVector(self.runtime.call('repmat', [columnVector(self.counts), times, 1], 1)[0])),
  ],
  colon: [2, 3, colon],
  ...comparisons(comparison),
  isequal: [2, MANY, (self, args) => args.every((arg) => isEqualTo(self, arg))],

  horzcat: ofAll((counts) => counts),
  vertcat: ofAll((counts) => counts),
  append: ofAll((counts) => counts),
  union: ofAll((counts) => ascending(new Set(counts))),
  min: ofAll((counts) => ascending(counts).slice(0, 1)),
  max: ofAll((counts) => ascending(counts).slice(-1)),
  intersect: [2, 2, (self, args) => self.withCounts(ascending(new Set(kept(args, true))))],
  setdiff: [2, 2, (self, args) => self.withCounts(ascending(new Set(kept(args, false))))],
  remove: [2, 2, (self, args) => self.withCounts(kept(args, false))],
  ismember: [2, 2, (_self, args) => kept(args, false).length === 0],
  pop: [1, 2, pop],
  sort: [1, 1, (self) => self.withCounts(ascending(self.counts))],
  unique: [1, 1, (self) => self.withCounts([...new Set(self.counts.toReversed())].reverse())],
  copy: [1, 1, (self) => self.withCounts(self.counts)],

  length: [1, 1, (self) => self.counts.length],
  ndat: [1, 1, (self) => self.counts.length],
  isempty: [1, 1, (self) => self.counts.length === 0],
  year: [1, 1, (self) => columnVector(self.periods.map(yearOf))],
  subperiod: [1, 1, (self) => columnVector(self.periods.map(subperiodOf))],
  double: [1, 1, (self) => columnVector(self.periods.map(periodAsNumber))],
  char: [1, 1, (self) => charMatrix(self.labels)],
  date2string: [1, 1, (self) => charMatrix(self.labels)],
  saveobj: [1, 1, (self) => charMatrix(self.labels)],
  strings: [1, 1, (self) => cellRow(self.labels.map(fromText))],
  disp: [1, 1, (self) => show(self, '', false)],
  display: [1, 2, (self, [, name]) => show(self, name === undefined ? '' : toText(name), true)],
};
