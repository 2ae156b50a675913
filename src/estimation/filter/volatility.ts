import type { Matrix } from '../../linalg/matrix.js';
import type { VolatilityChange } from './system.js';

/** Changes the shocks' covariance `q` in place. The shock keeps its correlations with the others. */
export function changeVolatility(q: Matrix, { shock, kind, value }: VolatilityChange): void {
  const variance = q.get(shock, shock);
  const factor = Math.abs(kind === 'scales' ? value : variance > 0 ? value / Math.sqrt(variance) : 0);
  for (let i = 0; i < q.rows; i++) {
    q.set(i, shock, factor * q.get(i, shock));
    q.set(shock, i, factor * q.get(shock, i));
  }
  if (kind === 'values') q.set(shock, shock, value * value);
}
