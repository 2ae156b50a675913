/** Places and plain words for what goes wrong in estimation. */
import { theoreticalMoments } from '../../analysis/moments.js';
import type { SourceLocation } from '../../diagnostics/source.js';
import type { EstimatedParameter } from '../../estimation/posterior/parameter.js';
import { short } from '../../explain/wording.js';
import { autocovariance, meanOf } from '../../numeric/statistics.js';
import type { Session } from '../core/session.js';
import type { Problem } from '../estimation/problem.js';

/** In standard deviations, of the data or of the model, whichever is larger. */
const FAR_MEAN = 5;
/** Start values are often off by a factor of ten; percent against fractions is off by a hundred. */
const FAR_SCALE = 30;

/** The last line about a parameter in the blocks called `keywords`. */
export function parameterLocation(
  session: Session,
  { names }: Pick<EstimatedParameter, 'names'>,
  keywords = ['estimated_params'],
): SourceLocation | undefined {
  const row = session.file.statements
    .flatMap((statement) => (statement.kind === 'rows' && keywords.includes(statement.keyword) ? statement.lines : []))
    .filter((line) => line.names.length === names.length && line.names.every(({ name }) => names.includes(name)))
    .at(-1);
  return row && session.locate(row.names[0].offset);
}

/** Where varobs lists a variable. */
export function observableLocation(session: Session, name: string): SourceLocation | undefined {
  const word = session.file.statements
    .flatMap((statement) => (statement.kind === 'command' && statement.keyword === 'varobs' ? statement.args : []))
    .find(({ text }) => text === name);
  return word && session.locate(word.offset);
}

/** Warns of each series that is empty, or whose mean or scale is far from the model's at the point that was last solved. */
export function warnOfDistantData(problem: Problem): void {
  const { session, sample, likelihood, posterior } = problem;
  const { shockCovariance, measurementCovariance } = posterior.map;
  const request = { variables: sample.observables, lags: 0, decompose: false };
  const [covariance] = theoreticalMoments(problem.stateSpace(), shockCovariance, request).autocovariances;
  sample.observables.forEach((variable, i) => {
    const series = sample.values.filter((value, at) => at % sample.observables.length === i && !Number.isNaN(value));
    const noise = i < measurementCovariance.rows ? measurementCovariance.get(i, i) : 0;
    const modelScale = Math.sqrt(covariance.get(i, i) + noise);
    const { name } = session.model.endogenous[variable];
    const isComparable = modelScale > 0 && series.length > 1 && likelihood.measurement.slopes[i] === 0;
    const finding =
      series.length === 0
        ? 'are missing in every period of the sample'
        : isComparable && distance(series, likelihood.measurement.constant(i), modelScale);
    if (finding) session.runtime.host.warn(`the data for ${name} ${finding}`, observableLocation(session, name));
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

const REASONS: ReadonlyMap<string, string> = new Map([
  ['prior', 'outside the bounds or the prior'],
  ['covariance', 'no valid covariance matrix'],
  ['indeterminate', 'indeterminacy'],
  ['explosive', 'no stable equilibrium'],
  ['not-stationary', 'a unit root'],
  ['not-found', 'no steady state found'],
  ['routine-failed', 'the steady-state file failed'],
  ['not-finite', 'a steady state that is not real and finite'],
  ['not-a-solution', 'a steady state that fails the equations'],
  ['not-positive', 'a steady state that is not positive'],
  ['likelihood', 'a further prior or restriction'],
]);

/** From counts by reason, in which a reason may come several times. Nothing if there are none. */
export function describeRejections(counts: Iterable<readonly [string, number]>): string | undefined {
  const totals = new Map<string, number>();
  for (const [reason, count] of counts) if (count > 0) totals.set(reason, (totals.get(reason) ?? 0) + count);
  if (totals.size === 0) return undefined;
  const lines = [...totals]
    .sort((a, b) => b[1] - a[1] || a[0].localeCompare(b[0]))
    .map(([reason, count]) => `${String(count).padStart(9)}  ${REASONS.get(reason) ?? reason.replaceAll('-', ' ')}\n`);
  return `\nProposals of this run that had no posterior density:\n${lines.join('')}`;
}
