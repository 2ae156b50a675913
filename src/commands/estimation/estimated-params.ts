/** The blocks that say what is estimated. They fill `estim_params_`, which a script may change before `estimation`. */
import type { Block, Expression, FieldsLine } from '../../../grammar/mod/syntax-tree.js';
import { didYouMean } from '../../diagnostics/nearest.js';
import {
  type ParameterRow,
  SHAPE_CODES,
  readParameterRows,
  writeParameterRows,
} from '../../dynare/fields/estim-params.js';
import { PARAMETER_KINDS, type ParameterKind } from '../../estimation/posterior/parameter.js';
import { type Command, defineCommand } from '../core/command.js';
import { flag } from '../core/options.js';
import type { Session } from '../core/session.js';

type RowTarget = Pick<ParameterRow, 'kind' | 'ids'>;

/** Whether an estimation has used the present list. */
export const listUse = (): { used: boolean } => ({ used: false });

function targetOf({ subject, names }: FieldsLine, session: Session): RowTarget {
  if (subject === 'symbol') return { kind: 'parameters', ids: [session.symbol(names[0], 'parameter').index] };
  const symbols = names.map((name) => session.symbol(name, 'exogenous', 'endogenous'));
  if (symbols.some(({ kind }) => kind !== symbols[0].kind))
    throw session.fault('a shock and a measurement error cannot be correlated', names[0]);
  if (symbols[0] === symbols[1]) throw session.fault('a correlation needs two different variables', names[1]);
  const object = symbols[0].kind === 'exogenous' ? 'shocks' : 'measurement_errors';
  const kind: ParameterKind = `${object}_${subject === 'corr' ? 'corr' : 'std'}`;
  return { kind, ids: symbols.map(({ index }) => index) };
}

function isSame(a: RowTarget, b: RowTarget): boolean {
  return a.kind === b.kind && a.ids.every((id) => b.ids.includes(id));
}

function describeRow({ subject, names }: FieldsLine): string {
  return (subject === 'symbol' ? '' : `${subject} `) + names.map(({ name }) => name).join(', ');
}

function shapeCode(field: Expression | undefined): number | undefined {
  return field?.kind === 'name' ? SHAPE_CODES.get(field.name.toLowerCase()) : undefined;
}

/** The fields before the shape, the shape, and the fields after it. */
function splitFields(row: FieldsLine, session: Session): [FieldsLine['fields'], number, FieldsLine['fields']] {
  const { fields, names } = row;
  const at = fields.findIndex((field) => shapeCode(field) !== undefined);
  const [before, after] = at < 0 ? [fields, []] : [fields.slice(0, at), fields.slice(at + 1)];
  for (const field of before) {
    if (field?.kind === 'name' && /pdf$/i.test(field.name) && !session.model.symbols.get(field.name))
      throw session.fault(`'${field.name}' is not a prior shape`, field, didYouMean(field.name, SHAPE_CODES.keys()));
  }
  if (before.length === 2 || before.length > 3)
    throw session.fault(`${describeRow(row)} may have a start value, alone or followed by two bounds`, names[0]);
  if (at >= 0 && (after.length < 2 || after.length > 5))
    throw session.fault('a prior shape takes a mean, a standard deviation and at most three more fields', names[0]);
  return [before, shapeCode(fields[at]) ?? 0, after];
}

function valueOf(field: Expression | undefined, session: Session): number {
  if (!field) return NaN;
  const value = session.number(field);
  if (!Number.isNaN(value) || (field.kind === 'name' && /^nan$/i.test(field.name))) return value;
  throw session.fault('this value is NaN', field, 'a parameter in it may have no value yet');
}

function readRow(row: FieldsLine, session: Session): ParameterRow {
  const [before, shape, after] = splitFields(row, session);
  const [initial, lower, upper] = [0, 1, 2].map((k) => valueOf(before[k], session));
  const prior = [0, 1, 2, 3, 4].map((k) => valueOf(after[k], session));
  const bounds = before.length === 3 ? [lower, upper] : [-Infinity, Infinity];
  return { ...targetOf(row, session), values: [initial, ...bounds, shape, ...prior] };
}

/** Returns what each row estimates. */
function checkTargets({ lines }: Block<'rows'>, session: Session): RowTarget[] {
  const targets = lines.map((row) => targetOf(row, session));
  const twice = lines.find((_, k) => targets.findIndex((other) => isSame(other, targets[k])) < k);
  if (twice) throw session.fault(`${describeRow(twice)} is listed twice in this block`, twice.names[0]);
  return targets;
}

const estimatedParams = defineCommand({
  keyword: 'estimated_params',
  kind: 'rows',
  options: { overwrite: flag(null) },
  check(block, session) {
    const lines = block.lines.filter(({ names }) => names[0].name !== 'dsge_prior_weight');
    checkTargets({ ...block, lines }, session);
    for (const row of lines) splitFields(row, session);
  },
  run(block, session, given) {
    const rows = block.lines.map((row) => readRow(row, session));
    const earlier = given.get('overwrite') ? [] : readParameterRows(session);
    // Dynare 5 lets a block replace the one before, and Dynare 6 joins them. The file shows which is meant:
    // blocks are joined if they share no parameter and no estimation came between them.
    const isNew = earlier.length > 0 && !earlier.some((old) => rows.some((row) => isSame(old, row)));
    const joins = isNew && !session.state(listUse).used;
    if (isNew) {
      const effect = joins ? 'adds to the one before, as in Dynare 6' : 'replaces the one before, as in Dynare 5';
      session.warn(`this estimated_params block ${effect}`);
    }
    const all = joins ? [...earlier, ...rows] : rows;
    writeParameterRows(
      session,
      PARAMETER_KINDS.flatMap((kind) => all.filter((row) => row.kind === kind)),
    );
    session.state(listUse).used = false;
  },
});

/** A block whose rows each give `count` fields, to be put in from the column `first`; with no fields, removed. */
function amendment(keyword: string, first: number, count: number, wanted: string): Command<'rows'> {
  return {
    keyword,
    kind: 'rows',
    check(block, session) {
      checkTargets(block, session);
      const wrong = block.lines.find(({ fields }) => fields.length !== count);
      if (wrong) throw session.fault(`in ${keyword}, ${describeRow(wrong)} takes ${wanted}`, wrong.names[0]);
    },
    run({ lines }, session) {
      const rows = readParameterRows(session);
      for (const line of lines) {
        const at = rows.findIndex((row) => isSame(row, targetOf(line, session)));
        if (at < 0) session.warn(`${describeRow(line)} is not in estimated_params, so its line has no effect`);
        else if (count === 0) rows.splice(at, 1);
        else rows[at].values.splice(first, count, ...line.fields.map((field) => valueOf(field, session)));
      }
      writeParameterRows(session, rows);
    },
  };
}

export const ESTIMATED_PARAMS_COMMANDS: readonly Command[] = [
  estimatedParams,
  defineCommand({
    ...amendment('estimated_params_init', 0, 1, 'one start value'),
    options: { use_calibration: flag('use_calibration_initialization') },
  }),
  defineCommand(amendment('estimated_params_bounds', 1, 2, 'two bounds')),
  defineCommand(amendment('estimated_params_remove', 0, 0, 'no value')),
];
