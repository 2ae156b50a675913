/** The rank tests over draws from the prior: the option `prior_mc`. */
import { unidentified } from '../../analysis/identification/rank.js';
import { InputError } from '../../diagnostics/errors.js';
import { priorsOf, searchBounds, supportBounds, type EstimatedParameter } from '../posterior/parameter.js';
import { priorQuantile } from '../priors/prior.js';
import { type Identification, type IdentificationSetup, identify, type IdentificationFailure } from './identify.js';
import type { Criterion } from './settings.js';

/** So many draws in a row without a solution end the search. */
export const MOST_REJECTIONS = 1000;

const SOURCE = { file: 'Random_prior_params', words: 'a draw from the prior' };

/** No draw could be analysed. `last` is the failure of the last one that lay within the bounds. */
export interface NoUsableDraw {
  readonly failure: { readonly kind: 'no-usable-draw'; readonly last?: IdentificationFailure };
}

export interface PriorIdentification {
  readonly failure?: undefined;
  readonly parameters: readonly EstimatedParameter[];
  readonly draws: number;
  /** The further draws that were out of bounds or had no solution. */
  readonly rejections: number;
  /** For each test, the number of draws in which each parameter is not identified, and last in which any is not. */
  readonly counts: ReadonlyMap<Criterion, Float64Array>;
}

/** Each call analyses draws until one lies within the bounds and has a solution. `truncation` is `prior_trunc`. */
export function priorSampler(
  setup: IdentificationSetup,
  truncation: number,
): () => (Identification & { readonly rejected: number }) | NoUsableDraw {
  const { parameters, settings, random } = setup;
  const priors = priorsOf(parameters, 'prior_mc');
  const { lower, upper } = searchBounds(parameters, supportBounds(parameters, truncation));
  if (settings.drawsUniformly && ![...lower, ...upper].every(Number.isFinite))
    throw new InputError('prior_range needs finite bounds for every parameter', { hint: 'give prior_trunc above 0' });
  const draw = (j: number): number =>
    settings.drawsUniformly
      ? lower[j] + random.uniform() * (upper[j] - lower[j])
      : priorQuantile(priors[j], random.uniform());
  return () => {
    let last: IdentificationFailure | undefined;
    for (let rejected = 0; rejected < MOST_REJECTIONS; rejected++) {
      const x = lower.map((_, j) => draw(j));
      if (x.some((value, j) => value < lower[j] || value > upper[j])) continue;
      const result = identify(setup, { x, source: SOURCE });
      if (!result.failure) return { ...result, rejected };
      last = result.failure;
    }
    return { failure: { kind: 'no-usable-draw', last } };
  };
}

/** `onDraw` is called before each draw, with its number from 1. */
export function identifyOverPrior(
  setup: IdentificationSetup,
  truncation: number,
  onDraw?: (draw: number) => void,
): PriorIdentification | NoUsableDraw {
  const { parameters, settings } = setup;
  const next = priorSampler({ ...setup, settings: { ...settings, strength: false, advanced: false } }, truncation);
  const counts = new Map(settings.criteria.map((criterion) => [criterion, new Float64Array(parameters.length + 1)]));
  let rejections = 0;
  for (let draw = 1; draw <= settings.draws; draw++) {
    onDraw?.(draw);
    const result = next();
    if (result.failure) return result;
    rejections += result.rejected;
    for (const [criterion, { verdict }] of result.tests) {
      const lost = unidentified(verdict);
      for (const j of lost.length > 0 ? [...lost, parameters.length] : []) counts.get(criterion)![j]++;
    }
  }
  return { parameters, draws: settings.draws, rejections, counts };
}
