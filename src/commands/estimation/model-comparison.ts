/** `model_comparison`: posterior odds from the marginal densities that earlier runs saved. */
import type { CommandStatement } from '../../../grammar/mod/syntax-tree.js';
import { InputError } from '../../diagnostics/errors.js';
import { modelOdds } from '../../estimation/posterior/marginal-density.js';
import { findFiles } from '../../io/find-file.js';
import { readMatFile } from '../../io/mat/read.js';
import { baseName } from '../../io/paths.js';
import { fieldAt, struct, toNumber, toText } from '../../matlab/convert.js';
import type { Value } from '../../matlab/values.js';
import { defineCommand } from '../core/command.js';
import { oneOf, readNumber } from '../core/options.js';
import type { Session } from '../core/session.js';

interface Candidate {
  /** As written, without `.mod`. */
  readonly path: string;
  readonly weight: number | undefined;
}

/** `a(0.7) b(0.3)`: a weight is a list after its file. */
function candidatesOf({ args }: CommandStatement, session: Session): Candidate[] {
  const candidates = args.flatMap((word, k): Candidate[] => {
    const list = args[k + 1]?.items;
    if (word.items && (word.items.length !== 1 || k === 0 || args[k - 1].items))
      throw session.fault('a prior weight is one number in brackets after a file name', word);
    if (word.items) return [];
    const weight = list && session.at(word, () => readWeight(list[0]));
    return [{ path: word.text.replace(/\.(mod|dyn)$/, ''), weight }];
  });
  if (candidates.length === 0) throw new InputError('model_comparison needs the names of the models');
  if (new Set(candidates.map(({ weight }) => weight === undefined)).size > 1)
    throw new InputError('give every model a prior weight, or none');
  if (candidates.every(({ weight }) => weight === 0)) throw new InputError('the prior weights cannot all be 0');
  return candidates;
}

function readWeight(word: CommandStatement['args'][number] | undefined): number {
  const weight = /^[\d.]/.test(word?.text ?? '') ? readNumber(word) : NaN;
  if (weight >= 0 && weight < Infinity) return weight;
  throw new InputError('a prior weight must be a number that is not negative');
}

function resultsOf(session: Session, path: string): Value | undefined {
  const { runtime, file, settings, oo } = session;
  if (path === file.name) return oo.value;
  const name = baseName(path);
  const inOutput = `Output/${name}_results.mat`;
  const places = [
    ...(settings.outputRoot ? [`${settings.outputRoot}/${name}/${inOutput}`] : []),
    `${path}/${inOutput}`,
    `${path}_results.mat`,
  ];
  const [found] = places.flatMap((place) => findFiles(runtime, place));
  if (found === undefined)
    throw new InputError(`there are no results of ${path}`, { hint: `run it first: it writes ${path}/${inOutput}` });
  return readMatFile(runtime, found, (variable) => variable === 'oo_').get('oo_');
}

function logMarginalDensity(session: Session, path: string, field: string): number {
  const stored = fieldAt(resultsOf(session, path), ['MarginalDensity', field]);
  const value = stored === undefined ? NaN : toNumber(stored, `the marginal density of ${path}`);
  if (Number.isFinite(value)) return value;
  const need = field.startsWith('Laplace') ? 'a posterior mode with a positive definite Hessian' : 'posterior draws';
  throw new InputError(`${path} has no oo_.MarginalDensity.${field}`, { hint: `that takes ${need}` });
}

export const modelComparison = defineCommand({
  keyword: 'model_comparison',
  kind: 'command',
  options: { marginal_density: oneOf(['laplace', 'modifiedharmonicmean'], null) },
  check: (statement, session) => void candidatesOf(statement, session),
  run(statement, session, given) {
    const estimator = given.get('marginal_density');
    const field =
      estimator === undefined || toText(estimator) === 'laplace' ? 'LaplaceApproximation' : 'ModifiedHarmonicMean';
    const candidates = candidatesOf(statement, session);
    const odds = modelOdds(
      candidates.map(({ weight }) => weight ?? 1),
      candidates.map(({ path }) => logMarginalDensity(session, path, field)),
    );
    const names = candidates.map(({ path }) => baseName(path));
    session.publish('modelOdds', { ...odds, names });
    const results = {
      Prior: odds.priors,
      Log_Marginal_Density: odds.logDensities,
      Bayes_Ratio: odds.bayesRatios,
      Posterior_Model_Probability: odds.probabilities,
    };
    const entries = Object.entries(results);
    const ofModel = (k: number): Value => struct(entries.map(([name, values]) => [name, values[k]] as const));
    session.oo.set('Model_Comparison', struct(names.map((name, k) => [name, ofModel(k)] as const)));
    const rows = entries.map(([name, cells]) => ({ label: name.replaceAll('_', ' '), cells }));
    session.presentTable(
      { title: `MODEL COMPARISON (${field})`, columns: names, rows, format: '%.6f' },
      `model_comparison_${field}`,
    );
  },
});
