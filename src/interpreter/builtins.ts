import { DYNARE_FAMILIES } from '../dynare/functions/index.js';
import { IO_FAMILIES } from '../matlab-io/index.js';
import { CORE_FAMILIES } from '../matlab/builtins/index.js';
import type { BuiltinFamily } from '../matlab/runtime.js';

/** Every built-in function but `dynare` itself, which belongs to an interpreter. */
export const BUILTIN_FAMILIES: readonly BuiltinFamily[] = [...CORE_FAMILIES, ...IO_FAMILIES, ...DYNARE_FAMILIES];
