/** Tells whether chains on disk belong to the posterior at hand, and if not, what has changed. */
import { InputError } from '../../../diagnostics/errors.js';
import { checksum } from '../../../estimation/chains/segment.js';
import { describeParameter, parameterLabel } from '../../../estimation/posterior/parameter.js';
import { toVector } from '../../../matlab/convert.js';
import { listNames } from '../../../model/checks.js';
import { writtenContent } from '../../../model/written-content.js';
import type { EstimationRun } from '../run.js';
import type { Chains } from './folders.js';

const LIKELIHOOD_OPTIONS = `presample prefilter loglinear noconstant lik_init diffuse_filter heteroskedastic_filter
  prior_trunc endogenous_prior`.split(/\s+/);

/** Far above rounding error, and far below any change that matters. */
const TOLERANCE = 1e-8;

const rounded = (value: number): string => value.toPrecision(9);

function textChecksum(text: string): string {
  return String(checksum(new Float64Array(text.length).map((_, i) => text.charCodeAt(i))));
}

/** The calibration is read at `reference`, because a steady state may set parameters from the estimated ones. */
export function identityOf(run: EstimationRun, reference: Float64Array): Map<string, string> {
  const { session, sample, parameters, posterior, likelihood } = run;
  const { model, options } = session;
  const identity = new Map([
    ["the model's equations", textChecksum(writtenContent(model.written))],
    ['the observed variables', sample.observables.map((index) => model.endogenous[index].name).join(' ')],
    ['the data', `${sample.periodCount} periods, ${checksum(sample.values)}`],
  ]);
  for (const name of LIKELIHOOD_OPTIONS)
    identity.set(`the option ${name}`, toVector(options.get(name) ?? 0, `options_.${name}`).join(' '));
  for (const parameter of parameters) {
    const { shape, mean = NaN, deviation = NaN, lower = NaN, upper = NaN } = parameter.prior ?? {};
    identity.set(
      `the prior of ${describeParameter(parameter)}`,
      [shape, ...[mean, deviation, lower, upper].map(rounded)].join(' '),
    );
  }
  if (!run.solve(reference)) return identity;
  const values = likelihood.solution.point.parameters;
  for (const { name, index } of model.parameters) identity.set(`the value of ${name}`, rounded(values[index]));
  const { shockCovariance, measurementCovariance } = posterior.map;
  identity.set('the covariance of the shocks', textChecksum(Array.from(shockCovariance.data, rounded).join()));
  identity.set('the measurement errors', textChecksum(Array.from(measurementCovariance.data, rounded).join()));
  return identity;
}

export function requireSamePosterior(run: EstimationRun, chains: Chains): void {
  const changes = changesSince(run, chains);
  if (changes.length === 0) return;
  throw new InputError(
    `the chains in ${chains.folder.path} are of another posterior. What has changed: ${listNames(changes)}`,
    {
      hint: 'without load_mh_file, mh_recover or --resume, new chains are started and these are set aside',
    },
  );
}

function changesSince(run: EstimationRun, { job }: Chains): string[] {
  const names = run.parameters.map(parameterLabel);
  if (names.join() !== job.names.join()) {
    const differing = [...names, ...job.names].filter((name) => names.includes(name) !== job.names.includes(name));
    return [
      differing.length > 0 ? `which parameters are estimated (${listNames(differing)})` : 'the order of the parameters',
    ];
  }
  const { x, logDensity } = job.reference;
  const changes = [...identityOf(run, x)].flatMap(([key, text]) => (job.identity.get(key) === text ? [] : key));
  const gap = Math.abs(run.posterior.logDensity(x) - logDensity);
  if (changes.length > 0 || gap <= TOLERANCE * (1 + Math.abs(logDensity))) return changes;
  return [`the log posterior at the mode, by ${gap.toPrecision(3)} (a steady-state file, a trend or a filter option)`];
}
