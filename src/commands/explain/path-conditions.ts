/** The warnings about where a path starts and ends, and about its bounds. */
import type { Block } from '../../../grammar/mod/syntax-tree.js';
import { faultsOf } from '../../diagnostics/collect.js';
import { beforeEndval } from '../../dynare/workspace/before-endval.js';
import { presentPoint, storedHistory } from '../../dynare/workspace/model-values.js';
import { reversedConditions } from '../../explain/mcp-sign.js';
import { omissions, omittedStates, zeroStarts } from '../../explain/start-values.js';
import { isAtRest, isTrending, unsteadyEnd } from '../../explain/terminal-condition.js';
import type { ModelPoint } from '../../model/point.js';
import type { StateSpace } from '../../pipeline/state-space.js';
import type { Complementarity } from '../../solve/perfect-foresight/complementarity.js';
import type { Paths } from '../../solve/perfect-foresight/paths.js';
import type { Session } from '../core/session.js';
import { solutionSettings, solveAt } from '../core/solve.js';
import { findSteadyStateFile } from '../steady-state/file.js';
import { steadyStateSolver } from '../steady-state/find.js';
import { report } from './report.js';

type ValueBlock = Block<'assignments'>;

const MOST_FOR_LONG_SEARCH = 50;

const createRecord = (): { hasSearched?: boolean; areBoundsExamined?: boolean } => ({});

/** The initval, endval and histval blocks that have run, the latest last. */
const createBlocks = (): Set<ValueBlock> => new Set();

export function noteValueBlock(session: Session, block: ValueBlock): void {
  const blocks = session.state(createBlocks);
  blocks.delete(block);
  blocks.add(block);
}

function blocksOf(session: Session, ...keywords: string[]): ValueBlock[] {
  return [...session.state(createBlocks)].filter(({ keyword }) => keywords.includes(keyword));
}

/** For a command that starts from histval. */
export function reviewHistory(session: Session, steady: Float64Array): void {
  const { model } = session;
  const block = blocksOf(session, 'histval').at(-1);
  const start = block && storedHistory(session, 'endo_histval', model.variableCount);
  if (start) report(session, omittedStates(model, block, zeroStarts(omissions(model, [block]), start, steady)));
}

/** Before a perfect-foresight path is solved. */
export function reviewStart(session: Session, { endogenous, exogenous }: Paths): void {
  const { model, options } = session;
  if (blocksOf(session, 'histval').length > 0)
    return reviewHistory(
      session,
      beforeEndval(session, 'steady_state', model.variableCount) ?? presentPoint(session).current,
    );
  const blocks = blocksOf(session, 'initval');
  const block = blocks.at(-1) ?? blocksOf(session, 'endval').at(-1);
  if (!block || options.flag('initval_file') || session.M.has('endo_histval')) return;
  const start = endogenous.column(0);
  const omitted = omissions(model, blocks).filter(({ state }) => start[state] === 0);
  if (omitted.length === 0) return;
  const steady = otherSteadyState(session, start, exogenous.column(0));
  if (steady) report(session, omittedStates(model, block, zeroStarts(omitted, start, steady)));
}

/** After it is solved. A terminal condition that a script or a data file gave is taken to be meant. */
export function reviewEnd(session: Session, { endogenous, exogenous }: Paths): void {
  const { model, options } = session;
  if (model.timing.jumpers.length === 0 || options.flag('initval_file') || isTrending(exogenous)) return;
  const terminal = endogenous.column(endogenous.cols - 1);
  if (!isEqual(terminal, presentPoint(session).current)) return;
  const steady = otherSteadyState(session, terminal, exogenous.column(exogenous.cols - 1));
  const block = blocksOf(session, 'initval', 'endval').at(-1);
  if (steady) report(session, unsteadyEnd(model, endogenous, steady, block && session.locate(block)));
}

function isEqual(a: Float64Array, b: Float64Array): boolean {
  return a.every((value, i) => Object.is(value, b[i]));
}

/** The steady state under `shocks`, if `values` are none and a search from them finds one. */
function otherSteadyState(session: Session, values: Float64Array, shocks: Float64Array): Float64Array | undefined {
  const { model, options, results } = session;
  const point = presentPoint(session);
  point.current.set(values);
  point.shocks.set(shocks);
  point.holdStill();
  const known = results.steadyState;
  if (known && (['current', 'shocks', 'parameters'] as const).every((part) => isEqual(known[part], point[part])))
    return undefined;
  const bounded = options.flag('lmmcp.status');
  // A steady-state file may print or change the workspace, so it is not called just for a warning.
  if (findSteadyStateFile(session) || (bounded && model.policy) || isAtRest(model, point, bounded)) return undefined;
  let isFound = false;
  // A model may have no steady state, so the long search is tried once, and only in a small one.
  const record = session.state(createRecord);
  const patient = !record.hasSearched && model.variableCount <= MOST_FOR_LONG_SEARCH;
  record.hasSearched = true;
  faultsOf(() => (isFound = !steadyStateSolver(session, { patient }).solve(point)));
  return isFound ? point.current : undefined;
}

/** For the conditions that mcp tags give. `point` is a steady state, or the guess at one. */
export function reviewBounds(session: Session, conditions: readonly Complementarity[], point: ModelPoint): void {
  const { model } = session;
  const record = session.state(createRecord);
  const tagged = conditions.filter(
    ({ equation, reversed }) => !reversed && model.dynamic.equations[equation].tags.has('mcp'),
  );
  if (tagged.length === 0 || record.areBoundsExamined) return;
  record.areBoundsExamined = true;
  const solution = (): StateSpace | undefined => {
    const outcome = solveAt(session, point.clone(), { ...solutionSettings(session), loglinear: false });
    return outcome.failure ? undefined : outcome.space;
  };
  report(session, reversedConditions(model, tagged, point, solution));
}
