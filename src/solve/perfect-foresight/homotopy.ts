// Continuation from an easy problem to the one that is wanted (Allgower and Georg 1990). At share s, the shocks and the
// initial and terminal conditions are (1 - s)·easy + s·wanted, and the equations are F(y) = (1 - s)·F(easy), so that the
// easy paths solve s = 0 exactly even if they are no steady state.
import { continuation, type Strides } from '../../numeric/roots/continuation.js';
import { maxNorm } from '../../numeric/vectors.js';
import { solveByNewton, type NewtonOptions, type NewtonResult } from './newton.js';
import { copyPaths, periodCount, unknownsOf, type Paths } from './paths.js';
import type { StackedSystem } from './stacked-system.js';

export const DEFAULT_HOMOTOPY: Strides = { firstStride: 0.5, smallestStride: 1e-3, successesToDouble: 3 };

export interface HomotopyResult extends Omit<NewtonResult, 'status'> {
  /** The largest share that was solved: 1 for success. */
  readonly share: number;
}

/** A stage that needs more than this is better cut in two. */
const STAGE_ITERATIONS = 20;

/** Changes `wanted` only if the whole way is covered. */
export function followHomotopy(
  system: StackedSystem,
  easy: Paths,
  wanted: Paths,
  options: NewtonOptions & Strides,
): HomotopyResult {
  const easyResiduals = system.residuals(easy);
  if (!Number.isFinite(maxNorm(easyResiduals))) return { share: 0, iterations: 0 };
  const stage = copyPaths(easy);
  const solved = unknownsOf(easy).slice();
  const maxIterations = Math.min(options.maxIterations, STAGE_ITERATIONS);
  let iterations = 0;
  let last: NewtonResult | undefined;
  const share = continuation((next) => {
    blendConditions(stage, easy, wanted, next);
    unknownsOf(stage).set(solved);
    const target = easyResiduals.map((residual) => (1 - next) * residual);
    const result = solveByNewton(
      system,
      stage,
      next < 1 ? { ...options, target, maxIterations, polish: false } : options,
    );
    iterations += result.iterations;
    last = result;
    if (result.status === 'solved') solved.set(unknownsOf(stage));
    return result.status === 'solved';
  }, options);
  if (share < 1) return { share, iterations };
  unknownsOf(wanted).set(solved);
  return { share, iterations, undetermined: last?.undetermined, accuracy: last?.accuracy };
}

function blendConditions(stage: Paths, easy: Paths, wanted: Paths, share: number): void {
  const blend = (part: (paths: Paths) => Float64Array): void => {
    const [from, to] = [part(easy), part(wanted)];
    part(stage).set(to.map((value, i) => (1 - share) * from[i] + share * value));
  };
  blend(({ exogenous }) => exogenous.data);
  for (const t of [0, periodCount(stage) + 1]) blend(({ endogenous }) => endogenous.column(t));
}
