/** `bayesian_irf` */
import { decileMatrix, momentFields } from '../../../dynare/fields/posterior-objects.js';
import { countOption } from '../../../dynare/workspace/count-options.js';
import { responsesOfDraw } from '../../../estimation/objects/responses.js';
import { type NamedSeries, rowOf } from '../../../estimation/objects/summarise.js';
import { fromMatrix } from '../../../matlab/convert.js';
import { bandPanel } from '../../../report/results/posterior-bands.js';
import { isVisible } from '../../../report/results/responses.js';
import type { Subsample } from './subsample.js';

export function reportImpulseResponses(subsample: Subsample): void {
  const { session, run, variables, indices } = subsample;
  const { options, model } = session;
  const horizon = countOption(session, 'irf');
  const covariance = run.calibration.shockCovariance;
  const named = options.texts('irf_shocks').map((name) => session.symbol(name, 'exogenous'));
  const shocks = (named.length > 0 ? named : model.exogenous).filter(({ index }) => covariance.get(index, index) > 0);
  if (horizon === 0 || shocks.length === 0) return;
  const responsesAt = responsesOfDraw(run, {
    shocks,
    variables: indices,
    horizon,
    relative: options.flag('relative_irf'),
  });

  const threshold = options.number('impulse_responses.plot_threshold');
  const all: NamedSeries[] = [];
  for (const [shock, object] of subsample.summarise('impulse responses', responsesAt, () => false)) {
    const rows = variables.map(({ name }, i): NamedSeries => [[name], rowOf(object, i)]);
    all.push(...rows.map(([[name], series]): NamedSeries => [[`${name}_${shock}`], series]));
    const visible = rows.filter(([, series]) => series.some(({ mean }) => isVisible(mean, threshold, 0)));
    subsample.showFigure(() => ({
      title: `Posterior response to a shock to ${shock}`,
      subject: shock,
      fileName: `Bayesian_IRF_${shock}`,
      panels: visible.map((row) => ({ ...bandPanel(row, subsample.coverage), showsZero: true })),
    }));
  }
  session.oo.set(
    'PosteriorIRF.dsge',
    momentFields(all, { deciles: (series) => fromMatrix(decileMatrix(series).transpose()) }),
  );
}
