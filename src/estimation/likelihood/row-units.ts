import { isModerate } from '../../linalg/equilibration.js';
import type { Matrix } from '../../linalg/matrix.js';
import { fitToSizes } from '../../pipeline/natural-units.js';
import type { Pipeline } from '../../pipeline/pipeline.js';
import type { SystemUnits } from '../filter/system.js';

/** Of the last solution of a pipeline. */
export function rowUnits(pipeline: Pipeline): SystemUnits {
  const { variableCount: n, position } = pipeline.model.timing;
  const [impacts, fitted, byRow] = Array.from({ length: 3 }, () => new Float64Array(n));
  function areModerate(): boolean {
    const { values } = pipeline.jacobian;
    for (let k = 0; k < values.length; k++) if (!isModerate(values[k])) return false;
    return true;
  }
  function natural(shockCovariance: Matrix): Float64Array {
    const { ghu } = pipeline.rule;
    impacts.fill(0);
    for (let j = 0; j < ghu.cols; j++) {
      const deviation = Math.sqrt(shockCovariance.get(j, j));
      for (let i = 0; i < n; i++) impacts[i] = Math.max(impacts[i], deviation * Math.abs(ghu.get(position[i], j)));
    }
    const units = pipeline.naturalUnits();
    fitToSizes(units, impacts, fitted);
    for (let i = 0; i < n; i++) byRow[position[i]] = fitted[i] || units.factors[i];
    return byRow;
  }
  return { areModerate, natural };
}
