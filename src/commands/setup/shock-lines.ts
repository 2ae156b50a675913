/** The entries that the lines of a shocks block, or of a block written like one, add up to. */
import type { Block, Expression, Name, ShockLine } from '../../../grammar/mod/syntax-tree.js';
import { LONGEST_HORIZON } from '../../dynare/workspace/size-limits.js';
import { toVector } from '../../matlab/convert.js';
import { readRange } from '../core/options.js';
import type { Session } from '../core/session.js';

/** `var e = v;`, `var e; stderr s;`, `var e, u = c;` or `corr e, u = r;` */
export interface MomentEntry {
  readonly kind: 'variance' | 'stderr' | 'covariance' | 'correlation';
  readonly names: readonly Name[];
  readonly value: Expression;
}

/** `var e; periods ...; values ...;`, with one value for each range. */
export interface PathEntry {
  readonly name: Name;
  /** The keyword of the third line. */
  readonly kind: 'values' | 'scales' | 'add' | 'multiply';
  readonly segments: readonly { readonly periods: readonly number[]; readonly value: Expression }[];
}

export function readShockLines(
  { lines }: Block<'shocks'>,
  session: Session,
): { moments: MomentEntry[]; paths: PathEntry[] } {
  const moments: MomentEntry[] = [];
  const paths: PathEntry[] = [];
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at];
    if (line.kind !== 'var' && line.kind !== 'corr')
      throw session.fault(`'${line.kind}' must follow a line 'var NAME;'`, line);
    const { names, value } = line;
    const next: ShockLine | undefined = lines[at + 1];
    if (value && names.length === 2) {
      moments.push({ kind: line.kind === 'corr' ? 'correlation' : 'covariance', names, value });
    } else if (line.kind === 'corr' || names.length !== 1) {
      throw session.fault(`this line must be '${line.kind} NAME, NAME = EXPRESSION;'`, line);
    } else if (value) {
      moments.push({ kind: 'variance', names, value });
    } else if (next?.kind === 'stderr') {
      moments.push({ kind: 'stderr', names, value: next.value });
      at++;
    } else if (next?.kind === 'periods') {
      paths.push(readPath(names[0], next, lines[at + 2], session));
      at += 2;
    } else {
      throw session.fault(`'var ${names[0].name};' must be followed by 'stderr' or 'periods'`, line);
    }
  }
  return { moments, paths };
}

function readPath(
  name: Name,
  periods: ShockLine & { kind: 'periods' },
  last: ShockLine | undefined,
  session: Session,
): PathEntry {
  if (!last || !('values' in last)) throw session.fault("'periods' must be followed by 'values'", periods);
  if (last.values.length !== periods.ranges.length) {
    const counts = `${periods.ranges.length} period(s) or range(s) but ${last.values.length} value(s)`;
    throw session.fault(`'${name.name}' has ${counts}`, last, 'put an expression in parentheses');
  }
  const segments = periods.ranges.map((word, k) => {
    if (!/^\d+(\s*:\s*\d+)?$/.test(word.text))
      throw session.fault(`'${word.text}' is not a period or a range such as 1:4`, word);
    const [first, end = first] = word.text.split(':').map(Number);
    if (end - first >= LONGEST_HORIZON)
      throw session.fault(`a range of periods may list at most ${LONGEST_HORIZON.toLocaleString('en-US')}`, word);
    const range = session.at(word, () => readRange(word));
    if (range.length === 0) throw session.fault(`the range ${word.text} ends before it begins`, word);
    return { periods: range, value: last.values[k] };
  });
  return { name, kind: last.kind, segments };
}

/** A segment's value for each of its periods: one number serves them all. */
export function segmentValues({ periods, value }: PathEntry['segments'][number], session: Session): Float64Array {
  const values = session.at(value, () => toVector(session.evaluate(value)));
  if (values.length === 1) return new Float64Array(periods.length).fill(values[0]);
  if (values.length === periods.length) return values;
  throw session.fault(`this gives ${values.length} values for ${periods.length} periods`, value);
}
