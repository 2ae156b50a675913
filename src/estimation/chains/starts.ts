/** Points at which a chain can start: those with a posterior density. */

import { InputError } from '../../diagnostics/errors.js';
import { Matrix } from '../../linalg/matrix.js';
import { Random } from '../../numeric/random.js';
import { parameterLabel, priorsOf } from '../posterior/parameter.js';
import { PosteriorDensity } from '../posterior/posterior-density.js';
import type { Target } from '../posterior/target.js';
import { priorQuantile } from '../priors/prior.js';
import { Proposal } from '../samplers/proposal.js';

const TRIES = 100;

const ROUNDS = 30;

const SHRINKAGE = 0.8;

/** A normal draw around `centre`, whose `scales` shrink for as long as no draw has a density. */
export function scatteredStart(
  target: Target,
  centre: Float64Array,
  factor: Matrix,
  scales: Float64Array,
  random: Random,
): Float64Array {
  const x = new Float64Array(scales.length);
  for (let round = 0; round < ROUNDS; round++, scales = scales.map((scale) => SHRINKAGE * scale)) {
    const proposal = new Proposal(factor, scales);
    for (let k = 0; k < TRIES; k++) {
      proposal.draw(centre, random, x);
      if (target.logDensity(x) > -Infinity) return x;
    }
  }
  throw new InputError('no point near the mode has a posterior density, so the chains cannot start');
}

/** A draw from the prior. The `fixed` values, by label, stand in for draws if they lie in the support. */
export function priorStart(
  posterior: PosteriorDensity,
  random: Random,
  fixed = new Map<string, number>(),
): Float64Array {
  const { parameters, support } = posterior;
  const priors = priorsOf(parameters, 'sampling');
  for (let k = 0; k < TRIES * ROUNDS; k++) {
    const x = Float64Array.from(priors, (prior, i) => {
      const value = fixed.get(parameterLabel(parameters[i])) ?? NaN;
      return value >= support.lower[i] && value <= support.upper[i] ? value : priorQuantile(prior, random.uniform());
    });
    if (posterior.logDensity(x) > -Infinity) return x;
  }
  throw new InputError(`the model has no likelihood at any of ${TRIES * ROUNDS} points tried as the start of a chain`);
}
