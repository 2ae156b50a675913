import { Draws } from '../chains/draws.js';
import { lastStage } from '../chains/job.js';
import { brooksGelman } from './brooks-gelman.js';
import { type GewekeTest, gewekeTest } from './geweke.js';
import { type Mixing, mixingOf } from './mixing.js';
import { type Precision, rafteryLewis, type RunLength } from './raftery-lewis.js';

export interface ConvergenceRequest {
  /** Whether to go beyond R-hat and the effective sizes, if the chains are long enough. */
  readonly detailed: boolean;
  /** Whether the details of several chains include the curves of Brooks and Gelman. */
  readonly curves: boolean;
  /** The windows of Geweke's test, in percent, and the shares of the chain that it compares. */
  readonly tapers: readonly number[];
  readonly shares: Float64Array;
  /** For the run lengths of Raftery and Lewis. */
  readonly precision?: Precision;
}

/** As in Dynare, the detailed diagnostics need more draws in a chain than this. */
const LEAST_DRAWS = 2000;

/** The diagnostics of some chains, gathered one parameter at a time. A list that does not apply stays empty. */
export class Convergence {
  readonly mixing: Mixing[] = [];
  readonly geweke: GewekeTest[] = [];
  /** Of the chain that needs the most draws. */
  readonly runLengths: RunLength[] = [];
  /** By column of the draws. */
  readonly curves = new Map<number, ReturnType<typeof brooksGelman>>();

  constructor(
    readonly draws: Draws,
    readonly request: ConvergenceRequest,
  ) {}

  /** Takes the whole chains of one column of the draws. The log density is column -1. */
  add(column: number, chains: readonly Float64Array[]): void {
    const { draws } = this;
    const { detailed, curves, tapers, shares, precision } = this.request;
    const isDetailed = detailed && draws.length > LEAST_DRAWS;
    if (isDetailed && curves && chains.length > 1)
      this.curves.set(column, brooksGelman(chains, lastStage(draws.job).drop));
    if (column < 0) return;
    const kept = chains.map((chain) => chain.subarray(draws.burnIn));
    this.mixing.push(mixingOf(kept));
    if (isDetailed && chains.length === 1) this.geweke.push(gewekeTest(kept[0], tapers, shares));
    if (!isDetailed || !precision) return;
    const lengths = kept.map((chain) => rafteryLewis(chain, precision));
    this.runLengths.push(lengths.reduce((worst, each) => (each.draws > worst.draws ? each : worst)));
  }
}
