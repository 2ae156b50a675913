/** The posterior of the parameters, from the draws: `oo_` fields, tables and figures. */
import type { Draws } from '../../../estimation/chains/draws.js';
import { lastStage } from '../../../estimation/chains/job.js';
import { inverseIfDefinite } from '../../../estimation/mode/curvature.js';
import { drawMoments, type DrawMoments } from '../../../estimation/posterior/draw-moments.js';
import { modifiedHarmonicMean } from '../../../estimation/posterior/marginal-density.js';
import { densityOnGrid, summarise, type Summary } from '../../../estimation/posterior/summary.js';
import type { Matrix } from '../../../linalg/matrix.js';
import { columnVector, fromMatrix, rowVector, struct } from '../../../matlab/convert.js';
import type { Value } from '../../../matlab/values.js';
import { joined } from '../../../numeric/vectors.js';
import type { Figure, Panel } from '../../../report/figure.js';
import { writeModeFile } from '../mode/file.js';
import { priorsOf, storeByParameter } from '../parameters.js';
import { priorCurve } from '../prior-report.js';
import type { Problem } from '../problem.js';
import { showByKind } from '../tables.js';
import { Convergence } from './convergence.js';
import { tracePanel } from './traces.js';

/** In log points, among Geweke's nine estimates. */
const LARGEST_SPREAD = 1;

interface Marginal extends Summary {
  readonly density: Matrix;
}

/** With no `mode`, the best draw stands for it. Returns the posterior mean. */
export function reportDraws(problem: Problem, draws: Draws, mode: Float64Array | undefined): Float64Array {
  const { session, parameters } = problem;
  const coverage = session.options.number('mh_conf_sig');
  const convergence = new Convergence(session, draws);
  const marginals: Marginal[] = [];
  const traces: Panel[] = [];
  draws.columns((column, chains) => {
    if (!session.options.flag('nograph'))
      traces.push(tracePanel(draws.job.names[column], chains, undefined, draws.burnIn));
    convergence.add(column, chains);
    if (column < 0) return;
    const sorted = joined(chains.map((chain) => chain.subarray(draws.burnIn))).sort();
    marginals.push({ ...summarise(sorted, coverage), density: densityOnGrid(sorted) });
  });
  const moments = drawMoments(draws.kept, draws.size);
  const mean = Float64Array.from(marginals, (marginal) => marginal.mean);
  session.oo.set(
    'posterior.metropolis',
    struct({ mean: columnVector(mean), Variance: fromMatrix(moments.covariance) }),
  );
  writeModeFile(problem, { ...moments.best, hessian: inverseIfDefinite(moments.covariance) }, 'mh_mode');
  if (!mode) storeByParameter(session, 'posterior_mode', parameters, (i) => moments.best.x[i]);
  storeMarginals(problem, marginals);

  reportAcceptance(problem, draws);
  session.showFigure(() => ({ title: 'Traces of the chains', panels: traces, isDiagnostic: true }));
  convergence.report();
  showByKind(problem, {
    title: 'ESTIMATION RESULTS',
    texName: 'Posterior_Mean',
    columns: ['post. mean', 'post. s.d.', `${Number((100 * coverage).toPrecision(6))}% HPD inf`, 'HPD sup'],
    cells: (i) => [mean[i], Math.sqrt(marginals[i].variance), marginals[i].lower, marginals[i].upper],
  });
  reportMarginalDensity(problem, draws, moments);
  session.showFigure(() => densityFigure(problem, draws, marginals, mode ?? moments.best.x));
  return mean;
}

function storeMarginals({ session, parameters }: Problem, marginals: readonly Marginal[]): void {
  const fields: Readonly<Record<string, (marginal: Marginal) => Value>> = {
    mean: ({ mean }) => mean,
    hpdinf: ({ lower }) => lower,
    hpdsup: ({ upper }) => upper,
    median: ({ median }) => median,
    // The manual has the second name, and Dynare itself the first.
    variance: ({ variance }) => variance,
    var: ({ variance }) => variance,
    std: ({ variance }) => Math.sqrt(variance),
    deciles: ({ deciles }) => columnVector(deciles),
    density: ({ density }) => fromMatrix(density),
  };
  for (const [name, entry] of Object.entries(fields))
    storeByParameter(session, `posterior_${name}`, parameters, (i) => entry(marginals[i]));
}

function reportAcceptance({ session }: Problem, draws: Draws): void {
  const { folder, job, size, length, burnIn } = draws;
  const rates = job.starts.map((_, chain) => {
    const [{ accepted, proposals }] = folder.segments(chain, size, length - 1);
    return accepted / proposals;
  });
  session.oo.set('posterior.metropolis.acceptance_ratio', rowVector(rates));
  const chains = rates.length === 1 ? 'One chain' : `${rates.length} chains`;
  session.showText(`\n${chains} of ${length} draws; the first ${burnIn} are dropped.\n`);
  const { method } = lastStage(job).sampler;
  if (method.endsWith('slice')) return;
  session.showText(`Acceptance ratio: ${rates.map((rate) => `${(100 * rate).toFixed(1)}%`).join(', ')}\n`);
  if (method !== 'random-walk' || rates.every((rate) => rate >= 0.1 && rate <= 0.6)) return;
  const advice = `${rates.some((rate) => rate < 0.1) ? 'a smaller' : 'a larger'} mh_jscale, or mh_tune_jscale`;
  session.warn(`a random walk mixes best when it accepts 20% to 35% of its proposals: try ${advice}`);
}

function reportMarginalDensity({ session }: Problem, draws: Draws, moments: DrawMoments): void {
  const { logDensity, spread } = modifiedHarmonicMean(draws.kept, moments);
  session.oo.set('MarginalDensity.ModifiedHarmonicMean', logDensity);
  session.showText(`\nLog data density [modified harmonic mean] is ${logDensity.toFixed(6)}.\n`);
  if (Number.isNaN(logDensity)) session.warn('there are too few distinct draws for the modified harmonic mean');
  else if (spread > LARGEST_SPREAD)
    session.warn(`the modified harmonic mean moves by ${spread.toFixed(1)} with its truncation: it needs more draws`);
}

function densityFigure(
  { parameters }: Problem,
  draws: Draws,
  marginals: readonly Marginal[],
  mode: Float64Array,
): Figure {
  const priors = priorsOf(parameters, 'sampling');
  return {
    title: 'Priors and posteriors',
    panels: marginals.map(({ density }, i) => ({
      title: draws.job.names[i],
      x: density.column(0),
      showsZero: true,
      layers: [
        { kind: 'band', name: '', lower: new Float64Array(density.rows), upper: density.column(1) },
        { kind: 'line', name: 'posterior', y: density.column(1) },
        { ...priorCurve(priors[i]), reference: true },
        { kind: 'mark', name: 'mode', at: mode[i] },
      ],
    })),
  };
}
