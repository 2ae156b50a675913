/** Dynare's functions take `M_`, `options_` and `oo_` as arguments since 4.6, and read the globals before that. */
import { InputError, UnsupportedError } from '../../diagnostics/errors.js';
import { describe } from '../../matlab/convert.js';
import { Struct, type Value } from '../../matlab/values.js';
import type { DynareGlobals } from './globals.js';
import type { LiveStruct } from './live-struct.js';
import { checkSizeFields } from './size-limits.js';

export interface Structs {
  readonly M: Value;
  readonly options: Value;
  readonly oo: Value;
}

export function presentStructs({ M, options, oo }: DynareGlobals): Structs {
  const read = ({ name, value }: LiveStruct): Value => {
    if (value !== undefined) return value;
    throw new InputError(`${name} is not set`);
  };
  return { M: read(M), options: read(options), oo: read(oo) };
}

/** Runs `action` with the passed structs in place of the globals, and returns them as it left them. */
export function withStructs<T>(
  globals: DynareGlobals,
  caller: string,
  passed: Structs,
  action: () => T,
): Structs & { result: T } {
  const install = (structs: Structs): void => {
    for (const key of ['M', 'options', 'oo'] as const) globals[key].replace(structs[key]);
  };
  for (const [key, value] of Object.entries(passed))
    if (!(value instanceof Struct)) throw new InputError(`${caller} needs the struct ${key}_, not ${describe(value)}`);
  const before = presentStructs(globals);
  const ownName = globals.file.name;
  install(passed);
  try {
    const name = globals.M.text('fname');
    if (name !== ownName)
      throw new UnsupportedError(
        `${caller} for the model '${name}' is not supported while the model that ran last is '${ownName}'`,
      );
    checkSizeFields(globals.options);
    const result = action();
    return { ...presentStructs(globals), result };
  } finally {
    install(before);
  }
}
