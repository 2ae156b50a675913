// Continuation from an easy problem, at share 0, to the wanted one, at share 1 (Allgower and Georg 1990, ch. 6). Each
// stage starts from the solution of the one before. The stride grows after successes and shrinks after a failure.

export interface Strides {
  readonly firstStride: number;
  readonly smallestStride: number;
  /** The stride doubles after this many successes in a row; never if 0. */
  readonly successesToDouble: number;
  /** What a failed stride is divided by. 2 by default. */
  readonly shrinkage?: number;
  readonly mostAttempts?: number;
}

/** A shorter stride could be lost to rounding, and then the search would never end. */
const FINEST_STRIDE = 1e-12;

/** Returns the largest share that was solved. When `solveAt` fails, it must go back to its last solution. */
export function continuation(solveAt: (share: number) => boolean, strides: Strides): number {
  const { firstStride, successesToDouble, shrinkage = 2, mostAttempts = Infinity } = strides;
  const smallest = Math.max(FINEST_STRIDE, Math.min(strides.smallestStride, firstStride));
  let [reached, stride, successes] = [0, firstStride, 0];
  for (let attempt = 0; attempt < mostAttempts && reached < 1 && stride >= smallest; attempt++) {
    const share = reached + stride < 1 - FINEST_STRIDE ? reached + stride : 1;
    if (!solveAt(share)) {
      [stride, successes] = [(share - reached) / shrinkage, 0];
      continue;
    }
    reached = share;
    if (++successes === successesToDouble) [stride, successes] = [2 * stride, 0];
  }
  return reached;
}
