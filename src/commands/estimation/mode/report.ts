/** The results at the mode: `oo_` fields, tables, and what is wrong with the Hessian, if anything. */
import { type Curvature, analyseCurvature, parametersAtBounds } from '../../../estimation/mode/curvature.js';
import { laplaceApproximation } from '../../../estimation/posterior/marginal-density.js';
import { parameterLabel, parameterScales } from '../../../estimation/posterior/parameter.js';
import { EMPTY, columnVector, fromMatrix, struct } from '../../../matlab/convert.js';
import { clamp, withEntry } from '../../../numeric/vectors.js';
import type { Figure, Panel } from '../../../report/figure.js';
import { describeParameter, storeByParameter } from '../parameters.js';
import type { Problem } from '../problem.js';
import { showByKind } from '../tables.js';
import type { Mode } from './file.js';

/** With no prior to bound it, a repaired standard error may be this many times that with all else held fixed. */
const WIDEST_WITHOUT_PRIOR = 1000;

export function curvatureAt({ parameters, isBayesian }: Problem, { x, hessian }: Mode): Curvature | undefined {
  if (!hessian) return undefined;
  const widest = parameterScales(parameters, x).map((scale, i) =>
    isBayesian || !(hessian.get(i, i) > 0) ? scale : WIDEST_WITHOUT_PRIOR / Math.sqrt(hessian.get(i, i)),
  );
  return analyseCurvature(hessian, widest);
}

/** `searched` is false for a mode that was only read. */
export function reportMode(problem: Problem, mode: Mode, searched: boolean): void {
  const { session, parameters, isBayesian } = problem;
  const { oo } = session;
  const { x, logDensity, hessian } = mode;
  const curvature = curvatureAt(problem, mode);
  const deviations = x.map((_, i) =>
    !curvature || curvature.flat.includes(i) ? NaN : Math.sqrt(curvature.covariance.get(i, i)),
  );
  warnOfShape(problem, x, curvature);
  oo.set(
    'posterior.optimization',
    struct({
      mode: columnVector(x),
      Variance: curvature ? fromMatrix(curvature.covariance) : EMPTY,
      log_density: searched ? logDensity : EMPTY,
    }),
  );
  const prefix = isBayesian ? 'posterior' : 'mle';
  storeByParameter(session, `${prefix}_mode`, parameters, (i) => x[i]);
  storeByParameter(session, `${prefix}_std_at_mode`, parameters, (i) => deviations[i]);
  showByKind(problem, {
    title: `RESULTS FROM ${isBayesian ? 'POSTERIOR' : 'MAXIMUM LIKELIHOOD'} ESTIMATION`,
    texName: `${isBayesian ? 'Posterior' : 'ML'}_Mode`,
    columns: isBayesian ? ['mode', 's.d.'] : ['Estimate', 's.d.', 't-stat'],
    cells: (i) => [x[i], deviations[i], ...(isBayesian ? [] : [x[i] / deviations[i]])],
  });
  if (isBayesian && hessian) {
    const laplace = curvature?.repaired ? NaN : laplaceApproximation(logDensity, hessian);
    oo.set('MarginalDensity.LaplaceApproximation', laplace);
    session.showText(`\nLog data density [Laplace approximation] is ${laplace.toFixed(6)}.\n`);
  }
  if (session.options.flag('mode_check.status')) session.showFigure(() => modeCheck(problem, x));
}

function warnOfShape(
  { session, parameters, bounds }: Problem,
  x: Float64Array,
  curvature: Curvature | undefined,
): void {
  const list = (positions: readonly number[]): string =>
    positions.map((i) => describeParameter(parameters[i])).join('; ');
  const atBounds = parametersAtBounds(x, bounds, parameterScales(parameters, x));
  if (atBounds.length > 0)
    session.warn(`the mode is at a bound of ${list(atBounds)}, where standard errors have little meaning`);
  if (!curvature?.repaired) return;
  session.warn(
    `the Hessian at the mode is not positive definite: the density is flat, or still rises, along ${list(curvature.flat)}. ` +
      'Those get no standard error, and there is no Laplace approximation. The other standard errors, and any proposal, ' +
      'come from a repaired matrix',
  );
}

/** The density along each axis through the mode. The likelihood is shifted to meet the posterior there. */
function modeCheck(problem: Problem, mode: Float64Array): Figure {
  const { session, posterior, parameters, bounds } = problem;
  const size = session.options.number('mode_check.neighbourhood_size');
  const count = Math.max(3, session.options.number('mode_check.number_of_points'));
  const scales = parameterScales(parameters, mode);
  const panel = (i: number): Panel => {
    const reach = Math.min(size * (Math.abs(mode[i]) || scales[i]), 100 * scales[i]);
    let [below, above] = [mode[i] - bounds.lower[i], bounds.upper[i] - mode[i]].map((room) => clamp(room, 0, reach));
    if (session.options.flag('mode_check.symmetric_plots') && Math.min(below, above) > 1e-3 * reach)
      below = above = Math.min(below, above);
    const x = new Float64Array(count).map((_, k) => mode[i] - below + ((below + above) * k) / (count - 1));
    const y = x.map((value) => posterior.logDensity(withEntry(mode, i, value))).map((l) => (l > -Infinity ? l : NaN));
    const withoutPrior = y.map((l, k) => l - posterior.logPrior(withEntry(mode, i, x[k])) + posterior.logPrior(mode));
    const likelihood = { kind: 'line', name: 'log likelihood', y: withoutPrior, reference: true } as const;
    return {
      title: parameterLabel(parameters[i]),
      x,
      layers: [
        { kind: 'line', name: problem.objectiveName, y },
        ...(problem.isBayesian ? [likelihood] : []),
        { kind: 'mark', name: 'mode', at: mode[i] },
      ],
    };
  };
  return { title: 'Mode check', panels: parameters.map((_, i) => panel(i)) };
}
