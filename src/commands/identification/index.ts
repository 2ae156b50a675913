/** The `identification` command. */
import { describeTheoretically } from '../../analysis/stochastic/theoretical.js';
import { InputError } from '../../diagnostics/errors.js';
import { storePriors, storeVector } from '../../dynare/fields/estimated-parameters.js';
import { storeMoments } from '../../dynare/fields/stochastic.js';
import { storeSteadyState } from '../../dynare/workspace/model-values.js';
import { isBayesian } from '../../estimation/posterior/parameter.js';
import { fromText, toText } from '../../matlab/convert.js';
import type { ModelSolution } from '../../pipeline/solution.js';
import { type Command, defineCommand, type GivenOptions } from '../core/command.js';
import type { Session } from '../core/session.js';
import { storeSolution } from '../core/solve.js';
import { estimatedParameters } from '../estimation/parameters.js';
import { observablesOf } from '../observation/observables.js';
import { approximationOf, momentRequest } from '../stoch-simul/settings.js';
import { analyse, type Analysis, type Study } from './analyse.js';
import { IDENTIFICATION_OPTIONS, settingsOf, withLentOptions } from './options.js';
import { priorSampler, showPriorSample } from './prior-sample.js';
import { saveAnalysis } from './results-file.js';
import { showPatterns, showStrength } from './strength.js';
import { ProcessSolver, type Subject, subjectOf } from './subject.js';
import { showVerdicts } from './verdicts.js';

function identify(session: Session, given: GivenOptions): void {
  const chosen = subjectOf(session, toText(given.get('parameter_set') ?? fromText('')));
  const { parameters } = chosen;
  const settings = settingsOf(session, given, parameters.length);
  if (settings.order > 1 && session.options.flag('loglinear'))
    throw new InputError(`loglinear works only at order=1, and the order is ${settings.order}`);
  const solver = new ProcessSolver(session, parameters, settings);
  const study = { parameters, solver, settings, random: session.runtime.random };
  const { subject, analysis } = analysePoint(session, study, chosen, given.has('parameter_set'));
  showVerdicts(session, subject, analysis, settings.lags);
  showStrength(session, study, analysis);
  if (settings.advanced) showPatterns(session, study, analysis);
  saveAnalysis(session, subject, settings, analysis);
  if (settings.draws > 1 && isBayesian(parameters)) showPriorSample(session, study);
  else if (settings.draws > 1) session.warn('prior_mc draws nothing, because the parameters have no priors');
  adopt(session, subject, analysis.solution);
  if (settings.strength && settings.order === 1) storeObservedMoments(session, analysis.solution);
}

const identification = defineCommand({
  keyword: 'identification',
  kind: 'command',
  options: IDENTIFICATION_OPTIONS,
  run: (_statement, session, given) => withLentOptions(session, given, () => identify(session, given)),
});

export const IDENTIFICATION_COMMANDS: readonly Command[] = [identification];

/** Where the prior mean has no solution, and the file did not ask for it by name, a draw from the prior stands in. */
function analysePoint(
  session: Session,
  study: Study,
  subject: Subject,
  isNamed: boolean,
): { subject: Subject; analysis: Analysis } {
  const result = analyse(study, subject.x);
  if (!(result instanceof InputError)) return { subject, analysis: result };
  result.message = `at ${subject.source.words}, ${result.message}`;
  if (isNamed || !isBayesian(study.parameters)) throw result;
  session.warn(`${result.message}; a draw from the prior is analysed instead`);
  const { analysis } = priorSampler(session, study)();
  const source = { file: 'Random_prior_params', words: 'a draw from the prior' };
  return { subject: { ...subject, x: analysis.x, source }, analysis };
}

/** As Dynare does, leaves `M_`, the steady state and `oo_.dr` at the point that was analysed. */
function adopt(session: Session, { parameters, x }: Subject, solution: ModelSolution): void {
  if (estimatedParameters(session).length > 0) {
    storePriors(session, parameters);
    storeVector(session, parameters, x);
  }
  storeSteadyState(session, solution.point);
  storeSolution(session, solution);
}

/** Dynare leaves in `oo_` the moments of the observed variables, from a simulation. These are the exact ones. */
function storeObservedMoments(session: Session, solution: ModelSolution): void {
  const [approximation, observed] = [approximationOf(session, solution), observablesOf(session)];
  const request = { ...momentRequest(session, observed), variables: observed.map(({ index }) => index), horizons: [] };
  storeMoments(session, approximation, describeTheoretically(approximation, request));
}
