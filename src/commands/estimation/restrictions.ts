/** irf_calibration and moment_calibration: cells in `options_`, with two names, the periods and the bounds in each row. */
import type { Block, Restriction as Line } from '../../../grammar/mod/syntax-tree.js';
import type { ModelRestriction } from '../../analysis/restrictions.js';
import { InputError } from '../../diagnostics/errors.js';
import { checkedCount, fromText, rowVector, toText, toVector } from '../../matlab/convert.js';
import { Cell, type Value } from '../../matlab/values.js';
import type { SymbolKind } from '../../model/symbols.js';
import { type Command, defineCommand } from '../core/command.js';
import { flag } from '../core/options.js';
import type { Session } from '../core/session.js';

type Kind = ModelRestriction['kind'];

const ROOT = 'endogenous_prior_restrictions';
const KINDS = ['irf', 'moment'] as const;
/** What the second name is, which name takes the periods, and the period that stands for none. */
const FORMS: Readonly<Record<Kind, { other: SymbolKind; dated: number; usual: number }>> = {
  irf: { other: 'exogenous', dated: 0, usual: 1 },
  moment: { other: 'endogenous', dated: 1, usual: 0 },
};

function periodsOf(kind: Kind, { names }: Line, session: Session): number[] {
  const { other, dated, usual } = FORMS[kind];
  session.symbol(names[0], 'endogenous');
  session.symbol(names[1], other);
  if (names[1 - dated].span)
    throw session.fault(`in ${kind}_calibration the periods go after the other name`, names[1 - dated]);
  const [first, last] = (names[dated].span ?? [usual, usual]).toSorted((a, b) => a - b);
  if (!Number.isInteger(first) || !Number.isInteger(last) || (kind === 'irf' && first < 1))
    throw session.fault(`periods must be whole numbers${kind === 'irf' ? ' from 1 on' : ''}`, names[dated]);
  checkedCount([Math.max(-first, last), session.model.variableCount]);
  return Array.from({ length: last - first + 1 }, (_, k) => first + k);
}

function boundsOf({ bounds }: Line, session: Session): number[] {
  if (typeof bounds === 'string') return bounds === '+' ? [0, Infinity] : [-Infinity, 0];
  const [lower, upper] = bounds.map((bound) => session.number(bound));
  if (lower < upper) return [lower, upper];
  throw session.fault(`the lower bound must be below the upper one, not [${lower}, ${upper}]`, bounds[0]);
}

function cellOf(kind: Kind, { lines }: Block<'restrictions'>, session: Session): Value {
  const columns = [
    ...[0, 1].map((k) => lines.map(({ names }) => fromText(names[k].name))),
    lines.map((line) => rowVector(periodsOf(kind, line, session))),
    lines.map((line) => rowVector(boundsOf(line, session))),
  ];
  return new Cell([lines.length, columns.length], columns.flat());
}

export const RESTRICTION_COMMANDS: readonly Command[] = KINDS.map((kind) =>
  defineCommand({
    keyword: `${kind}_calibration`,
    kind: 'restrictions',
    options: kind === 'irf' ? { relative_irf: flag() } : undefined,
    check: ({ lines }, session) => lines.forEach((line) => periodsOf(kind, line, session)),
    run: (block, session) => session.options.set([ROOT, kind], cellOf(kind, block, session)),
  }),
);

export function storedRestrictions(session: Session): ModelRestriction[] {
  return KINDS.flatMap((kind) => {
    if (!session.options.has([ROOT, kind])) return [];
    const [stored, label] = [session.options.get([ROOT, kind]), `options_.${ROOT}.${kind}`];
    if (!(stored instanceof Cell) || stored.dims[1] !== 4) throw new InputError(`${label} must be a cell of 4 columns`);
    const [count] = stored.dims;
    return Array.from({ length: count }, (_, row) => {
      const [first, second, dates, bounds] = [0, 1, 2, 3].map((column) => stored.items[row + column * count]);
      const periods = [...toVector(dates, label)];
      if (!periods.every((period) => Number.isInteger(period) && (kind === 'moment' || period >= 1)))
        throw new InputError(`row ${row + 1} of ${label} has a period that cannot be`);
      const [lower, upper] = toVector(bounds, label);
      const variable = session.symbol(toText(first, label), 'endogenous').index;
      return {
        kind,
        variable,
        other: session.symbol(toText(second, label), FORMS[kind].other).index,
        periods,
        lower,
        upper,
      };
    });
  });
}
