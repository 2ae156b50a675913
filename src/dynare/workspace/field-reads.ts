/** Tells a command when a script reads one of its results, or whether it may. */
import { parseMatlab } from '../../../grammar/matlab/parse.js';
import type { Expression, AccessStep } from '../../../grammar/matlab/syntax-tree.js';
import { SaddlepathError } from '../../diagnostics/errors.js';
import { engineOf, type Engine } from '../../matlab/engine.js';
import type { CodeFile } from '../../matlab/functions/callable.js';
import { type Mentions, mentionsIn } from '../../matlab/mentions.js';
import type { Runtime } from '../../matlab/runtime.js';
import type { Value } from '../../matlab/values.js';

/** The fields of `oo_` that scripts collect in loops. */
// prettier-ignore
export const RESULT_FIELDS = [
  'steady_state', 'dr', 'mean', 'var', 'irfs', 'variance_decomposition', 'conditional_variance_decomposition',
  'endo_simul', 'forecast', 'conditional_forecast', 'osr', 'planner_objective_value', 'occbin', 'SmoothedVariables',
  'SmoothedShocks', 'shock_decomposition', 'MarginalDensity', 'mle_mode', 'posterior_mode', 'posterior_mean',
  'likelihood_at_initial_parameters',
] as const;
const WATCHED = ['deterministic_simulation', 'status', 'autocorr', 'gamma_y', ...RESULT_FIELDS] as const;
export type WatchedField = (typeof WATCHED)[number];

/** The functions that run a text as code, or as the name of a script or function. */
const RUNNERS = ['eval', 'evalc', 'evalin', 'feval', 'run'];

const createWatchers = (): Map<WatchedField, (value: Value) => void> => new Map();

/** Calls `action` when code next reads a field of this name. It replaces an action that is still waiting. */
export function onNextRead(runtime: Runtime, field: WatchedField, action: (value: Value) => void): void {
  runtime.state(createWatchers).set(field, action);
}

/** The engine passes what it reads from a watched field through this. */
export function watchedFieldView(
  read: AccessStep | Expression,
  runtime: Runtime,
): ((value: Value) => Value) | undefined {
  const field = read.kind === 'field' && WATCHED.find((name) => name === read.name);
  if (!field) return undefined;
  const watchers = runtime.state(createWatchers);
  return (value) => {
    const action = watchers.get(field);
    watchers.delete(field);
    action?.(value);
    return value;
  };
}

/** Whether the field is in the syntax tree of the running code, or of any script or function that it may call. */
export function mayBeRead(runtime: Runtime, field: WatchedField): boolean {
  for (const { fields } of reachableMentions(engineOf(runtime), engineOf(runtime).runningFiles()))
    if (fields.has(field)) return true;
  return false;
}

/** The names, fields and quoted words in a part of a syntax tree, and in any script or function that it may call. */
export function codeMentions(runtime: Runtime, tree: object): Set<string> {
  const words = new Set<string>();
  for (const { names, fields, texts } of reachableMentions(engineOf(runtime), [tree]))
    for (const word of [...names.keys(), ...fields, ...texts.flatMap((text) => text.split(/\W+/))]) words.add(word);
  return words;
}

function* reachableMentions(engine: Engine, roots: readonly (CodeFile | object)[]): Generator<Mentions> {
  const reached = new Set(roots);
  for (const code of reached) {
    const file = 'program' in code ? code : undefined;
    const own = mentionsIn(file?.program ?? code);
    const evaluated = RUNNERS.flatMap((name) => own.textArguments.get(name) ?? []).map((text) =>
      mentionsIn(parseMatlab(text).tree ?? {}),
    );
    for (const mentions of [own, ...evaluated]) {
      yield mentions;
      for (const name of mentions.names.keys()) reached.add(fileOf(engine, name, file) ?? code);
    }
  }
}

function fileOf({ functions }: Engine, name: string, caller?: CodeFile): CodeFile | undefined {
  try {
    const path = functions.find(name, caller)?.path;
    return path === undefined ? undefined : functions.load(path).file;
  } catch (error) {
    // A file that does not parse is reported if it is ever called.
    if (error instanceof SaddlepathError) return undefined;
    throw error;
  }
}
