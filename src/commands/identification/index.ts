/** The `identification` command. */
import { describeTheoretically } from '../../analysis/stochastic/theoretical.js';
import { InputError } from '../../diagnostics/errors.js';
import { storePriors, storeVector } from '../../dynare/fields/estimated-parameters.js';
import { identificationVariables } from '../../dynare/fields/identification.js';
import { storeMoments } from '../../dynare/fields/stochastic.js';
import { storeSteadyState } from '../../dynare/workspace/model-values.js';
import {
  type Identification,
  type IdentificationSetup,
  type NamedPoint,
  identify,
} from '../../estimation/identification/identify.js';
import { priorSampler, identifyOverPrior } from '../../estimation/identification/prior-sample.js';
import { isBayesian } from '../../estimation/posterior/parameter.js';
import { identificationError } from '../../explain/identification.js';
import { encodeMatFile } from '../../io/mat/write.js';
import { fromText, toText } from '../../matlab/convert.js';
import type { ModelSolution } from '../../pipeline/solution.js';
import { showPatterns, showStrength, showPriorIdentification } from '../../report/results/identification-strength.js';
import { showVerdicts } from '../../report/results/identification-verdicts.js';
import { type Command, defineCommand, type GivenOptions } from '../core/command.js';
import type { Session } from '../core/session.js';
import { storeSolution } from '../core/solve.js';
import { estimatedParameters } from '../estimation/parameters.js';
import { reviewPerturbation } from '../explain/perturbation.js';
import { idleParameters, subjectsOf } from '../explain/stale-parameters.js';
import { observablesOf } from '../observation/observables.js';
import { approximationOf, momentRequest } from '../stoch-simul/settings.js';
import { IDENTIFICATION_OPTIONS, settingsOf, withLentOptions } from './options.js';
import { pointToAnalyse, processSolver } from './parameters.js';

function runIdentification(session: Session, given: GivenOptions): void {
  const point = pointToAnalyse(session, toText(given.get('parameter_set') ?? fromText('')));
  const { parameters } = point;
  const estimated = subjectsOf(estimatedParameters(session));
  reviewPerturbation(session, 'identification', estimated.length > 0 ? estimated : idleParameters(session));
  const settings = settingsOf(session, given, parameters.length);
  if (settings.order > 1 && session.options.flag('loglinear'))
    throw new InputError(`loglinear works only at order=1, and the order is ${settings.order}`);
  const solver = processSolver(session, parameters, settings);
  const setup = { parameters, solver, settings, random: session.runtime.random };

  const result = analysePoint(session, setup, point, given.has('parameter_set'));
  session.publish('identification', result);
  showVerdicts(session, result);
  showStrength(session, result);
  showPatterns(session, result);
  save(session, result);
  if (settings.draws > 1) analysePrior(session, setup);
  adopt(session, result);
  if (settings.strength && settings.order === 1) storeObservedMoments(session, result.solution);
}

const identification = defineCommand({
  keyword: 'identification',
  kind: 'command',
  options: IDENTIFICATION_OPTIONS,
  run: (_statement, session, given) => withLentOptions(session, given, () => runIdentification(session, given)),
});

export const IDENTIFICATION_COMMANDS: readonly Command[] = [identification];

/** Where the prior mean has no solution, and the file did not ask for it by name, a draw from the prior stands in. */
function analysePoint(
  session: Session,
  setup: IdentificationSetup,
  point: NamedPoint,
  isNamed: boolean,
): Identification {
  const { model, options } = session;
  const result = identify(setup, point);
  if (!result.failure) return result;
  const error = identificationError(model, result.failure);
  error.message = `at ${point.source.words}, ${error.message}`;
  if (isNamed || !isBayesian(setup.parameters)) throw error;
  session.warn(`${error.message}; a draw from the prior is analysed instead`);
  const drawn = priorSampler(setup, options.number('prior_trunc'))();
  if (drawn.failure) throw identificationError(model, drawn.failure);
  return drawn;
}

function analysePrior(session: Session, setup: IdentificationSetup): void {
  const { model, options, runtime } = session;
  const { criteria, draws } = setup.settings;
  if (!isBayesian(setup.parameters))
    return session.warn('prior_mc draws nothing, because the parameters have no priors');
  if (criteria.length === 0) return;
  const result = identifyOverPrior(setup, options.number('prior_trunc'), (draw) =>
    runtime.host.progress(`identification: draw ${draw} of ${draws}`),
  );
  runtime.host.progress(null);
  if (result.failure) throw identificationError(model, result.failure);
  session.publish('identificationOverPrior', result);
  showPriorIdentification(session, result);
}

function save(session: Session, result: Identification): void {
  const bytes = encodeMatFile(identificationVariables(result));
  for (const middle of ['', `_${result.source.file}`])
    session.runtime.host.files.write(
      session.outputPath('identification', `${session.file.name}${middle}_identif.mat`),
      bytes,
    );
}

/** As Dynare does, leaves `M_`, the steady state and `oo_.dr` at the point that was analysed. */
function adopt(session: Session, { parameters, x, solution }: Identification): void {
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
