/** context.mat, beside the chains: all that a thread or another machine needs to rebuild their posterior. */
import { InputError } from '../../../diagnostics/errors.js';
import type { ChainFolder } from '../../../estimation/chains/folder.js';
import type { Sample } from '../../../estimation/likelihood/sample.js';
import { decodeMatFile } from '../../../io/mat/read.js';
import { encodeMatFile } from '../../../io/mat/write.js';
import {
  EMPTY,
  columnVector,
  fieldAt,
  fromText,
  numel,
  struct,
  textColumn,
  toNumber,
  toText,
  toTexts,
  toVector,
} from '../../../matlab/convert.js';
import type { Runtime } from '../../../matlab/runtime.js';
import { MatlabObject, Struct, type Value } from '../../../matlab/values.js';
import type { Session } from '../../core/session.js';

/** The MATLAB program's state, which a steady-state file may read. Values are immutable, so nothing is copied. */
export interface Snapshot {
  readonly globals: Value;
  readonly variables: Value;
  readonly folder: string;
  readonly searchPath: readonly string[];
}

export interface ChainContext {
  /** The .mod file, and its text after macro expansion. */
  readonly path: string;
  readonly source: string;
  readonly modelFlags: readonly string[];
  readonly snapshot: Snapshot;
  readonly sample: Sample;
}

const OO_FIELDS = ['steady_state', 'exo_steady_state', 'exo_det_steady_state'];
const LARGEST_VARIABLE = 1e6;

/** Leaves out results and large arrays. Whoever rebuilds the posterior checks it against the job's reference point. */
export function takeSnapshot({ runtime, oo }: Session): Snapshot {
  const kept = (names: string[], valueOf: (name: string) => Value | undefined): [string, Value][] =>
    names.flatMap((name) => {
      const value = name.startsWith('oo_') ? undefined : valueOf(name);
      return value === undefined || value instanceof MatlabObject || numel(value) > LARGEST_VARIABLE
        ? []
        : [[name, value]];
    });
  const globals = runtime.globalNames();
  const own = runtime.base.names().filter((name) => !globals.includes(name));
  const steadyState = struct(kept(OO_FIELDS, (field) => oo.get(field)));
  return {
    globals: struct([...kept(globals, (name) => runtime.getGlobal(name)), ['oo_', steadyState]]),
    variables: struct(kept(own, (name) => runtime.base.get(name))),
    folder: runtime.folder,
    searchPath: runtime.searchPath,
  };
}

export function restoreSnapshot(runtime: Runtime, { globals, variables, folder, searchPath }: Snapshot): void {
  const fields = (value: Value): Map<string, Value[]> => (value instanceof Struct ? value.fields : new Map());
  runtime.folder = folder;
  runtime.searchPath = searchPath;
  for (const [name, [value]] of fields(globals)) {
    runtime.base.declareGlobal(name);
    runtime.setGlobal(name, value);
  }
  for (const [name, [value]] of fields(variables)) runtime.base.set(name, value);
}

export function contextPath(folder: ChainFolder): string {
  return `${folder.path}/context.mat`;
}

export function writeContext(session: Session, folder: ChainFolder, snapshot: Snapshot, sample: Sample): void {
  session.runtime.host.files.write(contextPath(folder), encodeContext(session, snapshot, sample));
}

export function encodeContext({ file }: Session, snapshot: Snapshot, sample: Sample): Uint8Array {
  const variables = {
    path: fromText(`${file.folder}/${file.name}.mod`),
    source: fromText(file.source.text),
    modelFlags: textColumn(file.modelFlags),
    globals: snapshot.globals,
    variables: snapshot.variables,
    folder: fromText(snapshot.folder),
    search_path: textColumn(snapshot.searchPath),
    sample: struct({
      observables: columnVector(sample.observables),
      values: columnVector(sample.values),
      first: sample.firstObservation,
      means: columnVector(sample.means),
      demeaned: sample.demeaned,
    }),
  };
  return encodeMatFile(Object.entries(variables));
}

/** `path` is for messages. */
export function decodeContext(bytes: Uint8Array, path: string): ChainContext {
  const stored = struct(decodeMatFile(bytes, path));
  const field = (...parts: string[]): Value => fieldAt(stored, parts) ?? EMPTY;
  const observables = [...toVector(field('sample', 'observables'))];
  const values = toVector(field('sample', 'values'));
  if (observables.length === 0) throw new InputError(`${path} is damaged`);
  return {
    path: toText(field('path')),
    source: toText(field('source')),
    modelFlags: toTexts(field('modelFlags')),
    snapshot: {
      globals: field('globals'),
      variables: field('variables'),
      folder: toText(field('folder')),
      searchPath: toTexts(field('search_path')),
    },
    sample: {
      observables,
      values,
      periodCount: values.length / observables.length,
      firstObservation: toNumber(field('sample', 'first')),
      means: toVector(field('sample', 'means')),
      demeaned: toNumber(field('sample', 'demeaned')) !== 0,
    },
  };
}
