/** The posterior of the parameters: tables and figures. */

import type { HarmonicMean } from '../../estimation/posterior/marginal-density.js';
import { priorsOf } from '../../estimation/posterior/parameter.js';
import type { PosteriorEstimate } from '../../estimation/posterior/posterior-estimate.js';
import type { Model } from '../../model/model.js';
import type { Display } from '../display.js';
import type { Figure, Panel } from '../figure.js';
import { showConvergence } from './convergence.js';
import { showByKind } from './parameter-tables.js';
import { priorCurve } from './priors.js';

/** In log points, among Geweke's nine estimates. */
const LARGEST_SPREAD = 1;

export function showPosterior(
  display: Display,
  model: Model,
  estimate: PosteriorEstimate,
  { traces, mode }: { traces: readonly Panel[]; mode: Float64Array },
): void {
  const { parameters, coverage, marginals } = estimate;
  showChains(display, estimate);
  display.showFigure(() => ({ title: 'Traces of the chains', panels: traces, isDiagnostic: true }));
  showConvergence(display, estimate.convergence);
  showByKind(display, model, parameters, {
    title: 'ESTIMATION RESULTS',
    texName: 'Posterior_Mean',
    columns: ['post. mean', 'post. s.d.', `${Number((100 * coverage).toPrecision(6))}% HPD inf`, 'HPD sup'],
    cells: (i) => [marginals[i].mean, Math.sqrt(marginals[i].variance), marginals[i].lower, marginals[i].upper],
  });
  showHarmonicMean(display, estimate.harmonicMean);
  if (estimate.logEvidence !== undefined)
    display.showText(`Log data density [${estimate.method}] is ${estimate.logEvidence.toFixed(6)}.\n`);
  display.showFigure(() => densityFigure(estimate, mode));
}

function showChains(display: Display, { draws, statistics, review }: PosteriorEstimate): void {
  const chains = statistics.length === 1 ? 'One chain' : `${statistics.length} chains`;
  display.showText(`\n${chains} of ${draws.length} draws; the first ${draws.burnIn} are dropped.\n`);
  for (const line of review.lines ?? []) display.showText(`${line}\n`);
  for (const warning of review.warnings ?? []) display.warn(warning);
}

function showHarmonicMean(display: Display, { logDensity, spread }: HarmonicMean): void {
  display.showText(`\nLog data density [modified harmonic mean] is ${logDensity.toFixed(6)}.\n`);
  if (Number.isNaN(logDensity)) display.warn('there are too few distinct draws for the modified harmonic mean');
  else if (spread > LARGEST_SPREAD)
    display.warn(`the modified harmonic mean moves by ${spread.toFixed(1)} with its truncation: it needs more draws`);
}

function densityFigure({ parameters, draws, marginals }: PosteriorEstimate, mode: Float64Array): Figure {
  const priors = priorsOf(parameters, 'sampling');
  return {
    title: 'Priors and posteriors',
    panels: marginals.map(({ density }, i) => ({
      title: draws.job.names[i],
      x: density.column(0),
      showsZero: true,
      layers: [
        { kind: 'band', name: '', lower: new Float64Array(density.rows), upper: density.column(1) },
        { kind: 'line', name: 'posterior', y: density.column(1) },
        { ...priorCurve(priors[i]), reference: true },
        { kind: 'mark', name: 'mode', at: mode[i] },
      ],
    })),
  };
}
