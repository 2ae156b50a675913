import { InputError } from '../../../diagnostics/errors.js';
import { presentVector } from '../../../dynare/fields/estimated-parameters.js';
import type { Mode } from '../../../estimation/mode/mode.js';
import {
  describeParameter,
  type EstimatedParameter,
  searchBounds,
  supportBounds,
} from '../../../estimation/posterior/parameter.js';
import { outsideError } from '../../../explain/estimation.js';
import { parameterLocation } from '../../core/locations.js';
import type { Session } from '../../core/session.js';
import { readModeFile } from './file.js';

/** Where estimation begins: at the mode file's values, else the user's, else the calibration's or the prior means. */
export function startingPoint(
  session: Session,
  parameters: readonly EstimatedParameter[],
): Pick<Mode, 'x' | 'hessian'> {
  const { options, runtime } = session;
  const bounds = searchBounds(parameters, supportBounds(parameters, options.number('prior_trunc')));
  const calibrated = presentVector(session, parameters);
  const useCalibration = options.flag('use_calibration_initialization');
  const hasFile = options.has('mode_file') && parameters.length > 0;
  const own = calibrated.map((value, i) => {
    const { initial, prior, kind } = parameters[i];
    if (!Number.isNaN(initial)) return initial;
    if (!prior) return value;
    if (!useCalibration || Number.isNaN(value) || (value === 0 && kind !== 'parameters')) return prior.mean;
    if (value >= bounds.lower[i] && value <= bounds.upper[i]) return value;
    if (!hasFile)
      runtime.warn(
        `the calibration of ${describeParameter(parameters[i])} is out of bounds: it starts at its prior mean`,
      );
    return prior.mean;
  });
  const start = hasFile ? readModeFile(session, parameters, own) : { x: own };
  const unset = parameters.filter((_, i) => Number.isNaN(start.x[i]));
  if (unset.length > 0)
    throw new InputError(`there is no start value for ${unset.map(describeParameter).join('; ')}`, {
      location: parameterLocation(session, unset[0]),
    });
  const outside = outsideError(parameters, start.x, bounds);
  if (!outside) return start;
  outside.message = `${hasFile ? 'in the mode file' : 'at the start'}, ${outside.message}`;
  const first = parameters.find((_, i) => !(start.x[i] >= bounds.lower[i] && start.x[i] <= bounds.upper[i]));
  if (first && !hasFile)
    outside.location = parameterLocation(session, first, ['estimated_params', 'estimated_params_init']);
  outside.hint = "move the start value, or widen the bounds; a prior's support is a bound too";
  throw outside;
}
