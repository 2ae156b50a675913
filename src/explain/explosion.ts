import type { Matrix } from '../linalg/matrix.js';
import { maxAbs } from '../linalg/products.js';
import type { Runtime } from '../matlab/runtime.js';

/** A path that is this many times the size of the steady state is on its way to overflow. */
const EXPLOSION_RATIO = 1e12;

/** Warns if an unpruned path, which `subject` names, has left the region where the approximation is stable. */
export function warnIfExplosive(runtime: Runtime, subject: string, path: Matrix, steadyState: Float64Array): void {
  const bound = EXPLOSION_RATIO * steadyState.reduce((size, level) => Math.max(size, Math.abs(level)), 1);
  if (maxAbs(path) <= bound) return;
  const period = Math.floor(path.data.findIndex((value) => !(Math.abs(value) <= bound)) / path.rows) + 1;
  runtime.warn(
    `${subject} is explosive: it is out of bounds from period ${period} on, and what is computed from it means ` +
      'nothing. Use the option pruning, or smaller shocks',
    `explosive:${subject}`,
  );
}
