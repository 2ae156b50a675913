/** Steady states, decision rules and the results of stoch_simul, by name. */
import type { StochasticAnalysis } from '../../analysis/stochastic/analysis.js';
import type { SimulatedMoments } from '../../analysis/stochastic/simulated.js';
import type { TheoreticalMoments, VarianceShares } from '../../analysis/stochastic/theoretical.js';
import type { ResultTypes } from '../../commands/core/results.js';
import type { Session } from '../../commands/core/session.js';
import type { ModelSolution, SolutionFailure } from '../../pipeline/solution.js';
import type { Stability } from '../../pipeline/stability.js';
import type { Roots } from '../../solve/first-order/solution.js';
import type { SteadyState } from '../../solve/steady-state/solver.js';
import {
  type Draft,
  PERCENT,
  byName,
  draft,
  keyed,
  modelNames,
  namesOf,
  rowOf,
  rowsByName,
  rowsOf,
  sizeOf,
  tableByName,
} from './naming.js';
import type { ComputedMoments, ComputedStability, Eigenvalue, Values } from './types.js';

export function nameSteadyState(point: SteadyState, session: Session): Draft {
  const names = modelNames(session);
  return draft('steadyState', point.values.length, () => ({
    variables: byName(names.declared, point.current),
    shocks: byName(names.exogenous, point.shocks),
    parameters: byName(names.parameters, point.parameters),
    ...(point.accuracy && { accuracy: { ...point.accuracy } }),
  }));
}

function eigenvaluesOf({ re, im }: Roots): Eigenvalue[] {
  return Array.from(re, (real, k) => ({ real, imaginary: im[k] }));
}

export function nameResiduals({ residuals }: ResultTypes['residuals']): Draft {
  return draft('residuals', residuals.length, () => ({ byEquation: [...residuals] }));
}

/** The library tells apart only the two verdicts of Blanchard and Kahn. */
export function publicReason(failure: SolutionFailure): Required<ComputedStability>['reason'] {
  return failure === 'indeterminate' || failure === 'explosive' ? failure : 'other';
}

export function nameStability({ roots, failure }: Stability): Draft {
  return draft('stability', 2 * (roots?.re.length ?? 0), () => ({
    isDeterminate: !failure,
    ...(failure && { reason: publicReason(failure) }),
    eigenvalues: roots ? eigenvaluesOf(roots) : [],
  }));
}

export function nameSolution({ space, steadyState, roots, higher, accuracy }: ModelSolution, session: Session): Draft {
  const { endogenous, shocks } = modelNames(session);
  const inLogarithms = session.options.flag('loglinear');
  const order = higher ? (higher.third ? 3 : 2) : 1;
  // Taken now, so that the large terms of the higher orders are not kept.
  const risk = higher?.gss.select(session.model.timing.position, null).data.map((derivative) => derivative / 2);
  return draft('solution', sizeOf(space.c, space.d) + 2 * steadyState.length + 2 * roots.re.length, () => ({
    order,
    inLogarithms,
    steadyState: byName(endogenous, steadyState),
    states: space.states.map((i) => endogenous[i]),
    shocks: [...shocks],
    onStates: rowsByName(endogenous, space.c),
    onShocks: keyed(endogenous, (i) => rowOf(space.d, i, shocks.length)),
    ...(risk && { riskCorrection: byName(endogenous, risk) }),
    accuracy: { ...accuracy },
    eigenvalues: eigenvaluesOf(roots),
  }));
}

export function nameStochastic(analysis: StochasticAnalysis, session: Session): (Draft | undefined)[] {
  const { declared, shocks } = modelNames(session);
  const { simulation, moments, responses, spectrum } = analysis;
  const { variables, filtering, responses: asked, simulation: { dropped = 0 } = {} } = analysis.request;
  return [
    simulation &&
      draft('simulation', sizeOf(simulation.path, simulation.shocks), () => ({
        variables: rowsByName(declared, simulation.path),
        shocks: rowsByName(shocks, simulation.shocks),
        dropped,
      })),
    moments &&
      draft('moments', sizeOf(moments.covariance, moments.correlation, ...moments.autocorrelations), () =>
        momentsByName(moments, namesOf(variables), shocks, filtering !== undefined),
      ),
    asked &&
      draft('responses', sizeOf(...responses.values()), () => ({
        isRelative: asked.relative,
        byShock: Object.fromEntries([...responses].map(([j, paths]) => [shocks[j], rowsOf(variables, paths)])),
      })),
    spectrum &&
      draft('spectrum', sizeOf(spectrum.density), () => ({
        frequencies: [...spectrum.frequencies],
        density: rowsByName(namesOf(variables), spectrum.density),
      })),
  ];
}

function momentsByName(
  moments: TheoreticalMoments | SimulatedMoments,
  names: readonly string[],
  shocks: readonly string[],
  isFiltered: boolean,
): ComputedMoments {
  const { means, covariance, correlation, autocorrelations, shares } = moments;
  const inPercent = ({ ofShocks }: VarianceShares): Record<string, Values> =>
    tableByName(names, shocks, ofShocks, PERCENT);
  const atHorizons = moments.kind === 'theoretical' ? moments.sharesAtHorizons : [];
  return {
    isSimulated: moments.kind === 'simulated',
    isFiltered,
    mean: byName(names, means),
    standardDeviation: keyed(names, (i) => Math.sqrt(Math.abs(covariance.get(i, i)))),
    correlation: tableByName(names, names, correlation),
    autocorrelation: keyed(names, (i) => autocorrelations.map((matrix) => matrix.get(i, i))),
    ...(shares && { varianceDecomposition: inPercent(shares) }),
    ...(atHorizons.length > 0 && {
      conditionalVarianceDecomposition: Object.fromEntries(atHorizons.map((each) => [each.horizon, inPercent(each)])),
    }),
    ...(moments.kind === 'simulated' && {
      skewness: byName(names, moments.skewness),
      kurtosis: byName(names, moments.kurtosis),
    }),
  };
}
