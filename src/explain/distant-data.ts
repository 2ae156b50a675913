/** Data that do not look like anything the model could produce, which is most often a matter of units. */
import { observedVariances } from '../estimation/priors/implied.js';
import { EstimationSetup } from '../estimation/setup.js';
import { Matrix } from '../linalg/matrix.js';
import { autocovariance, meanOf, withoutMissing } from '../numeric/statistics.js';
import { short } from './wording.js';

/** In standard deviations, of the data or of the model, whichever is larger. */
const FAR_MEAN = 5;
/** The ratio that draws a warning. Poor start values often miss by a factor of ten, and percent for fractions by a hundred. */
const FAR_SCALE = 30;

/** Each series that is empty, or whose mean or scale is far from the model's at the point that was last solved. */
export function distantData({ sample, likelihood, calibration }: EstimationSetup): { name: string; finding: string }[] {
  const { measurement, solution } = likelihood;
  const modelScales = observedVariances(likelihood, calibration).map(Math.sqrt);
  const data = new Matrix(sample.observables.length, sample.periodCount, sample.values);
  return sample.observables.flatMap((variable, i) => {
    const series = withoutMissing(data.row(i));
    const { name } = solution.model.endogenous[variable];
    if (series.length === 0) return { name, finding: 'are missing in every period of the sample' };
    const isComparable = modelScales[i] > 0 && series.length > 1 && measurement.slopes[i] === 0;
    const finding = isComparable && distance(series, measurement.constant(i), modelScales[i]);
    return finding ? { name, finding } : [];
  });
}

function distance(series: Float64Array, modelMean: number, modelScale: number): string | undefined {
  const mean = meanOf(series);
  const scale = Math.sqrt(autocovariance(series, 0, mean));
  if (Math.abs(mean - modelMean) > FAR_MEAN * Math.max(scale, modelScale))
    return `have a mean of ${short(mean)}, and the model at the start values ${short(modelMean)}; give the observation equation a constant, or demean the data with prefilter=1`;
  if (series.every((value) => value === series[0])) return `are ${short(mean)} in every period`;
  if (scale > FAR_SCALE * modelScale || modelScale > FAR_SCALE * scale)
    return `have a standard deviation of ${short(scale)}, and the model at the start values ${short(modelScale)}; one of them may be in percent and the other not`;
  return undefined;
}
