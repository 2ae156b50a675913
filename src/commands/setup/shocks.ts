import type { Block } from '../../../grammar/mod/syntax-tree.js';
import { KNOWN_OPERATIONS, addToPlan, forgetShocksLearntIn } from '../../dynare/fields/planned-shocks.js';
import { momentSubject } from '../../explain/stale-parameters.js';
import { Matrix } from '../../linalg/matrix.js';
import { EMPTY, columnVector, fromMatrix, fromText, rowVector, struct } from '../../matlab/convert.js';
import type { ModelSymbol } from '../../model/symbols.js';
import type { ShockOperation } from '../../solve/perfect-foresight/planned-shocks.js';
import { type Command, type GivenOptions, defineCommand } from '../core/command.js';
import { flag, integer } from '../core/options.js';
import type { Session } from '../core/session.js';
import { noteDerivation } from '../explain/stale-parameters.js';
import { addSurprises, checkSurprises } from '../occbin/surprises.js';
import { learningPeriod, writtenLearningPeriod } from './planned-shocks.js';
import { type MomentEntry, type PathEntry, readShockLines, segmentValues } from './shock-lines.js';

/** The fields of `M_` for shocks, and for the measurement errors of observed variables. */
const FIELDS = {
  exogenous: { covariance: 'Sigma_e', correlation: 'Correlation_matrix' },
  endogenous: { covariance: 'H', correlation: 'Correlation_matrix_ME' },
} as const;

/** The order in which a block's lines apply. Correlations come last, because they need the block's variances. */
const TURN: Readonly<Record<MomentEntry['kind'], number>> = { variance: 0, stderr: 0, covariance: 1, correlation: 2 };

function symbolsOf({ names }: MomentEntry, session: Session): ModelSymbol[] {
  const symbols = names.map((name) => session.symbol(name, 'exogenous', 'endogenous'));
  if (symbols.every(({ kind }) => kind === symbols[0].kind)) return symbols;
  throw session.fault('a shock and a measurement error cannot be correlated', names[0]);
}

function check(block: Block<'shocks'>, session: Session): void {
  if (block.options.some(({ name }) => name.text.toLowerCase() === 'surprise')) checkSurprises(block, session);
  const { moments, paths } = readShockLines(block, session);
  if (moments.length > 0 && block.keyword === 'mshocks')
    throw session.fault('mshocks takes only periods and values', moments[0].names[0]);
  const seen = new Set<string>();
  for (const entry of moments) {
    const key = symbolsOf(entry, session)
      .map(({ name }) => name)
      .sort()
      .join(' and ');
    if (seen.has(key))
      throw session.fault(
        `this block gives the ${entry.names.length > 1 ? 'covariance' : 'variance'} of ${key} twice`,
        entry.names[0],
      );
    seen.add(key);
  }
  const learntIn = writtenLearningPeriod(block);
  if (learntIn > 1 && moments.length > 0)
    throw session.fault('a block with learnt_in takes no variances or covariances', moments[0].names[0]);
  for (const { name, kind, segments } of paths) {
    session.symbol(name, 'exogenous', 'deterministic');
    const revises = kind !== 'scales' && learntIn > 1 && block.keyword === 'shocks';
    if (kind !== 'values' && !revises) throw session.fault(`'${kind}' cannot stand in this block; use 'values'`, name);
    if (learntIn > 1 && segments.some(({ periods }) => periods[0] < learntIn))
      throw session.fault(`'${name.name}' cannot change before period ${learntIn}, in which this is learnt`, name);
  }
}

function setMoment(entry: MomentEntry, session: Session): void {
  const { M, model, options } = session;
  const symbols = symbolsOf(entry, session);
  const isShock = symbols[0].kind === 'exogenous';
  const observed = isShock ? [] : options.texts('varobs');
  const [i, j = i] = symbols.map(({ name, index }) => (isShock ? index : observed.indexOf(name)));
  if (i < 0 || j < 0)
    throw session.fault('only a variable listed in varobs can have a measurement error', entry.names[i < 0 ? 0 : 1]);
  const size = isShock ? model.exogenous.length : observed.length;
  const fields = FIELDS[isShock ? 'exogenous' : 'endogenous'];
  const setPair = (field: string, blank: Matrix, value: (matrix: Matrix) => number): void => {
    const stored = M.matrix(field);
    const matrix = stored.rows === size && stored.cols === size ? stored : blank;
    const pair = value(matrix);
    matrix.set(i, j, pair);
    matrix.set(j, i, pair);
    M.set(field, fromMatrix(matrix));
  };
  const value = session.number(entry.value);
  setPair(fields.covariance, new Matrix(size, size), (covariance) => {
    if (entry.kind === 'correlation') return value * Math.sqrt(covariance.get(i, i) * covariance.get(j, j));
    return entry.kind === 'stderr' ? value * value : value;
  });
  if (entry.kind === 'correlation') setPair(fields.correlation, Matrix.identity(size), () => value);
  if (i !== j && isShock) M.set('sigma_e_is_diagonal', false);
  const subject = momentSubject(symbols.map(({ name }) => name));
  const present = (): number => M.element(fields.covariance, i + j * size) ?? NaN;
  noteDerivation(session, subject, { value: entry.value, at: entry.value }, present);
}

function operationOf({ kind }: PathEntry, keyword: string, given: GivenOptions): ShockOperation {
  if (keyword === 'shocks') return kind === 'add' || kind === 'multiply' ? kind : 'level';
  if (given.get('relative_to_initval')) return 'multiply_initial_steady_state';
  return learningPeriod(given) > 1 ? 'multiply_steady_state' : 'multiply';
}

function addPath({ name, segments }: PathEntry, operation: ShockOperation, learntIn: number, session: Session): void {
  const { M } = session;
  const { kind, index } = session.symbol(name, 'exogenous', 'deterministic');
  const added = segments.map((segment) => {
    const values = segmentValues(segment, session);
    const value = values.every((each) => each === values[0]) ? values[0] : columnVector(values);
    return struct({
      exo_det: Number(kind === 'deterministic'),
      exo_id: index + 1,
      ...(learntIn > 1
        ? { learnt_in: learntIn, type: fromText(operation) }
        : { multiplicative: KNOWN_OPERATIONS.indexOf(operation) }),
      periods: rowVector(segment.periods),
      value,
    });
  });
  addToPlan(session, learntIn > 1 ? 'learnt_shocks' : 'det_shocks', added);
  if (kind !== 'deterministic') return;
  M.set(
    'exo_det_length',
    Math.max(M.number('exo_det_length'), ...segments.map(({ periods }) => periods[periods.length - 1])),
  );
}

function resetMoments({ M, model }: Session): void {
  const size = model.exogenous.length;
  M.assign({
    Sigma_e: fromMatrix(new Matrix(size, size)),
    Correlation_matrix: fromMatrix(Matrix.identity(size)),
    sigma_e_is_diagonal: true,
    H: 0,
    Correlation_matrix_ME: 1,
  });
}

const shockBlocks = ['shocks', 'mshocks'].map((keyword) =>
  defineCommand({
    keyword,
    kind: 'shocks',
    options: {
      overwrite: flag(null),
      learnt_in: integer(null),
      ...(keyword === 'shocks' ? { surprise: flag(null) } : { relative_to_initval: flag(null) }),
    },
    check,
    run(block, session, given) {
      if (given.get('surprise')) return addSurprises(block, session, given.get('overwrite') === true);
      const { moments, paths } = readShockLines(block, session);
      const learntIn = learningPeriod(given);
      if (given.get('overwrite') && learntIn > 1) {
        forgetShocksLearntIn(session, learntIn);
      } else if (given.get('overwrite')) {
        session.M.assign({ det_shocks: EMPTY, exo_det_length: 0 });
        if (keyword === 'shocks') resetMoments(session);
      }
      for (const path of paths) addPath(path, operationOf(path, keyword, given), learntIn, session);
      for (const entry of moments.sort((a, b) => TURN[a.kind] - TURN[b.kind])) setMoment(entry, session);
    },
  }),
);

const sigmaE = defineCommand({
  keyword: 'sigma_e',
  kind: 'expression',
  run(statement, session) {
    const { rows } = statement;
    const size = session.model.exogenous.length;
    const isLower = rows.every((row, i) => row.length === i + 1);
    if (rows.length !== size || !(isLower || rows.every((row, i) => row.length === size - i))) {
      throw session.fault(`Sigma_e must be the upper or lower triangle of a ${size}x${size} matrix`, statement);
    }
    session.warn('Sigma_e = [...] is the spelling of Dynare 4; it sets the covariance of the shocks', 'sigma_e');
    const entry = (low: number, high: number): number =>
      session.number(isLower ? rows[high][low] : rows[low][high - low]);
    const covariance = Matrix.tabulate(size, size, (i, j) => entry(Math.min(i, j), Math.max(i, j)));
    const isDiagonal = covariance.data.every((value, at) => value === 0 || at % (size + 1) === 0);
    session.M.assign({ Sigma_e: fromMatrix(covariance), sigma_e_is_diagonal: isDiagonal });
  },
});

export const SHOCK_COMMANDS: readonly Command[] = [...shockBlocks, sigmaE];
