import type { Runtime } from '../../matlab/runtime.js';
import type { Model } from '../../model/model.js';
import type { ModelSymbol, SymbolKind } from '../../model/symbols.js';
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
  /** The symbol of this name, which must be of one of `kinds`. */
  symbol(name: string, ...kinds: SymbolKind[]): ModelSymbol;
  /** What is kept for the length of that file's run, made on first use. */
  state<T>(create: () => T): T;
}
