/** The results of stoch_simul as fields of `oo_` and variables of the workspace. */

import type { StochasticAnalysis } from '../../analysis/stochastic/analysis.js';
import type { Approximation } from '../../analysis/stochastic/approximation.js';
import type { SimulatedMoments } from '../../analysis/stochastic/simulated.js';
import type { TheoreticalMoments } from '../../analysis/stochastic/theoretical.js';
import type { Matrix } from '../../linalg/matrix.js';
import { scale } from '../../linalg/products.js';
import {
  EMPTY,
  cellColumn,
  cellRow,
  columnVector,
  fromMatrix,
  rowVector,
  struct,
  textColumn,
  unbox,
  zeros,
} from '../../matlab/convert.js';
import { Struct, type Value } from '../../matlab/values.js';
import type { DynareGlobals } from '../workspace/globals.js';
import { storeRandomPaths } from './paths.js';

const copied = (matrix: Matrix): Value => fromMatrix(matrix.clone());
const inPercent = (fractions: Matrix): Value => fromMatrix(scale(fractions, 100));

/** `transposes` repeats an error of Dynare 5.3 in the autocorrelations. */
export function storeStochastic(globals: DynareGlobals, analysis: StochasticAnalysis, transposes = false): void {
  const { model, oo, runtime } = globals;
  const { request, simulation, moments, spectrum } = analysis;
  oo.set('var_list', textColumn(request.variables.map(({ name }) => name)));
  if (simulation) {
    storeRandomPaths(globals, simulation.path, simulation.shocks);
    for (const { name, index } of model.endogenous) runtime.base.set(name, columnVector(simulation.path.row(index)));
  }
  if (moments) {
    const autocorrelations = moments.autocorrelations.map((matrix) => (transposes ? matrix.transpose() : matrix));
    storeMoments(globals, analysis.approximation, { ...moments, autocorrelations });
  }
  storeResponses(globals, analysis);
  if (spectrum)
    oo.set('SpectralDensity', struct({ freqs: columnVector(spectrum.frequencies), density: copied(spectrum.density) }));
}

export function storeMoments(
  { oo, options }: DynareGlobals,
  { order, pruned }: Approximation,
  moments: TheoreticalMoments | SimulatedMoments,
): void {
  const { means, covariance, correlation, autocorrelations, varying, shares } = moments;
  if (moments.kind === 'theoretical') {
    const gammas = [covariance, ...autocorrelations].map(copied);
    const extras = [
      shares ? copied(shares.ofShocks) : EMPTY,
      ...(order > 1 ? [columnVector(moments.corrections)] : []),
    ];
    oo.set('gamma_y', pruned ? cellRow(gammas) : cellColumn([...gammas, ...extras]));
  }
  oo.assign({ mean: columnVector(means), var: copied(covariance) });
  if (moments.kind === 'simulated')
    oo.assign({ skewness: columnVector(moments.skewness), kurtosis: columnVector(moments.kurtosis) });
  if (shares) oo.set('variance_decomposition', inPercent(shares.ofShocks));
  if (shares?.withErrors) oo.set('variance_decomposition_ME', inPercent(shares.withErrors));
  if (moments.kind === 'theoretical' && moments.sharesAtHorizons.length > 0) {
    const withErrors = moments.sharesAtHorizons.flatMap((each) => each.withErrors ?? []);
    oo.assign({
      conditional_variance_decomposition: byHorizon(moments.sharesAtHorizons.map(({ ofShocks }) => ofShocks)),
      conditional_variance_decomposition_ME: withErrors.length > 0 ? byHorizon(withErrors) : EMPTY,
    });
  }
  if (varying.length === 0) return;
  if (options.flag('contemporaneous_correlation')) oo.set('contemporaneous_correlation', copied(correlation));
  if (autocorrelations.length > 0) oo.set('autocorr', cellRow(autocorrelations.map(copied)));
}

/** variables × horizons × shocks */
function byHorizon(fractions: readonly Matrix[]): Value {
  const [{ rows, cols }] = fractions;
  const array = zeros([rows, fractions.length, cols]);
  fractions.forEach((matrix, k) => {
    for (let j = 0; j < cols; j++) array.re.set(matrix.column(j), (k + j * fractions.length) * rows);
  });
  return unbox(array);
}

/** Adds to `oo_.irfs`, where the responses of earlier commands stay, and sets the same names in the workspace. */
function storeResponses({ model, oo, runtime }: DynareGlobals, { request, responses }: StochasticAnalysis): void {
  if (responses.size === 0) return;
  const earlier = oo.get('irfs');
  const fields: [string, Value][] =
    earlier instanceof Struct ? [...earlier.fields].map(([name, [value]]) => [name, value]) : [];
  for (const [shock, response] of responses) {
    for (const variable of request.variables) {
      const [name, series] = [`${variable.name}_${model.exogenous[shock].name}`, response.row(variable.index)];
      fields.push([name, rowVector(series)]);
      runtime.base.set(name, columnVector(series));
    }
  }
  oo.set('irfs', struct(fields));
}
