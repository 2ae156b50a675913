import type { Matrix } from '../linalg/matrix.js';
import type { Runtime } from '../matlab/runtime.js';

/** A variable that has grown by this factor, apart from its largest single jump, is on its way to overflow. */
const EXPLOSIVE_GROWTH = 1e9;

/** Warns if an unpruned path, which `subject` names, has left the region where the approximation is stable. */
export function warnIfExplosive(runtime: Runtime, subject: string, path: Matrix, steadyState: Float64Array): void {
  const period = firstExplosivePeriod(path, steadyState);
  if (period === undefined) return;
  runtime.warn(
    `${subject} is explosive: it is out of bounds from period ${period} on, and what is computed from it means ` +
      'nothing. Use the option pruning, or smaller shocks',
    `explosive:${subject}`,
  );
}

/** Each variable is held against its own past. One jump is excused, for a variable that starts as rounding error. */
function firstExplosivePeriod({ rows, cols, data }: Matrix, steadyState: Float64Array): number | undefined {
  const peaks = Float64Array.from({ length: rows }, (_, i) => Math.abs(steadyState[i] ?? 0));
  const [growth, jumps] = [new Float64Array(rows).fill(1), new Float64Array(rows).fill(1)];
  for (let t = 0; t < cols; t++) {
    for (let i = 0; i < rows; i++) {
      const size = Math.abs(data[i + t * rows]);
      if (size <= peaks[i]) continue;
      const jump = peaks[i] > 0 ? size / peaks[i] : 1;
      growth[i] *= Math.min(jump, jumps[i]);
      jumps[i] = Math.max(jump, jumps[i]);
      peaks[i] = size;
      if (!(size < Infinity && growth[i] <= EXPLOSIVE_GROWTH)) return t + 1;
    }
  }
  return undefined;
}
