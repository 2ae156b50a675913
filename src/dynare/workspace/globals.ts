import type { Runtime } from '../../matlab/runtime.js';
import type { Model } from '../../model/model.js';
import type { LiveStruct } from './live-struct.js';

/** Dynare's global structs, with the model that they describe. A command's `Session` is one. */
export interface DynareGlobals {
  readonly runtime: Runtime;
  readonly model: Model;
  readonly M: LiveStruct;
  readonly oo: LiveStruct;
  readonly options: LiveStruct;
  /** The .mod file, by its name without folder or extension. */
  readonly file: { readonly name: string };
  /** What is kept for the length of that file's run, made on first use. */
  state<T>(create: () => T): T;
}
