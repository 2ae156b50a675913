/** The quantities of estimation. */
import { InputError } from '../../diagnostics/errors.js';
import { didYouMean } from '../../diagnostics/nearest.js';
import { drawMoments, type DrawStream } from '../../estimation/posterior/draw-moments.js';
import { modifiedHarmonicMean } from '../../estimation/posterior/marginal-density.js';
import { type EstimatedParameter, isCorrelation, parameterLabel } from '../../estimation/posterior/parameter.js';
import { summarise } from '../../estimation/posterior/summary.js';
import { joined } from '../../numeric/vectors.js';
import { type Estimate, keyOf } from '../expected/query.js';
import type { EstimationFindings } from './estimation-findings.js';
import { effectiveSize, errorFromBatches, errorOfMean } from './monte-carlo.js';

const BATCHES = 10;
/** The ends of a shortest interval converge more slowly than a mean (Grübel 1988). */
const RATES = { mean: 1 / 2, shortestInterval: 1 / 3 };

/** As the estimated_params block spells it. */
export function parameterName(parameter: EstimatedParameter): string {
  const prefix = parameter.kind === 'parameters' ? [] : [isCorrelation(parameter) ? 'corr' : 'stderr'];
  return [...prefix, ...parameter.names].join(' ');
}

export class PosteriorQuantities {
  readonly parameters: readonly EstimatedParameter[];
  /** The kept draws of each chain, by column; -1 is the log density. */
  private columns: Map<number, Float64Array[]> | undefined;

  constructor(private readonly findings: EstimationFindings) {
    this.parameters = findings.parameters;
  }

  mode(name: string): Estimate {
    return { value: required(this.findings.mode(this.place(name)), 'a mode') };
  }

  mean(name: string): Estimate {
    const place = this.place(name);
    const value = required(this.findings.summary(place, 'mean'), 'draws');
    return { value, standardError: errorOfMean(this.chains(place)) };
  }

  bound(name: string, side: 'lower' | 'upper'): Estimate {
    const place = this.place(name);
    const value = required(this.findings.summary(place, side), 'draws');
    effectiveSize(this.chains(place));
    const draws = joined(this.chains(place));
    const { coverage } = required(this.findings.sample(), 'draws');
    const bounds = batchRanges(draws.length).map(
      ([from, to]) => summarise(draws.slice(from, to).sort(), coverage)[side],
    );
    return { value, standardError: errorFromBatches(bounds, RATES.shortestInterval) };
  }

  marginalDensity(method: string): Estimate {
    const harmonicMean = this.findings.harmonicMean();
    const chosen = keyOf(method) || (harmonicMean === undefined ? 'laplace' : 'harmonic');
    if (chosen === 'laplace') return { value: this.laplace() };
    if (chosen !== 'harmonic') throw new InputError(`the detail must be laplace or harmonic, not '${method}'`);
    const value = required(harmonicMean, 'draws');
    effectiveSize(this.chains(-1));
    const { draws } = required(this.findings.sample(), 'draws');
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

  private laplace(): number {
    if (!this.findings.hasPosteriorMode) throw notComputed('a mode');
    const value = this.findings.laplace();
    if (value === undefined) throw new InputError('oo_.MarginalDensity.LaplaceApproximation is not set');
    return value;
  }

  private chains(column: number): Float64Array[] {
    if (!this.columns) {
      const columns = new Map<number, Float64Array[]>();
      const { draws } = required(this.findings.sample(), 'draws');
      const kept = (chain: Float64Array): Float64Array => chain.slice(draws.burnIn);
      draws.columns((each, chains) => columns.set(each, chains.map(kept)));
      this.columns = columns;
    }
    return this.columns.get(column) as Float64Array[];
  }
}

function notComputed(what: string): InputError {
  return new InputError(`this run of estimation did not compute ${what}`);
}

function required<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw notComputed(what);
  return value;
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
