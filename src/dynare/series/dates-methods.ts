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
import { Dates, joinDates, requireOneFrequency, toDates, toPeriod } from './dates.js';
import type { MethodEntry, MethodTable } from './methods.js';

const MANY = Infinity;
const MOST_DISPLAYED = 5;

type Operation = (a: number, b: number) => number;

function combine(a: ArrayLike<number>, b: ArrayLike<number>, operation: Operation): Tensor {
  return broadcast(toTensor(columnVector(a)), toTensor(columnVector(b)), operation);
}

function countsOfPair({ runtime }: Dates, args: readonly Value[]): [readonly number[], readonly number[]] {
  const [a, b] = args.map((arg) => toDates(runtime, arg));
  requireOneFrequency(a.periods[0], b.periods[0]);
  return [a.counts, b.counts];
}

function comparison(test: (a: number, b: number) => boolean): MethodEntry<Dates> {
  return [
    2,
    2,
    (self, args) =>
      unbox(
        castTensor(
          combine(...countsOfPair(self, args), (a, b) => +test(a, b)),
          'logical',
        ),
      ),
  ];
}

function shifted(self: Dates, periods: Value, sign: number): Dates {
  return self.withCounts(combine(self.counts, toVector(periods, 'the number of periods'), (a, b) => a + sign * b).re);
}

function plus(self: Dates, args: Value[]): Value {
  const periods = args.find((arg) => !(arg instanceof Dates));
  return periods === undefined ? joinDates(self.runtime, args) : shifted(self, periods, 1);
}

function minus(self: Dates, args: Value[]): Value {
  if (args[1] instanceof Dates) return unbox(combine(...countsOfPair(self, args), (a, b) => a - b));
  return shifted(self, args[1], -1);
}

function colon({ runtime }: Dates, args: Value[]): Value {
  const [from, to] = [args[0], args[args.length - 1]].map((arg) => toPeriod(runtime, arg));
  requireOneFrequency(from, to);
  const step = args.length > 2 ? toNumber(args[1], 'the step') : 1;
  if (!Number.isInteger(step) || step === 0) throw new InputError('the step between dates must be a whole number');
  const length = checkedCount([Math.max(0, Math.floor((to.count - from.count) / step) + 1), 1]);
  return new Dates(
    runtime,
    from.frequency,
    Array.from({ length }, (_, i) => from.count + i * step),
  );
}

function ascending(counts: Iterable<number>): number[] {
  return [...counts].sort((a, b) => a - b);
}

function ofAll(choose: (counts: readonly number[]) => readonly number[]): MethodEntry<Dates> {
  const method = (self: Dates, args: Value[]): Value => {
    const all = joinDates(
      self.runtime,
      args.filter((arg) => !(arg instanceof Tensor && arg.re.length === 0)),
    );
    return all.withCounts(choose(all.counts));
  };
  return [1, MANY, method];
}

function kept(self: Dates, args: Value[], whenShared: boolean): number[] {
  const [own, others] = countsOfPair(self, args);
  const shared = new Set(others);
  return own.filter((count) => shared.has(count) === whenShared);
}

function pop(self: Dates, [, which]: Value[]): Value {
  let position = self.counts.length - 1;
  if (typeof which === 'number') position = which - 1;
  else if (which !== undefined) position = self.counts.lastIndexOf(toPeriod(self.runtime, which).count);
  return self.withCounts(self.counts.filter((_, i) => i !== position));
}

/** Such as 1990.25 for 1990Q2. */
function periodAsNumber({ frequency, count }: Period): number {
  return frequency === DAILY ? count : count / frequency;
}

function show({ runtime, labels }: Dates, name: string, abridged: boolean): undefined {
  const shown =
    abridged && labels.length > MOST_DISPLAYED ? [...labels.slice(0, 2), '...', ...labels.slice(-2)] : labels;
  runtime.print(`${name ? `${name} = ` : ''}<dates: ${shown.join(', ') || 'empty'}>\n`);
}

function isEqualTo(self: Dates, other: Value): boolean {
  return other instanceof Dates && other.labels.join() === self.labels.join();
}

export const DATES_METHODS: MethodTable<Dates> = {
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
  eq: comparison((a, b) => a === b),
  ne: comparison((a, b) => a !== b),
  lt: comparison((a, b) => a < b),
  le: comparison((a, b) => a <= b),
  gt: comparison((a, b) => a > b),
  ge: comparison((a, b) => a >= b),
  isequal: [2, MANY, (self, args) => args.every((arg) => isEqualTo(self, arg))],

  horzcat: ofAll((counts) => counts),
  vertcat: ofAll((counts) => counts),
  append: ofAll((counts) => counts),
  union: ofAll((counts) => ascending(new Set(counts))),
  min: ofAll((counts) => ascending(counts).slice(0, 1)),
  max: ofAll((counts) => ascending(counts).slice(-1)),
  intersect: [2, 2, (self, args) => self.withCounts(ascending(new Set(kept(self, args, true))))],
  setdiff: [2, 2, (self, args) => self.withCounts(ascending(new Set(kept(self, args, false))))],
  remove: [2, 2, (self, args) => self.withCounts(kept(self, args, false))],
  ismember: [2, 2, (self, args) => kept(self, args, false).length === 0],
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
