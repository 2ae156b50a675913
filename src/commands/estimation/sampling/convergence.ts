/** The convergence diagnostics, gathered one parameter at a time. */
import { InputError } from '../../../diagnostics/errors.js';
import type { Draws } from '../../../estimation/chains/draws.js';
import { lastStage } from '../../../estimation/chains/job.js';
import { SPREAD_MEASURES, brooksGelman } from '../../../estimation/diagnostics/brooks-gelman.js';
import { gewekeTest, type GewekeTest } from '../../../estimation/diagnostics/geweke.js';
import { mixingOf, type Mixing } from '../../../estimation/diagnostics/mixing.js';
import {
  independentDrawsNeeded,
  rafteryLewis,
  type Precision,
  type RunLength,
} from '../../../estimation/diagnostics/raftery-lewis.js';
import { columnVector, rowVector, struct, textColumn } from '../../../matlab/convert.js';
import type { Value } from '../../../matlab/values.js';
import { listNames } from '../../../model/checks.js';
import type { Panel } from '../../../report/figure.js';
import type { Session } from '../../core/session.js';

/** Dynare's own diagnostics need more draws in a chain than this. */
const LEAST_DRAWS = 2000;
const LARGEST_R_HAT = 1.05;
const LEAST_EFFECTIVE_SIZE = 100;

export class Convergence {
  private readonly mixing: Mixing[] = [];
  private readonly geweke: GewekeTest[] = [];
  private readonly runLengths: RunLength[] = [];
  private readonly panels: Panel[] = [];
  private readonly isDetailed: boolean;
  private readonly tapers: number[];
  private readonly precision: Precision | undefined;

  constructor(
    private readonly session: Session,
    private readonly draws: Draws,
  ) {
    const { options } = session;
    this.isDetailed = !options.flag('nodiagnostic') && draws.length > LEAST_DRAWS;
    this.tapers = [...options.vector('convergence.geweke.taper_steps')];
    this.precision = this.isDetailed ? runLengthPrecision(session) : undefined;
  }

  /** Takes the whole chains of one column of the draws. The log density is column -1. */
  add(column: number, chains: readonly Float64Array[]): void {
    const { session, draws, isDetailed, precision } = this;
    if (isDetailed && chains.length > 1 && !session.options.flag('nograph')) this.addCurves(column, chains);
    if (column < 0) return;
    const kept = chains.map((chain) => chain.subarray(draws.burnIn));
    this.mixing.push(mixingOf(kept));
    if (isDetailed && chains.length === 1) this.geweke.push(gewekeTest(kept[0], this.tapers, gewekeShares(session)));
    if (!precision) return;
    const lengths = kept.map((chain) => rafteryLewis(chain, precision));
    this.runLengths.push(lengths.reduce((worst, each) => (each.draws > worst.draws ? each : worst)));
  }

  report(): void {
    this.reportMixing();
    if (this.geweke.length > 0) this.reportGeweke();
    if (this.precision) this.reportRunLengths(this.precision);
    if (this.panels.length > 0)
      this.session.showFigure(() => ({
        title: 'Convergence diagnostics (Brooks and Gelman)',
        panels: this.panels,
        columns: SPREAD_MEASURES.length,
        isDiagnostic: true,
      }));
  }

  private addCurves(column: number, chains: readonly Float64Array[]): void {
    const { job } = this.draws;
    const { lengths, pooled, within } = brooksGelman(chains, lastStage(job).drop);
    SPREAD_MEASURES.forEach((measure, k) =>
      this.panels.push({
        title: `${job.names[column] ?? 'log posterior'}: ${measure}`,
        x: lengths,
        layers: [
          { kind: 'line', name: 'pooled', y: pooled[k] },
          { kind: 'line', name: 'within chains', y: within[k] },
        ],
      }),
    );
  }

  /** The warning comes even under `nodiagnostic`, which only takes the table away. */
  private reportMixing(): void {
    const { session, mixing, draws } = this;
    const { names } = draws.job;
    const byName = (entry: (each: Mixing) => number): Value =>
      struct(names.map((name, i) => [name, entry(mixing[i])] as const));
    session.oo.set('convergence', struct({ rhat: byName((m) => m.rHat), ess: byName((m) => m.effectiveSize) }));
    const rows = mixing.map(({ rHat, effectiveSize }, i) => ({
      label: names[i],
      cells: [rHat, effectiveSize.toFixed(0), (draws.keptCount / effectiveSize).toFixed(1)],
    }));
    const table = {
      title: 'MCMC CONVERGENCE',
      columns: ['split R-hat', 'effective draws', 'inefficiency'],
      rows,
      format: '%.3f',
    };
    if (!session.options.flag('nodiagnostic')) session.presentTable(table, 'MCMC_inefficiency_factors');
    const failing = (holds: (each: Mixing) => boolean): string[] => names.filter((_, i) => !holds(mixing[i]));
    const apart = failing(({ rHat }) => rHat <= LARGEST_R_HAT);
    const few = failing(({ effectiveSize }) => effectiveSize >= LEAST_EFFECTIVE_SIZE);
    const causes = [
      ...(apart.length > 0 ? [`R-hat is above ${LARGEST_R_HAT} for ${listNames(apart)}`] : []),
      ...(few.length > 0 ? [`there are fewer than ${LEAST_EFFECTIVE_SIZE} effective draws of ${listNames(few)}`] : []),
    ];
    if (causes.length > 0)
      session.warn(
        `the chains have not converged: ${causes.join('; ')}. Add draws with load_mh_file before using the results`,
      );
  }

  private reportGeweke(): void {
    const { session, geweke, tapers } = this;
    const { names } = this.draws.job;
    const windows = ['iid', ...tapers.map((taper) => `taper_${taper}`)];
    const fieldsOf = (test: GewekeTest): Value =>
      struct([
        ['posteriormean', test.mean],
        ['posteriorstd', test.deviation],
        ...windows.flatMap((window, k) => [
          [`nse_${window}`, test.errors[k]] as const,
          [`rne_${window}`, test.efficiencies[k]] as const,
        ]),
        ['pooled_mean', rowVector(test.pooledMeans)],
        ['pooled_nse', rowVector(test.pooledErrors)],
        ['prob_chi2_test', rowVector(test.pValues)],
      ]);
    session.oo.set('convergence.geweke', struct(names.map((name, i) => [name, fieldsOf(geweke[i])] as const)));
    const columns = ['Post. Mean', 'Post. Std', 'p-val No Taper', ...tapers.map((taper) => `p-val ${taper}% Taper`)];
    const rows = geweke.map(({ mean, deviation, pValues }, i) => ({
      label: names[i],
      cells: [mean, deviation, ...pValues],
    }));
    const title = 'GEWEKE (1992) CONVERGENCE TESTS: equal means early and late in the chain';
    session.presentTable({ title, columns, rows, format: '%.3f' }, 'geweke');
  }

  private reportRunLengths(precision: Precision): void {
    const { session, runLengths, draws } = this;
    const { names } = draws.job;
    const least = independentDrawsNeeded(precision);
    const column = (entry: (each: RunLength) => number): Value => columnVector(runLengths.map(entry));
    session.oo.set(
      'Raftery_Lewis',
      struct({
        M_burn: column((each) => each.burnIn),
        N_prec: column((each) => each.draws),
        k_thin: column((each) => each.thinning),
        k_ind: column((each) => each.thinningToIndependence),
        I_stat: column((each) => (each.burnIn + each.draws) / least),
        N_total: column((each) => each.burnIn + each.draws),
        N_min: least,
        parameter_names: textColumn(names),
      }),
    );
    const rows = runLengths.map((each, i) => ({
      label: names[i],
      cells: [each.burnIn, each.draws, each.burnIn + each.draws, each.thinning],
    }));
    const maximum = {
      label: 'Maximum',
      cells: [0, 1, 2, 3].map((k) => Math.max(...rows.map(({ cells }) => cells[k]))),
    };
    const title = `RAFTERY AND LEWIS (1992) RUN LENGTHS: q=${precision.q}, r=${precision.r}, s=${precision.s}`;
    const columns = ['M (burn-in)', 'N (req. draws)', 'N+M (total draws)', 'k (thinning)'];
    session.presentTable({ title, columns, rows: [...rows, maximum], format: '%.0f' }, 'raftery_lewis');
  }
}

/** Throws for the options of the diagnostics, so that none is found wrong after a long run. */
export function checkDiagnosticOptions(session: Session): void {
  gewekeShares(session);
  runLengthPrecision(session);
}

function gewekeShares({ options }: Session): Float64Array {
  const shares = options.vector('convergence.geweke.geweke_interval');
  if (shares.length === 2 && shares[0] > 0 && shares[1] > 0 && shares[0] + shares[1] <= 1) return shares;
  throw new InputError('geweke_interval must be two positive shares that add up to at most 1');
}

function runLengthPrecision({ options }: Session): Precision | undefined {
  if (!options.flag('convergence.rafterylewis.indicator')) return undefined;
  const values = options.vector('convergence.rafterylewis.qrs');
  if (values.length === 3 && values.every((value) => value > 0 && value < 1))
    return { q: values[0], r: values[1], s: values[2] };
  throw new InputError('raftery_lewis_qrs must be three numbers between 0 and 1');
}
