import { ignoredKinks } from '../../explain/kinks.js';
import type { Session } from '../core/session.js';
import { report } from './report.js';
import { warnOfStaleParameters } from './stale-parameters.js';

const createRecord = (): { isExamined: boolean } => ({ isExamined: false });

/** The warnings before `command` expands the model around its steady state, while it changes `varied`. */
export function reviewPerturbation(session: Session, command: string, varied?: readonly string[]): void {
  const record = session.state(createRecord);
  if (!record.isExamined) report(session, ignoredKinks(session.model, session.file.statements, command));
  record.isExamined = true;
  warnOfStaleParameters(session, { command, isStochastic: true, varied });
}
