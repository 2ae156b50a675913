/** Tells a command when a script reads one of its results. */
import { parseMatlab } from '../../../grammar/matlab/parse.js';
import type { Expression, AccessStep } from '../../../grammar/matlab/syntax-tree.js';
import { SaddlepathError } from '../../diagnostics/errors.js';
import { engineOf, type Engine } from '../../matlab/engine.js';
import type { CodeFile } from '../../matlab/functions/callable.js';
import { mentionsIn } from '../../matlab/mentions.js';
import type { Runtime } from '../../matlab/runtime.js';
import type { Value } from '../../matlab/values.js';

const WATCHED = ['deterministic_simulation', 'status', 'autocorr', 'gamma_y'] as const;
export type WatchedField = (typeof WATCHED)[number];

/** The functions that run a text as code, or as the name of a script or function. */
const RUNNERS = ['eval', 'evalc', 'evalin', 'feval', 'run'];

const createWatchers = (): Map<WatchedField, () => void> => new Map();

/** Calls `action` when code next reads a field of this name. It replaces an action that is still waiting. */
export function onNextRead(runtime: Runtime, field: WatchedField, action: () => void): void {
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
    action?.();
    return value;
  };
}

/** Whether the field is in the syntax tree of the running code, or of any script or function that it may call. */
export function mayBeRead(runtime: Runtime, field: WatchedField): boolean {
  const engine = engineOf(runtime);
  const files = new Set(engine.runningFiles());
  for (const file of files) {
    const own = mentionsIn(file.program);
    const evaluated = RUNNERS.flatMap((name) => own.textArguments.get(name) ?? []).map((text) =>
      mentionsIn(parseMatlab(text).tree ?? {}),
    );
    for (const { fields, names } of [own, ...evaluated]) {
      if (fields.has(field)) return true;
      for (const name of names.keys()) files.add(fileOf(engine, name, file) ?? file);
    }
  }
  return false;
}

function fileOf({ functions }: Engine, name: string, caller: CodeFile): CodeFile | undefined {
  try {
    const path = functions.find(name, caller)?.path;
    return path === undefined ? undefined : functions.load(path).file;
  } catch (error) {
    // A file that does not parse is reported if it is ever called.
    if (error instanceof SaddlepathError) return undefined;
    throw error;
  }
}
