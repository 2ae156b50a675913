/** `saddlepath check`: every mistake of a file, for people or for editors. */
import { faultsIn } from '../diagnostics/collect.js';
import { UnsupportedError, UsageError, throwAll } from '../diagnostics/errors.js';
import { type TextAnalysis, analyseFile, diagnosticsOf } from '../interpreter/analyse.js';
import type { Interpreter } from '../interpreter/interpreter.js';
import { saveExpansion } from '../interpreter/load.js';
import { Terminal } from '../io/node/terminal.js';
import { type RunFlags, withInterpreter } from './run.js';

export interface CheckOptions extends Pick<RunFlags, 'define' | 'include'> {
  readonly json?: boolean;
}

function analyse({ engine: { host, folder } }: Interpreter, path: string, flags: readonly string[]): TextAnalysis {
  const analysis = analyseFile(path, { files: host.files, folder, flags });
  if (analysis.expanded) saveExpansion(host.files, analysis.expanded);
  return analysis;
}

function hasMistakes({ faults }: TextAnalysis): boolean {
  return !faults.every((fault) => fault instanceof UnsupportedError);
}

/** Returns the exit status. */
export function checkFile(file: string, words: readonly string[], { json, define, include }: CheckOptions): number {
  if (json) return checkAsJson(file, words, { define, include });
  withInterpreter(file, words, { define, include }, (interpreter, path, flags) => {
    const { host } = interpreter.engine;
    const analysis = analyse(interpreter, path, flags);
    const { echoed, warnings, faults } = analysis;
    host.print(echoed);
    for (const { message, location } of warnings) host.warn(message, location);
    if (hasMistakes(analysis)) throwAll(faults);
    for (const { message, location } of faults) host.warn(message, location);
    host.print(
      `${file}: no mistakes found${faults.length > 0 ? ', but it uses features that are not supported' : ''}\n`,
    );
  });
  return 0;
}

function checkAsJson(file: string, words: readonly string[], options: RunFlags): number {
  const diagnostics: object[] = [];
  let status = 0;
  try {
    withInterpreter(file, words, options, (interpreter, path, flags) => {
      const analysis = analyse(interpreter, path, flags);
      // What macros echo must stay out of the JSON.
      interpreter.engine.host.printError(analysis.echoed);
      for (const { severity, message, location, ...more } of diagnosticsOf(analysis))
        diagnostics.push({ severity, message, ...location, ...more });
      if (hasMistakes(analysis)) status = analysis.faults[0].exitStatus;
    });
  } catch (thrown) {
    if (thrown instanceof UsageError) throw thrown;
    // The file itself could not be read, or a flag is refused.
    const [{ message, hint, exitStatus }] = faultsIn(thrown);
    diagnostics.push({ severity: thrown instanceof UnsupportedError ? 'unsupported' : 'error', message, hint });
    status = exitStatus;
  }
  new Terminal().print(`${JSON.stringify({ format: 1, diagnostics }, undefined, 2)}\n`);
  return status;
}
