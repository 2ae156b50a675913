/** With a unit root a model has a continuum of steady states, and each solver ends at another. */
import { unitFreeTranspose } from '../../explain/dependence.js';
import { reciprocalCondition } from '../../linalg/lu.js';
import type { ModelPoint } from '../../model/point.js';
import type { Session } from '../core/session.js';
import { steadyStateFlag } from './file.js';

/** A search that moved no variable by more than this share only polished the start values. */
const LEAST_MOVE = 1e-4;
const SINGULAR = 1e-13;
const MOST_VARIABLES = 1500;

const createRecord = (): { examined: boolean } => ({ examined: false });

/** Examines the first steady state that had to be searched for from `start`. */
export function warnIfNotUnique(session: Session, start: Float64Array, point: ModelPoint): void {
  const { model, runtime } = session;
  const record = session.state(createRecord);
  if (record.examined || session.state(steadyStateFlag) > 0 || model.linear || model.policy) return;
  const moved = (value: number, i: number): boolean => Math.abs(value - start[i]) > LEAST_MOVE * (1 + Math.abs(value));
  if (model.variableCount > MOST_VARIABLES || !point.current.subarray(0, model.declaredCount).some(moved)) return;
  record.examined = true;
  const jacobian = model.static.denseJacobianAt(point.values);
  if (!jacobian.data.every(Number.isFinite)) return;
  if (reciprocalCondition(unitFreeTranspose(jacobian)) > SINGULAR) return;
  runtime.warn(
    'the steady state is one of many, so it and the dynamics around it depend on initval and may not be those that ' +
      'Dynare finds; model_diagnostics names the variables that are left open',
  );
}
