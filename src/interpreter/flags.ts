import type { TextRange } from '../../grammar/text-range.js';
import { UnsupportedError, UsageError } from '../diagnostics/errors.js';
import { didYouMean } from '../diagnostics/nearest.js';

/** The words that may follow the file name in Dynare's own `dynare FILE ...`. */
export interface DynareFlags {
  /** Each `NAME=VALUE` or `NAME`. */
  readonly defines: readonly string[];
  readonly includePaths: readonly string[];
  /** The other flags, each with its value or an empty text. */
  readonly switches: ReadonlyMap<string, string>;
}

const words = (list: string): string[] => list.split(/\s+/);

export const FLAG_SUPPORT = {
  supported: words(
    'nograph nostrict savemacro onlymacro onlymodel stochastic nowarn notime json exclude_eqs include_eqs',
  ),
  /** These steer how Dynare clears, logs, compiles or spreads its work. */
  withoutEffect: words(`noclearall onlyclearglobals console nointeractive nolog debug notmpterms linemacro nolinemacro
    noemptylinemacro output params_derivs_order warn_uninit nopathchange nopreprocessoroutput mexext matlabroot parallel
    conffile parallel_slave_open_mode parallel_follower_open_mode parallel_use_psexec fast minimal_workspace compute_xrefs
    use_dll nocommutativity transform_unary_ops cygwin msvc mingw nodisplay jsonderivsimple`),
  refused: words('language onlyjson jsonstdout parallel_test'),
} as const;

export function parseFlags(given: readonly string[]): DynareFlags {
  const switches = new Map<string, string>();
  for (const word of given.filter((each) => !/^-[DI]/.test(each))) {
    const [name, ...value] = word.split('=');
    const known = Object.values(FLAG_SUPPORT).flat();
    if (!known.includes(name))
      throw new UsageError(`'${name}' is not one of Dynare's flags`, { hint: didYouMean(name, known) });
    if (FLAG_SUPPORT.refused.includes(name)) throw new UnsupportedError(`the flag ${name} is not supported`);
    switches.set(name, value.join('='));
  }
  const after = (prefix: string): string[] =>
    given.filter((word) => word.startsWith(prefix)).map((word) => word.slice(2));
  return { defines: after('-D'), includePaths: after('-I'), switches };
}

const FLAGS_LINE = /^\s*\/\/\s*--\+\s*options:(.*?)\+--/;

export function flagsLine(text: string): TextRange {
  return { offset: text.search(/\S/), end: FLAGS_LINE.exec(text)?.[0].length ?? 0 };
}

/** The flags of a first line such as `// --+ options: nostrict, -DN=2 +--`. */
export function flagsInFile(text: string): string[] {
  const list = FLAGS_LINE.exec(text)?.[1] ?? '';
  return list.match(/(?:"[^"]*"|\[[^[\]]*\]|[^\s,])+/g) ?? [];
}
