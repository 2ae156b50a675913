/** The results of the estimation that has just run. */
import type { Session } from '../../commands/core/session.js';
import { estimatedParameters } from '../../commands/estimation/parameters.js';
import { currentChains } from '../../commands/estimation/sampling/folders.js';
import { InputError } from '../../diagnostics/errors.js';
import { didYouMean } from '../../diagnostics/nearest.js';
import { Draws } from '../../estimation/chains/draws.js';
import { drawMoments, type DrawStream } from '../../estimation/posterior/draw-moments.js';
import { modifiedHarmonicMean } from '../../estimation/posterior/marginal-density.js';
import { type EstimatedParameter, isCorrelation, parameterLabel } from '../../estimation/posterior/parameter.js';
import { summarise } from '../../estimation/posterior/summary.js';
import { joined } from '../../numeric/vectors.js';
import { type Estimate, keyOf } from '../expected/query.js';
import { effectiveSize, errorFromBatches, errorOfMean } from './monte-carlo.js';

const BATCHES = 10;
/** The ends of a shortest interval converge more slowly than a mean (Grübel 1988). */
const RATES = { mean: 1 / 2, shortestInterval: 1 / 3 };

/** As the estimated_params block spells it. */
export function parameterName(parameter: EstimatedParameter): string {
  const prefix = parameter.kind === 'parameters' ? [] : [isCorrelation(parameter) ? 'corr' : 'stderr'];
  return [...prefix, ...parameter.names].join(' ');
}

export class PosteriorResults {
  readonly parameters: readonly EstimatedParameter[];
  /** The kept draws of each chain, by column; -1 is the log density. */
  private columns: Map<number, Float64Array[]> | undefined;

  /** `leftOver` names the fields of `oo_` that an earlier estimation wrote. */
  constructor(
    private readonly session: Session,
    private readonly leftOver: readonly string[],
  ) {
    this.parameters = estimatedParameters(session);
  }

  mode(name: string): Estimate {
    const root = this.has('mle_mode') ? 'mle_mode' : 'posterior_mode';
    return { value: this.stored(root, this.place(name), 'a mode') };
  }

  mean(name: string): Estimate {
    const place = this.place(name);
    const value = this.stored('posterior_mean', place, 'draws');
    return { value, standardError: errorOfMean(this.chains(place)) };
  }

  bound(name: string, side: 'lower' | 'upper'): Estimate {
    const place = this.place(name);
    const value = this.stored(side === 'lower' ? 'posterior_hpdinf' : 'posterior_hpdsup', place, 'draws');
    effectiveSize(this.chains(place));
    const draws = joined(this.chains(place));
    const coverage = this.session.options.number('mh_conf_sig');
    const bounds = batchRanges(draws.length).map(
      ([from, to]) => summarise(draws.slice(from, to).sort(), coverage)[side],
    );
    return { value, standardError: errorFromBatches(bounds, RATES.shortestInterval) };
  }

  marginalDensity(method: string): Estimate {
    const { oo } = this.session;
    const harmonic = 'MarginalDensity.ModifiedHarmonicMean';
    const chosen = keyOf(method) || (oo.has(harmonic) && this.has('posterior_mean') ? 'harmonic' : 'laplace');
    if (chosen === 'laplace') {
      this.require('posterior_mode', 'a mode');
      return { value: oo.number('MarginalDensity.LaplaceApproximation') };
    }
    if (chosen !== 'harmonic') throw new InputError(`the detail must be laplace or harmonic, not '${method}'`);
    this.require('posterior_mean', 'draws');
    const value = oo.number(harmonic);
    effectiveSize(this.chains(-1));
    const draws = this.draws();
    const moments = drawMoments(draws.kept, draws.size);
    const values = batchRanges(draws.keptCount).map(
      ([from, to]) => modifiedHarmonicMean(part(draws.kept, from, to), { ...moments, count: to - from }).logDensity,
    );
    return { value, standardError: errorFromBatches(values, RATES.mean) };
  }

  private place(name: string): number {
    const written = name.split(/[\s,]+/).join(' ');
    const spellings = (parameter: EstimatedParameter): string[] => [
      parameterName(parameter),
      parameterName({ ...parameter, names: parameter.names.toReversed() }),
      parameterLabel(parameter),
    ];
    const place = this.parameters.findIndex((parameter) => spellings(parameter).includes(written));
    if (place >= 0) return place;
    const known = this.parameters.map(parameterName);
    const hint = didYouMean(known.includes(`stderr ${name}`) ? `stderr ${name}` : name, known);
    throw new InputError(`'${name}' is not estimated`, { hint });
  }

  private has(root: string): boolean {
    return this.session.oo.has(root) && !this.leftOver.includes(root);
  }

  private require(root: string, needed: string): void {
    if (!this.has(root)) throw new InputError(`this run of estimation did not compute ${needed}`);
  }

  private stored(root: string, place: number, needed: string): number {
    this.require(root, needed);
    const { kind, names } = this.parameters[place];
    return this.session.oo.number([root, kind, names.join('_')]);
  }

  private draws(): Draws {
    const chains = currentChains(this.session);
    if (!chains) throw new InputError('this run of estimation did not compute draws');
    return new Draws(chains.folder, chains.job);
  }

  private chains(column: number): Float64Array[] {
    if (!this.columns) {
      const columns = new Map<number, Float64Array[]>();
      const draws = this.draws();
      const kept = (chain: Float64Array): Float64Array => chain.slice(draws.burnIn);
      draws.columns((each, chains) => columns.set(each, chains.map(kept)));
      this.columns = columns;
    }
    return this.columns.get(column) as Float64Array[];
  }
}

function batchRanges(count: number): [from: number, to: number][] {
  const edge = (k: number): number => Math.floor((k * count) / BATCHES);
  return Array.from({ length: BATCHES }, (_, k) => [edge(k), edge(k + 1)]);
}

function part(stream: DrawStream, from: number, to: number): DrawStream {
  return (visit) => {
    let place = 0;
    stream((x, logDensity) => {
      if (place >= from && place < to) visit(x, logDensity);
      place++;
    });
  };
}
