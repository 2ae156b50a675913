import { spectralDensity } from '../../analysis/filtered-moments.js';
import { correlations } from '../../analysis/moments.js';
import { shares } from '../../analysis/variance-decomposition.js';
import { reproducesError } from '../../dynare/versions/known-errors.js';
import { choleskySemidefinite } from '../../linalg/cholesky.js';
import { Matrix } from '../../linalg/matrix.js';
import { EMPTY, cellColumn, cellRow, columnVector, fromMatrix } from '../../matlab/convert.js';
import type { Value } from '../../matlab/values.js';
import { reportConditionalDecomposition, reportDecomposition } from './decompositions.js';
import { gridSize } from './filter.js';
import { type TableName, showAutocorrelations, showCorrelations, showMoments } from './moment-tables.js';
import { type Study, indicesOf, lagCount, theoreticalTitle } from './study.js';

/** Dynare reports a smaller variance or covariance as zero. */
const NEGLIGIBLE_COVARIANCE = 1e-12;

const copied = (matrix: Matrix): Value => fromMatrix(matrix.clone());

export function reportTheoreticalMoments(study: Study): void {
  const { session, approximation, variables, filter } = study;
  const { oo, options, model } = session;
  const { order, pruned, steadyState } = approximation;
  if (order === 3 && !pruned)
    return session.runtime.warn('there are no moments at order=3 without pruning or periods', 'stoch_simul:no-moments');
  if (!choleskySemidefinite(study.covariance))
    session.runtime.warn(
      'M_.Sigma_e is not positive semidefinite, so the moments mean nothing',
      'stoch_simul:covariance',
    );
  const decomposable = !pruned && model.exogenous.length > 0;
  const decompose = decomposable && !options.flag('nodecomposition');
  const request = { variables: indicesOf(variables), lags: lagCount(session, variables.length), decompose };
  const { stationary, autocovariances, contributions } = approximation.moments(request, filter);
  const covariance = autocovariances[0].clone();
  if (!filter)
    covariance.data.set(covariance.data.map((entry) => (Math.abs(entry) < NEGLIGIBLE_COVARIANCE ? 0 : entry)));
  const variances = covariance.diagonal();
  const [correlation, ...lagged] = autocovariances.map((gamma) => correlations(gamma, variances));
  const transposed = filter && lagged.length > 0 && reproducesError(session, 'filtered-autocorrelations');
  const autocorrelations = transposed ? lagged.map((matrix) => matrix.transpose()) : lagged;
  // As in Dynare, a random walk that is the model's only state has the steady state, where it starts, for its mean.
  const hasMean = (i: number): boolean => stationary[i] || (order === 1 && model.timing.states.length === 1);
  const corrections = approximation.meanCorrections(request.variables).map((shift, i) => (hasMean(i) ? shift : NaN));
  const means = request.variables.map((variable, i) => steadyState[variable] + corrections[i]);
  const anyStationary = stationary.includes(true);
  const split = contributions && anyStationary ? wholeIfAlone(contributions) : undefined;

  const gammas = [covariance, ...autocorrelations].map(copied);
  const extras = [split ? fromMatrix(shares(split)) : EMPTY, ...(order > 1 ? [columnVector(corrections)] : [])];
  const named = (title: string, texName: string): TableName => ({ title: theoreticalTitle(study, title), texName });
  oo.assign({
    gamma_y: pruned ? cellRow(gammas) : cellColumn([...gammas, ...extras]),
    mean: columnVector(means),
    var: copied(covariance),
  });
  const columns = { MEAN: means, 'STD. DEV.': variances.map(Math.sqrt), VARIANCE: variances };
  showMoments(study, named('THEORETICAL MOMENTS', 'th_moments'), columns, '%.4f');
  if (split) reportDecomposition(study, split);
  if (decomposable) reportConditionalDecomposition(study);
  else if (pruned && options.has('conditional_variance_decomposition'))
    session.runtime.warn('there is no conditional_variance_decomposition with pruning', 'stoch_simul:no-decomposition');

  const varying = [...variances.keys()].filter((i) => variances[i] > NEGLIGIBLE_COVARIANCE);
  if (varying.length === 0) return;
  if (options.flag('contemporaneous_correlation')) oo.set('contemporaneous_correlation', copied(correlation));
  if (!options.flag('nocorr'))
    showCorrelations(study, named('MATRIX OF CORRELATIONS', 'th_corr_matrix'), correlation, varying);
  if (request.lags > 0) oo.set('autocorr', cellRow(autocorrelations.map(copied)));
  showAutocorrelations(
    study,
    named('COEFFICIENTS OF AUTOCORRELATION', 'th_autocorr_matrix'),
    autocorrelations,
    varying,
  );
}

/** A model's only shock explains all of every variable, even of one that is constant or has a unit root. */
function wholeIfAlone(contributions: Matrix): Matrix {
  if (contributions.cols > 1) return contributions;
  return new Matrix(
    contributions.rows,
    1,
    contributions.data.map((variance) => variance || Number.MIN_VALUE),
  );
}

export function reportSpectralDensity({ session, approximation, variables, covariance, filter }: Study): void {
  if (approximation.order > 1) return session.runtime.warn('spectral_density is computed only at order=1');
  const size = gridSize(session);
  const listed = indicesOf(variables);
  const frequencies = Float64Array.from({ length: size }, (_, j) => (Math.PI * j) / (size - 1));
  const spectrum = spectralDensity(approximation.space, covariance, listed, frequencies, filter?.gain());
  const stationary = filter
    ? undefined
    : approximation.moments({ variables: listed, lags: 0, decompose: false }, undefined).stationary;
  const density = Matrix.tabulate(listed.length, size, (i, j) =>
    stationary?.[i] === false ? NaN : spectrum.get(i, j),
  );
  session.oo.assign({ 'SpectralDensity.freqs': columnVector(frequencies), 'SpectralDensity.density': copied(density) });
  session.showFigure(() => ({
    title: 'Spectral density',
    panels: variables.map(({ name }, i) => ({
      title: name,
      x: frequencies,
      layers: [{ kind: 'line', name, y: density.row(i) }],
    })),
  }));
}
