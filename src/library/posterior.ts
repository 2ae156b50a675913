import type { Session } from '../commands/core/session.js';
import { startingPoint } from '../commands/estimation/mode/start.js';
import { estimatedParameters } from '../commands/estimation/parameters.js';
import { EstimationRun } from '../commands/estimation/run.js';
import { readSample } from '../commands/observation/sample.js';
import { InputError, UsageError } from '../diagnostics/errors.js';
import { didYouMean } from '../diagnostics/nearest.js';
import { storeVector } from '../dynare/fields/estimated-parameters.js';
import { parameterLabel } from '../estimation/posterior/parameter.js';
import { byName } from './results/naming.js';
import type { Posterior, Values } from './types.js';

export function posteriorOf(session: Session): Posterior {
  if (!session.file.statements.some(({ keyword }) => keyword === 'estimation'))
    throw new InputError('a posterior needs a file with an estimation command, which names the data');
  const parameters = estimatedParameters(session);
  const { x: start } = startingPoint(session, parameters);
  const { posterior } = keepingCalibration(session, () => {
    storeVector(session, parameters, start);
    return new EstimationRun(session, readSample(session));
  });
  const names = parameters.map(parameterLabel);
  const places = new Map(names.map((name, i) => [name, i]));
  const x = start.slice();

  const pointOf = (values: Readonly<Values> = {}): Float64Array => {
    x.set(start);
    for (const [name, value] of Object.entries(values)) {
      const place = places.get(name);
      if (place === undefined) throw new InputError(`'${name}' is not estimated`, { hint: didYouMean(name, names) });
      if (typeof value !== 'number') throw new UsageError(`the value of ${name} must be a number`);
      x[place] = value;
    }
    return x;
  };
  return {
    start: byName(names, start),
    logDensity: (values) => posterior.logDensity(pointOf(values)),
    logLikelihood: (values) => posterior.logLikelihood(pointOf(values)),
  };
}

function keepingCalibration<T>({ M }: Session, action: () => T): T {
  const before = M.value;
  try {
    return action();
  } finally {
    if (before !== undefined) M.replace(before);
  }
}
