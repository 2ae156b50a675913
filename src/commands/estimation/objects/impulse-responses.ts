/** `bayesian_irf` */
import { VARIANCE_JITTER, shockFactor } from '../../../analysis/shocks.js';
import { impulseResponse } from '../../../analysis/simulation.js';
import { countOption } from '../../../dynare/workspace/count-options.js';
import { rowOf } from '../../../estimation/posterior/objects.js';
import type { Matrix } from '../../../linalg/matrix.js';
import { fromMatrix } from '../../../matlab/convert.js';
import { bandPanel, decileMatrix, momentFields, type NamedSeries } from './fields.js';
import type { PosteriorStudy } from './study.js';

export function reportImpulseResponses(study: PosteriorStudy): void {
  const { session, problem, variables, indices } = study;
  const { options, model } = session;
  const horizon = countOption(session, 'irf');
  const covariance = problem.posterior.map.shockCovariance;
  const named = options.texts('irf_shocks').map((name) => session.symbol(name, 'exogenous'));
  const shocks = (named.length > 0 ? named : model.exogenous).filter(({ index }) => covariance.get(index, index) > 0);
  if (horizon === 0 || shocks.length === 0) return;
  const isRelative = options.flag('relative_irf');

  function responsesAt(x: Float64Array): Map<string, Matrix> | undefined {
    if (!problem.solve(x)) return undefined;
    const space = problem.stateSpace();
    const factor = shockFactor(covariance, VARIANCE_JITTER);
    return new Map(
      shocks.map(({ name, index }) => {
        const size = isRelative ? 100 / factor.get(index, index) : 1;
        const impulse = factor.column(index).map((entry) => entry * size);
        return [name, impulseResponse(space, impulse, horizon).select(indices, null)];
      }),
    );
  }

  const threshold = options.number('impulse_responses.plot_threshold');
  const all: NamedSeries[] = [];
  for (const [shock, object] of study.summarise('impulse responses', responsesAt, () => false)) {
    const rows = variables.map(({ name }, i): NamedSeries => [[name], rowOf(object, i)]);
    all.push(...rows.map(([[name], series]): NamedSeries => [[`${name}_${shock}`], series]));
    const visible = rows.filter(([, series]) => series.some(({ mean }) => Math.abs(mean) >= threshold));
    study.showFigure(() => ({
      title: `Posterior response to a shock to ${shock}`,
      subject: shock,
      fileName: `Bayesian_IRF_${shock}`,
      panels: visible.map((row) => ({ ...bandPanel(row, study.coverage), showsZero: true })),
    }));
  }
  session.oo.set(
    'PosteriorIRF.dsge',
    momentFields(all, { deciles: (series) => fromMatrix(decileMatrix(series).transpose()) }),
  );
}
