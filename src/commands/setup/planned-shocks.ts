/** What the blocks and commands that deal with planned shocks share. */
import type { Statement } from '../../../grammar/mod/syntax-tree.js';
import { InputError } from '../../diagnostics/errors.js';
import { toNumber } from '../../matlab/convert.js';
import type { GivenOptions } from '../core/command.js';
import type { Session } from '../core/session.js';

/** The period in which a block's contents become known. */
export function learningPeriod(given: GivenOptions): number {
  const period = toNumber(given.get('learnt_in') ?? 1);
  if (period >= 1) return period;
  throw new InputError('learnt_in must be 1 or later');
}

/** The same before the file runs, when the options are checked but not yet applied. */
export function writtenLearningPeriod({ options }: Statement): number {
  return Number(options.find(({ name }) => name.text.toLowerCase() === 'learnt_in')?.value?.text ?? 1);
}

/** For a command that does not follow the paths of deterministic exogenous variables. */
export function warnOfUnusedPaths({ M, runtime }: Session, command: string): void {
  const message = `${command} holds the varexo_det variables at their steady state; forecast follows their paths`;
  if (M.number('exo_det_length', 0) > 0) runtime.warn(message, message);
}
