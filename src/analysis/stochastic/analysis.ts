/** All that stoch_simul computes from a solution. */

import type { Matrix } from '../../linalg/matrix.js';
import type { ModelSymbol } from '../../model/symbols.js';
import type { Random } from '../../numeric/random.js';
import type { Approximation, Filtering } from './approximation.js';
import { responsesTo, type ResponseRequest } from './responses.js';
import { describeSimulation, simulateRandomly, type SimulatedMoments, type Simulation } from './simulated.js';
import {
  describeTheoretically,
  spectrumOf,
  type Spectrum,
  type TheoreticalMoments,
  type TheoreticalRequest,
} from './theoretical.js';

export interface StochasticRequest {
  /** Those that results are wanted for. */
  readonly variables: readonly ModelSymbol[];
  readonly simulation?: {
    readonly periods: number;
    readonly dropped: number;
    readonly initial: Float64Array;
    readonly random: Random;
    /** How many paths to draw. Only the first is kept, and `onPath` sees each. */
    readonly count: number;
    onPath?(path: Matrix, k: number): void;
  };
  /** Of the simulation if there is one, and otherwise theoretical. */
  readonly moments?: Omit<TheoreticalRequest, 'variables' | 'filtering'>;
  readonly filtering?: Filtering;
  readonly responses?: ResponseRequest;
  /** The number of frequencies of the spectral density, if that is wanted. */
  readonly spectrumSize?: number;
}

export interface StochasticAnalysis {
  readonly request: StochasticRequest;
  readonly approximation: Approximation;
  readonly simulation?: Simulation;
  readonly moments?: TheoreticalMoments | SimulatedMoments;
  /** By shock, with a row for every variable. */
  readonly responses: ReadonlyMap<number, Matrix>;
  readonly spectrum?: Spectrum;
}

export function analyseStochastically(approximation: Approximation, request: StochasticRequest): StochasticAnalysis {
  const { filtering, spectrumSize } = request;
  const variables = request.variables.map(({ index }) => index);
  const simulation = request.simulation && simulateAll(approximation, request.simulation);
  const wanted = request.moments && { ...request.moments, variables };
  const dropped = request.simulation?.dropped ?? 0;
  return {
    request,
    approximation,
    simulation,
    moments:
      wanted &&
      (simulation
        ? describeSimulation(approximation, simulation, { ...wanted, dropped, filter: filtering?.filter })
        : describeTheoretically(approximation, { ...wanted, filtering })),
    responses: request.responses ? responsesTo(approximation, request.responses) : new Map(),
    spectrum: spectrumSize ? spectrumOf(approximation, variables, spectrumSize, filtering?.filter) : undefined,
  };
}

function simulateAll(
  approximation: Approximation,
  { initial, periods, random, count, onPath }: Required<StochasticRequest>['simulation'],
): Simulation {
  const first = simulateRandomly(approximation, initial, periods, random);
  onPath?.(first.path, 0);
  for (let k = 1; k < count; k++) onPath?.(simulateRandomly(approximation, initial, periods, random).path, k);
  return first;
}
