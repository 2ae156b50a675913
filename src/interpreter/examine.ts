/** Finds all the faults that need no values, and warns of lines that do not do what they seem to. */
import type { Statement } from '../../grammar/mod/syntax-tree.js';
import type { Session } from '../commands/core/session.js';
import { impossiblePriors, warnOfUnsetParameters } from '../commands/explain/foreseen.js';
import { warnOfMistakes } from '../commands/explain/mistakes.js';
import { report } from '../commands/explain/report.js';
import { arrangeFaults } from '../diagnostics/collect.js';
import type { SaddlepathError } from '../diagnostics/errors.js';
import { warnOfTraps } from '../explain/traps.js';
import { engineOf } from '../matlab/engine.js';
import { checkStatements } from './dispatch.js';
import type { DynareFlags } from './flags.js';
import { type LoadedFile, isFunction } from './load.js';

export interface ExaminationRequest {
  readonly file: LoadedFile;
  readonly flags: DynareFlags;
  /** Those that loading the file has found. */
  readonly faults: readonly SaddlepathError[];
  /** Those that are not checked yet. By default, all. */
  readonly statements?: readonly Statement[];
  /** Then it also looks ahead for what a run would find once it had values. */
  readonly willNotRun?: boolean;
}

export function examine(session: Session, examination: ExaminationRequest): SaddlepathError[] {
  const { file, flags, faults, statements = file.statements, willNotRun } = examination;
  const engine = engineOf(session.runtime);
  if (!flags.switches.has('nowarn')) {
    warnOfTraps({
      ...file,
      symbols: file.model.symbols,
      warn: (message, location) => report(session, [{ message, location }]),
    });
    if (willNotRun && faults.length === 0)
      warnOfUnsetParameters(session, file.program, isFunction(engine, `${file.name}_steadystate`));
  }
  const all = arrangeFaults([
    ...faults,
    ...checkStatements(session, statements, faults.length > 0),
    ...(willNotRun ? impossiblePriors(session, file.program) : []),
  ]);
  // A piece of a live session does not show what will follow it.
  if (all.length === 0 && !flags.switches.has('nowarn') && !examination.statements)
    warnOfMistakes(session, willNotRun === true);
  return all;
}
