/** histval and initval leave at zero what they do not set, and some commands do not start from histval at all. */
import type { Block, Statement } from '../../grammar/mod/syntax-tree.js';
import { listNames } from '../model/checks.js';
import { startValues } from '../model/history.js';
import type { Model } from '../model/model.js';
import { type ModelSymbol, symbolOf } from '../model/symbols.js';
import { variablesOf } from '../symbolic/traverse.js';
import { type FileOutline, type Finding, PATH_SETUP_COMMAND, PERTURBATION_COMMAND, optionOf } from './finding.js';

/** A past value of a declared variable that the first period reads, and that a block does not give. */
export interface Omission {
  /** The variable, perhaps an auxiliary one, that holds it in period 0. */
  readonly state: number;
  readonly symbol: ModelSymbol;
  readonly period: number;
}

/** A steady state below this share of the largest value in sight is the rounding error of a zero. */
const ROUNDING = 1e-13;

/** What `blocks` leave out: one histval, or any number of initval blocks, which set all periods alike. */
export function omissions(model: Model, blocks: readonly Block<'assignments'>[]): Omission[] {
  const given = new Set(blocks.flatMap(({ lines }) => lines.map((line) => `${line.targets[0].name} ${line.period}`)));
  const found: Omission[] = [];
  let state = 0;
  const start = startValues(model, (symbol, period) => {
    const isGiven = given.has(`${symbol.name} ${period}`) || given.has(`${symbol.name} undefined`);
    if (symbol.location && !isGiven) found.push({ state, symbol, period });
    return undefined;
  });
  for (state of writtenStates(model)) start(model.endogenous[state]);
  return found;
}

/** A planner's conditions add lags, but each of them stands beside a past multiplier, which starts at zero. */
function writtenStates({ timing, policy, dynamic, declaredCount }: Model): readonly number[] {
  if (!policy?.commitment) return timing.states;
  const constraints = dynamic.residualNodes.slice(0, policy.commitment.multipliers.length);
  const lagged = new Set(variablesOf(constraints).flatMap((each) => (each.lag < 0 ? symbolOf(each).index : [])));
  return timing.states.filter((state) => state >= declaredCount || lagged.has(state));
}

/** Those that do start at zero in `start`, while `steady` has them elsewhere. */
export function zeroStarts(omitted: readonly Omission[], start: Float64Array, steady: Float64Array): Omission[] {
  const largest = [...start, ...steady].reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0);
  return omitted.filter(({ state }) => start[state] === 0 && Math.abs(steady[state]) > ROUNDING * largest);
}

export function omittedStates(model: Model, block: Block<'assignments'>, omitted: readonly Omission[]): Finding[] {
  if (omitted.length === 0) return [];
  const isDated = block.keyword === 'histval';
  const names = [...new Set(omitted.map(({ symbol, period }) => symbol.name + (isDated ? `(${period})` : '')))];
  const [starts, it] = names.length > 1 ? ['start', 'them'] : ['starts', 'it'];
  const remedy = isDated ? `add ${it} to the block` : `set ${it} in initval, or put steady after that block`;
  const message =
    `${isDated ? 'histval' : 'initval'} does not set ${listNames(names)}, which therefore ${starts} at 0 and not at ` +
    `the steady state; ${remedy}`;
  return [{ message, location: model.written.source.locate(block), key: 'omitted-states' }];
}

function startsFromSample(statement: Statement): boolean {
  const set = optionOf(statement, 'parameter_set')?.value?.text.toLowerCase();
  return statement.keyword === 'conditional_forecast' && set !== undefined && set !== 'calibration';
}

const READS_HISTORY = /^(?:(?:conditional_)?forecast|extended_path|evaluate_planner_objective|\w+_policy)$/;
const CODE_FOR_HISTORY = /^(?:\w+_histval|simul|perfect_foresight_\w+|make_y_|stoch_simul|dyn_forecast|extended_path)$/;

/** Whether a statement of the file starts from histval, if there is one. */
export function readsHistory(file: FileOutline, statement: Statement): boolean {
  const { keyword } = statement;
  if (keyword !== 'stoch_simul' && keyword !== 'osr')
    return PATH_SETUP_COMMAND.test(keyword) || (READS_HISTORY.test(keyword) && !startsFromSample(statement));
  // Only a simulation starts from it, and the option periods lasts from one command to the next.
  const simulates = file.statements.some((each) => each.keyword === 'periods' || optionOf(each, 'periods'));
  return simulates || file.codeMentions(/^periods$/);
}

/** A histval that no later command reads, and a conditional forecast that passes over one. */
export function ignoredHistory(file: FileOutline): Finding[] {
  const { model, statements } = file;
  const at = statements.findIndex(({ keyword }) => keyword === 'histval' || keyword === 'histval_file');
  if (at < 0) return [];
  const [block, ...later] = statements.slice(at);
  const forecast = later.find(startsFromSample);
  if (forecast) {
    const message =
      `with an estimated parameter_set, conditional_forecast starts from the end of the sample and ignores ${block.keyword}; ` +
      'parameter_set=calibration starts from it, with the present parameters';
    return [{ message, location: model.written.source.locate(forecast) }];
  }
  const command = later.find(({ keyword }) => PERTURBATION_COMMAND.test(keyword) || keyword.endsWith('_solver'));
  if (!command || later.some((each) => readsHistory(file, each)) || file.codeMentions(CODE_FOR_HISTORY)) return [];
  const remedy = command.keyword.startsWith('perfect_foresight')
    ? 'put it before perfect_foresight_setup'
    : 'only forecast, perfect foresight and simulations with periods start from it';
  const message = `${command.keyword} ignores ${block.keyword}; ${remedy}`;
  return [{ message, location: model.written.source.locate(block) }];
}
