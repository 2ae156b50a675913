import type { Expression, AccessStep } from '../../grammar/matlab/syntax-tree.js';
import type { CodeFile } from './functions/callable.js';
import type { Builtin, Runtime } from './runtime.js';
import type { Value } from './values.js';

/** How the program that holds the engine adapts code that was written for its older versions. */
export interface Dialect {
  /** What code sees of a field or a variable, where that may be another form of it. Asked when the code is compiled. */
  view(read: AccessStep | Expression, file: CodeFile, runtime: Runtime): ((value: Value) => Value) | undefined;
  /** What runs in the place of the .m file at `path`. */
  standIn(path: string, text: string, runtime: Runtime): Builtin | undefined;
}
