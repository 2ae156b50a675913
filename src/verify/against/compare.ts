/** Holds a run to the results that Dynare saved: a row for each field, which shows the entry that agrees least. */
import { InputError } from '../../diagnostics/errors.js';
import type { RowReport } from '../report.js';
import { FIELDS, type Field } from './fields.js';
import type { Parts, ResultStructs } from './results.js';

export interface Comparison {
  readonly rows: readonly RowReport[];
  readonly notes: readonly string[];
}

/** Dynare's steady-state solver stops at residuals of about 1e-5, and its optimisers well before that. */
const TOLERANCES = { solved: 1e-5, optimised: 2e-3 };
/** An entry near zero is judged by this share of the largest in its series. */
const SHARE_OF_LARGEST = 1e-2;
/** A gap below this always holds. */
const FLOORS = { level: 1e-8, other: 1e-10 };
/** Fields of `oo_` that hold no result, or only repeat another. */
const BOOKKEEPING = new Set('dynare_version gui time var_list gamma_y deterministic_simulation'.split(' '));

export function compareResults(ours: ResultStructs, theirs: ResultStructs, chosenTolerance?: number): Comparison {
  const isOptimised =
    theirs.isOn('mode_compute') && ['posterior_mode', 'mle_mode'].some((name) => theirs.get(`oo_.${name}`));
  const tolerance = chosenTolerance ?? (isOptimised ? TOLERANCES.optimised : TOLERANCES.solved);
  const present = FIELDS.filter(({ path }) => theirs.get(path) !== undefined);
  const random = present.filter((field) => field.isRandom(theirs));
  const rows = present
    .filter((field) => !random.includes(field))
    .flatMap((field) => compareField(field, ours, theirs, tolerance));
  if (rows.length === 0) throw new InputError('the saved results hold nothing that can be compared');
  const known = new Set(present.map(({ path }) => path.split('.', 2).join('.')));
  const others = theirs
    .fieldNames('oo_')
    .filter((name) => !BOOKKEEPING.has(name))
    .map((name) => `oo_.${name}`)
    .filter((path) => !known.has(path) && theirs.get(path) !== undefined);
  const note = (lead: string, paths: string[]): string[] => (paths.length > 0 ? [`${lead}: ${paths.join(', ')}`] : []);
  const unread = present.filter(
    (field) => !random.includes(field) && !rows.some(({ quantity }) => quantity === field.path),
  );
  const randomPaths = random.map(({ path }) => path);
  return {
    rows,
    notes: [
      ...note('not compared, as they depend on random draws', randomPaths),
      ...note(
        'not compared, as the saved results do not name their entries',
        unread.map(({ path }) => path),
      ),
      ...note('not compared', others),
      ...steadyStateNote(rows),
    ],
  };
}

/** A gap in the steady state moves all that is computed around it. */
function steadyStateNote(rows: readonly RowReport[]): string[] {
  const { gap = 0, computed = 0 } = rows.find(({ quantity }) => quantity === 'oo_.steady_state') ?? {};
  const failed = rows.filter(({ verdict }) => verdict === 'fail').map(({ quantity }) => quantity);
  if (Math.abs(gap) <= FLOORS.level || failed.length === 0 || failed.includes('M_.params')) return [];
  return Math.abs(gap) <= TOLERANCES.optimised * Math.max(Math.abs(computed), 1)
    ? [
        "the steady states differ slightly, as Dynare's solver stops early: try steady(tolf=1e-12) there, or --tolerance 1e-3",
      ]
    : ['the steady states differ: if the equations are the same, the model has several'];
}

interface Entry {
  readonly label: string;
  readonly saved: number;
  readonly computed: number;
  readonly allowed: number;
  /** The gap as a multiple of what is allowed. */
  readonly excess: number;
}

function compareField(field: Field, ours: ResultStructs, theirs: ResultStructs, tolerance: number): RowReport[] {
  const [computed, saved] = [field.parts(ours), field.parts(theirs)];
  if (saved.size === 0) return [];
  const quantity = field.path;
  const reason = mismatch(computed, saved);
  if (reason !== undefined) return [{ quantity, published: '', verdict: 'fail', reason }];
  const floor = field.isLevel ? FLOORS.level : FLOORS.other;
  const entries = [...saved].flatMap(([label, series]) =>
    entriesOf(label, computed.get(label) as Float64Array, series, tolerance, floor),
  );
  const worst = entries.reduce((a, b) => (b.excess > a.excess ? b : a));
  const differing = entries.filter(({ excess }) => excess > 1).length;
  const finite = (value: number): number | undefined => (Number.isFinite(value) ? value : undefined);
  return [
    {
      quantity,
      variable: worst.label,
      detail: entries.length === 1 ? '' : `worst of ${entries.length}`,
      published: String(Number(worst.saved.toPrecision(8))),
      computed: finite(worst.computed),
      gap: finite(worst.computed - worst.saved),
      allowed: finite(worst.allowed),
      verdict: differing > 0 ? 'fail' : 'pass',
      reason: differing > 0 ? `differs in ${differing} of ${entries.length}` : undefined,
    },
  ];
}

function mismatch(computed: Parts, saved: Parts): string | undefined {
  if (computed.size === 0) return 'this run did not compute it';
  for (const [label, { length }] of saved) {
    const own = computed.get(label);
    if (!own) return `this run has nothing for ${label}`;
    if (own.length !== length) return `${label} has ${own.length} values here and ${length} in the saved results`;
  }
  return undefined;
}

function entriesOf(name: string, own: Float64Array, series: Float64Array, tolerance: number, floor: number): Entry[] {
  const largest = series.reduce((most, x) => (Number.isFinite(x) ? Math.max(most, Math.abs(x)) : most), 0);
  return Array.from(series, (saved, t) => {
    const computed = own[t];
    const allowed = tolerance * Math.max(Math.abs(saved), SHARE_OF_LARGEST * largest) + floor;
    const excess = Object.is(saved, computed) ? 0 : Math.abs(computed - saved) / allowed;
    const label = series.length > 1 ? `${name} (${t + 1})` : name;
    return { label, saved, computed, allowed, excess: Number.isNaN(excess) ? Infinity : excess };
  });
}
