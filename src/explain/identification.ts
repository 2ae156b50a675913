import { InputError } from '../diagnostics/errors.js';
import type { IdentificationFailure } from '../estimation/identification/identify.js';
import { MOST_REJECTIONS, type NoUsableDraw } from '../estimation/identification/prior-sample.js';
import { parameterLabel } from '../estimation/posterior/parameter.js';
import { listNames } from '../model/checks.js';
import type { Model } from '../model/model.js';
import { covarianceError } from './estimation.js';
import { solutionError } from './solution.js';

/** Why identification could not be analysed. */
export function identificationError(
  model: Model,
  failure: IdentificationFailure | NoUsableDraw['failure'],
): InputError {
  switch (failure.kind) {
    case 'covariance':
      return covarianceError();
    case 'unsolved':
      return solutionError(model, failure.unsolved);
    case 'unit-root': {
      const names = listNames(failure.variables.map((i) => model.endogenous[i].name));
      return new InputError(
        `identification needs observed variables with moments, and there is a unit root in ${names}`,
        { hint: 'observe differences' },
      );
    }
    case 'immovable':
      return new InputError(
        `the model has no stationary solution once ${parameterLabel(failure.parameter)} moves a little, up or down`,
        {
          hint: 'leave it out of estimated_params; a steady-state block must be right for all values of the parameters',
        },
      );
    case 'derivatives-not-finite':
      return new InputError('the moments of the observed variables have derivatives that are not finite');
    case 'no-usable-draw': {
      const cause = failure.last ? identificationError(model, failure.last).message : 'they lie outside the bounds';
      return new InputError(`${MOST_REJECTIONS} draws in a row from the prior were of no use: ${cause}`);
    }
  }
}
