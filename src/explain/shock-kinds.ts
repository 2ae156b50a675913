/** Perfect foresight reads a shock's path, and the stochastic commands its variance. Each passes over the other. */
import type { Block, Expression, Name, Statement } from '../../grammar/mod/syntax-tree.js';
import { listNames } from '../model/checks.js';
import type { Model } from '../model/model.js';
import {
  type FileOutline,
  type Finding,
  PATH_SETUP_COMMAND,
  PERTURBATION_COMMAND,
  isBlock,
  optionOf,
} from './finding.js';

const SOLVES_PATHS = /^(?:simul|perfect_foresight_\w*solver)$/;
/** Welfare is conditional on the shocks of period 1. extended_path has a warning of its own. */
const ALSO_READS_PATHS = /^(?:extended_path|evaluate_planner_objective|\w+_policy)$/;
const ALSO_READS_VARIANCES = /^(?:extended_path|evaluate_planner_objective)$/;
const CODE_FOR_PATHS = /^(?:simul|perfect_foresight_\w+|make_ex_|det_shocks|surprise_shocks|occbin)$/;
const CODE_FOR_OWN_SHOCKS = /^(?:exo_simul|det_shocks|surprise_shocks|SHOCKS)$/;
const CODE_FOR_VARIANCES = /^(?:Sigma_e|[gs]et_shock_stderr\w+|stoch_simul|resol|extended_path|dynare_estimation)$/;

export function shocksOfWrongKind(file: FileOutline): Finding[] {
  const blocks = [...new Set(file.statements)].filter((each) => isBlock(each, 'shocks', /^m?shocks$/));
  return [...blocks.flatMap((block) => unusedPaths(file, block, blocks)), ...unusedVariances(file, blocks)];
}

function isZero(value: Expression): boolean {
  return value.kind === 'number' && value.value === 0;
}

/** The ordinary exogenous variables to which a block gives a path, or a variance, other than zero. */
function shocksIn({ symbols }: Model, { lines }: Block<'shocks'>, wanted: 'path' | 'variance'): Name[] {
  return lines.flatMap((line, k) => {
    if (line.kind !== 'var' || line.names.length > 1 || symbols.get(line.names[0].name)?.kind !== 'exogenous')
      return [];
    const [next, last] = [lines.at(k + 1), lines.at(k + 2)];
    const variance = line.value ?? (next?.kind === 'stderr' ? next.value : undefined);
    if (wanted === 'variance') return variance && !isZero(variance) ? line.names : [];
    return !variance && last && 'values' in last && !last.values.every(isZero) ? line.names : [];
  });
}

function about({ written }: Model, shocks: readonly Name[], message: (names: string) => string): Finding[] {
  const names = listNames([...new Set(shocks.map(({ name }) => name))]);
  return [{ message: message(names), location: written.source.locate(shocks[0]) }];
}

function unusedPaths(file: FileOutline, block: Block<'shocks'>, blocks: readonly Block<'shocks'>[]): Finding[] {
  const { model, statements } = file;
  const shocks = shocksIn(model, block, 'path');
  if (shocks.length === 0) return [];
  const later = statements.slice(statements.indexOf(block) + 1);
  const isSurprise = optionOf(block, 'surprise') !== undefined;
  const reads = ({ keyword }: Statement): boolean =>
    isSurprise ? keyword.startsWith('occbin_s') : PATH_SETUP_COMMAND.test(keyword) || ALSO_READS_PATHS.test(keyword);
  const passing = later.filter(({ keyword }) => PERTURBATION_COMMAND.test(keyword) || SOLVES_PATHS.test(keyword));
  const command = later.some(reads)
    ? passing.find((each) => isWithoutShocks(file, each, blocks))
    : (passing.find(({ keyword }) => keyword.endsWith('forecast')) ?? passing.at(0));
  if (!command || file.codeMentions(CODE_FOR_PATHS)) return [];
  const remedy = isSurprise ? 'only occbin_solver reads shocks(surprise)' : remedyForPath(command.keyword);
  return about(model, shocks, (names) => `${command.keyword} ignores the periods and values of ${names}; ${remedy}`);
}

function remedyForPath(keyword: string): string {
  if (keyword === 'occbin_solver') return 'write shocks(surprise)';
  if (SOLVES_PATHS.test(keyword)) return 'put the shocks block before perfect_foresight_setup';
  if (keyword === 'conditional_forecast') return 'it follows only conditional_forecast_paths';
  if (keyword === 'forecast') return 'declare a variable with varexo_det for forecast to follow its path';
  return 'it needs a variance or stderr, and a path needs perfect_foresight_solver';
}

/** A command that asks for responses in a file where no shock has a variance. */
function isWithoutShocks(file: FileOutline, command: Statement, blocks: readonly Block<'shocks'>[]): boolean {
  return (
    /^(?:stoch_simul|\w+_policy)$/.test(command.keyword) &&
    optionOf(command, 'irf')?.value?.text !== '0' &&
    blocks.every((block) => shocksIn(file.model, block, 'variance').length === 0) &&
    !file.statements.some(({ keyword }) => keyword === 'sigma_e' || keyword === 'estimated_params') &&
    !file.codeMentions(CODE_FOR_VARIANCES)
  );
}

function unusedVariances(file: FileOutline, blocks: readonly Block<'shocks'>[]): Finding[] {
  const { model, statements } = file;
  const solver = statements.find(({ keyword }) => SOLVES_PATHS.test(keyword) || keyword === 'occbin_solver');
  if (!solver) return [];
  const isOccbin = solver.keyword === 'occbin_solver';
  const changes = statements.flatMap((each) => (isBlock(each, 'assignments', /^(?:end|hist)val$/) ? each.lines : []));
  const paths = blocks.flatMap((block) => shocksIn(model, block, 'path'));
  const moved = new Set([...paths, ...changes.map(({ targets }) => targets[0])].map(({ name }) => name));
  const idle = blocks.flatMap((block) => shocksIn(model, block, 'variance')).filter(({ name }) => !moved.has(name));
  if (idle.length === 0 || file.codeMentions(CODE_FOR_OWN_SHOCKS)) return [];
  const isRead =
    statements.some(({ keyword }) => keyword !== solver.keyword && readsVariances(keyword)) ||
    file.codeMentions(CODE_FOR_VARIANCES);
  // Variances that have another use are suspect only if nothing else would set the path in motion.
  if ((isRead || isOccbin) && !(moved.size === 0 && startsAtRest(file))) return [];
  const [subject, remedy] = isOccbin
    ? ['occbin_solver', 'give a shock periods and values in shocks(surprise)']
    : ['perfect foresight', 'give a shock periods and values, or draw it with stoch_simul or extended_path'];
  return about(model, idle, (names) => `${subject} ignores the variance of ${names}; ${remedy}`);
}

function readsVariances(keyword: string): boolean {
  return PERTURBATION_COMMAND.test(keyword) || ALSO_READS_VARIANCES.test(keyword);
}

function startsAtRest({ statements, codeMentions }: FileOutline): boolean {
  const lastOf = (pattern: RegExp): number => statements.findLastIndex(({ keyword }) => pattern.test(keyword));
  return (
    lastOf(/^(?:\w+val_file|smoother2histval)$/) < 0 &&
    !statements.some((each) => each.keyword !== 'estimation' && optionOf(each, 'datafile')) &&
    lastOf(/^initval$/) <= lastOf(/^steady$/) &&
    !codeMentions(/^(?:endo_simul|\w+_histval|ys0_|set_param_value|params)$/)
  );
}
