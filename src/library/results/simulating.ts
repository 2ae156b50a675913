/** Paths under perfect foresight and under occasionally binding constraints, by name. */
import type { Session } from '../../commands/core/session.js';
import type { Matrix } from '../../linalg/matrix.js';
import { binds } from '../../model/occbin/regimes.js';
import type { PiecewiseSimulation } from '../../solve/occbin/simulate.js';
import type { ExtendedPath } from '../../solve/perfect-foresight/extended-path.js';
import type { ScenarioForecast } from '../../solve/perfect-foresight/scenario.js';
import type { ForesightSolution } from '../../solve/perfect-foresight/solution.js';
import { type Draft, type ModelNames, draft, keyed, modelNames, namesOf, rowOf, rowsByName, sizeOf } from './naming.js';
import type { ComputedPaths, SeriesByName } from './types.js';

function pathsByName(names: ModelNames, endogenous: Matrix, exogenous: Matrix): ComputedPaths {
  return { variables: rowsByName(names.declared, endogenous), shocks: rowsByName(names.exogenous, exogenous) };
}

export function namePerfectForesight({ paths, outcome }: ForesightSolution, session: Session): Draft {
  const names = modelNames(session);
  const { endogenous, exogenous } = paths;
  const isSolved = outcome.status === 'solved';
  const periods = endogenous.cols - 2;
  return draft('perfectForesight', sizeOf(endogenous, exogenous), () => ({
    isSolved,
    ...pathsByName(names, endogenous.columnView(1, periods), exogenous.columnView(1, periods)),
    initial: keyed(names.declared, (i) => endogenous.get(i, 0)),
    terminal: keyed(names.declared, (i) => endogenous.get(i, periods + 1)),
    ...(outcome.accuracy && { accuracy: { ...outcome.accuracy } }),
  }));
}

export function nameExtendedPath({ path, shocks }: ExtendedPath, session: Session): Draft {
  const names = modelNames(session);
  return draft('extendedPath', sizeOf(path, shocks), () =>
    pathsByName(names, path.columnView(1, path.cols - 1), shocks),
  );
}

export function nameScenario({ periods, paths: { endogenous, exogenous } }: ScenarioForecast, session: Session): Draft {
  const names = modelNames(session);
  return draft('scenario', sizeOf(endogenous, exogenous), () =>
    pathsByName(names, endogenous.columnView(1, periods), exogenous.columnView(1, periods)),
  );
}

export function nameOccbin(simulation: PiecewiseSimulation, session: Session): Draft {
  const { declared } = modelNames(session);
  const { piecewise, linear, realised, point, accuracy } = simulation;
  const constraints = namesOf(simulation.constraints);
  const inLevels = (deviations: Matrix): SeriesByName =>
    keyed(declared, (i) => rowOf(deviations, i).map((deviation) => point.current[i] + deviation));
  return draft('occbin', sizeOf(piecewise, linear), () => ({
    piecewise: inLevels(piecewise),
    linear: inLevels(linear),
    binds: keyed(constraints, (k) => Array.from(realised, (regime) => binds(regime, k))),
    ...(accuracy && { accuracy: { ...accuracy } }),
  }));
}
