/** The rank tests over draws from the prior: the option `prior_mc`. */
import { unidentified } from '../../analysis/identification/rank.js';
import { InputError } from '../../diagnostics/errors.js';
import { parameterLabel, priorsOf, searchBounds, supportBounds } from '../../estimation/posterior/parameter.js';
import { priorQuantile } from '../../estimation/priors/prior.js';
import type { Session } from '../core/session.js';
import { analyse, type Analysis, type Study } from './analyse.js';
import { barPanel } from './strength.js';
import { CRITERION_NAMES } from './verdicts.js';

/** So many draws in a row without a solution end the search. */
const MOST_REJECTIONS = 1000;

/** Analyses draws until one lies within the bounds and has a solution. */
export function priorSampler({ options }: Session, study: Study): () => { analysis: Analysis; rejected: number } {
  const { parameters, settings, random } = study;
  const priors = priorsOf(parameters, 'prior_mc');
  const { lower, upper } = searchBounds(parameters, supportBounds(parameters, options.number('prior_trunc')));
  if (settings.drawsUniformly && ![...lower, ...upper].every(Number.isFinite))
    throw new InputError('prior_range needs finite bounds for every parameter', { hint: 'give prior_trunc above 0' });
  const draw = (j: number): number =>
    settings.drawsUniformly
      ? lower[j] + random.uniform() * (upper[j] - lower[j])
      : priorQuantile(priors[j], random.uniform());
  return () => {
    let cause = 'they lie outside the bounds';
    for (let rejected = 0; rejected < MOST_REJECTIONS; rejected++) {
      const x = lower.map((_, j) => draw(j));
      if (x.some((value, j) => value < lower[j] || value > upper[j])) continue;
      const analysis = analyse(study, x);
      if (!(analysis instanceof InputError)) return { analysis, rejected };
      cause = analysis.message;
    }
    throw new InputError(`${MOST_REJECTIONS} draws in a row from the prior were of no use: ${cause}`);
  };
}

export function showPriorSample(session: Session, study: Study): void {
  const { parameters, settings } = study;
  const { criteria, draws } = settings;
  if (criteria.length === 0) return;
  const next = priorSampler(session, { ...study, settings: { ...settings, strength: false } });
  // For each test, the draws in which each parameter is not identified, and last those in which any is not.
  const counts = criteria.map(() => new Float64Array(parameters.length + 1));
  let rejections = 0;
  for (let k = 0; k < draws; k++) {
    session.runtime.host.progress(`identification: draw ${k + 1} of ${draws}`);
    const { analysis, rejected } = next();
    rejections += rejected;
    [...analysis.tests.values()].forEach(({ verdict }, test) => {
      const lost = unidentified(verdict);
      for (const j of lost.length > 0 ? [...lost, parameters.length] : []) counts[test][j]++;
    });
  }
  session.runtime.host.progress(null);
  const shares = counts.map((count) => count.map((each) => (100 * each) / draws));
  const columns = criteria.map((criterion) => CRITERION_NAMES[criterion]);
  const rows = [...parameters.map(parameterLabel), 'Any parameter'].map((label, j) => ({
    label,
    cells: shares.map((share) => share[j]),
  }));
  const title = `IDENTIFICATION OVER ${draws} DRAWS FROM THE PRIOR (percent of draws in which not identified)`;
  const note = `${rejections} other draw(s) were out of bounds or had no unique stationary solution.`;
  session.presentTable({ title, columns, rows, format: '%.1f', note }, 'identification_prior');
  session.showFigure(() => ({
    title: 'Percent of draws from the prior in which a parameter is not identified',
    columns: 1,
    panels: shares.map((share, test) => barPanel(columns[test], parameters, share)),
  }));
}
