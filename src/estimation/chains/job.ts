/** What decides every draw of a set of chains, and its form on disk. */
import { InputError } from '../../diagnostics/errors.js';
import { Matrix } from '../../linalg/matrix.js';
import type { SamplerSettings } from '../samplers/sampler.js';
import { CHAIN_FORMAT } from './segment.js';

/** A run of draws with one sampler. `load_mh_file` adds a stage. */
export interface Stage {
  /** The length of each chain at the end of this stage. */
  readonly draws: number;
  /** The share of each chain that is dropped as burn-in. */
  readonly drop: number;
  readonly sampler: SamplerSettings;
  /** Whether the command that asked for it has given its results. */
  readonly reported: boolean;
}

export interface ChainJob {
  readonly names: readonly string[];
  /** Chain k draws from the stream k of this seed. */
  readonly seed: number;
  /** One for each chain. */
  readonly starts: readonly Float64Array[];
  readonly stages: readonly Stage[];
  /** A point with its log density, against which another thread or a later run checks its posterior. */
  readonly reference: { readonly x: Float64Array; readonly logDensity: number };
  /** Of minus the log density at the reference point, if that is a mode. */
  readonly hessian?: Matrix;
  /** The things that the posterior depends on, each with a text that changes when it does. */
  readonly identity: ReadonlyMap<string, string>;
}

export function lastStage({ stages }: ChainJob): Stage {
  return stages[stages.length - 1];
}

/** JSON has no Infinity or NaN, so those are written as texts. */
export function encodeJob(job: ChainJob): string {
  const plain = (_key: string, value: unknown): unknown => {
    if (value instanceof Matrix) return value.toRows();
    if (value instanceof Float64Array || value instanceof Map) return [...value];
    return typeof value === 'number' && !Number.isFinite(value) ? String(value) : value;
  };
  return `${JSON.stringify({ format: CHAIN_FORMAT, ...job }, plain)}\n`;
}

/** `path` is for messages. */
export function decodeJob(text: string, path: string): ChainJob {
  try {
    const json = JSON.parse(text) as JsonObject;
    if (json.format === 1 || json.format === CHAIN_FORMAT) return readJob(json);
    throw new InputError(`${path} has the format ${String(json.format)}, and this version reads up to ${CHAIN_FORMAT}`);
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`${path} is damaged`);
  }
}

type JsonObject = Readonly<Record<string, unknown>>;

function readJob(json: JsonObject): ChainJob {
  const names = list(json.names).map(String);
  const vector = (value: unknown): Float64Array => Float64Array.from(list(value, names.length), Number);
  const matrix = (value: unknown): Matrix => Matrix.fromRows(list(value, names.length).map(vector));
  const stage = (fields: JsonObject, sampler: JsonObject): Stage => ({
    draws: Number(fields.draws),
    drop: Number(fields.drop),
    reported: fields.reported === true,
    sampler: {
      method: String(sampler.method),
      options: Object.fromEntries(
        Object.entries(sampler.options as JsonObject).map(([name, value]) => [name, Number(value)]),
      ),
      centre: vector(sampler.centre),
      factor: matrix(sampler.factor),
      scales: vector(sampler.scales),
    },
  });
  const samplerOf = (stored: JsonObject): JsonObject => (json.format === 1 ? fromFormat1(stored) : stored);
  const reference = json.reference as JsonObject;
  return {
    names,
    seed: Number(json.seed),
    starts: list(json.starts).map(vector),
    stages: (list(json.stages) as JsonObject[]).map((fields) => stage(fields, samplerOf(fields.sampler as JsonObject))),
    reference: { x: vector(reference.x), logDensity: Number(reference.logDensity) },
    hessian: json.hessian === undefined ? undefined : matrix(json.hessian),
    identity: new Map(json.identity as [string, string][]),
  };
}

/** Format 1 had short names for the samplers, and the options of all of them side by side. */
function fromFormat1({
  method,
  degreesOfFreedom,
  sliceWidth,
  newBlockProbability,
  ...geometry
}: JsonObject): JsonObject {
  const slice = (rotated: number): JsonObject => ({
    method: 'slice',
    options: { width: sliceWidth, rotated, startsAtMode: 0 },
  });
  const samplers = new Map<unknown, JsonObject>([
    ['random-walk', { method: 'random_walk_metropolis_hastings', options: { degreesOfFreedom } }],
    ['independent', { method: 'independent_metropolis_hastings', options: { degreesOfFreedom } }],
    [
      'tailored-blocks',
      { method: 'tailored_random_block_metropolis_hastings', options: { degreesOfFreedom, newBlockProbability } },
    ],
    ['slice', slice(0)],
    ['rotated-slice', slice(1)],
  ]);
  return { ...geometry, ...samplers.get(method) };
}

function list(value: unknown, length?: number): unknown[] {
  if (Array.isArray(value) && value.length > 0 && value.length === (length ?? value.length)) return value;
  throw new RangeError('not a list of the right length');
}
