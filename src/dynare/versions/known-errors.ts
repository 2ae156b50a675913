/** Results that Dynare 5.3 gets wrong, and that papers may have printed. docs/from-dynare.md gives the evidence. */
import type { Session } from '../../commands/core/session.js';

const ERRORS = {
  'forecast-intervals': {
    fault: "Dynare 5.3's forecast intervals are wrong from the second period on",
    readBy: /forecast/,
  },
  'filtered-autocorrelations': {
    fault: 'under a filter, Dynare 5.3 stores the theoretical oo_.autocorr transposed',
    readBy: /\.(autocorr|gamma_y)\b/,
  },
} as const;

/** Whether to give Dynare's wrong numbers. Either way, a file that uses the result is told that there are two. */
export function reproducesError(session: Session, name: keyof typeof ERRORS): boolean {
  const { fault, readBy } = ERRORS[name];
  const reproduce = session.settings.reproduceDynareErrors === true;
  if (reproduce) session.runtime.warn(`${fault}; this run repeats that error, as asked`, name);
  else if (readBy.test(session.file.source.text))
    session.runtime.warn(
      `${fault}; this run has the right numbers, and --reproduce-dynare-errors gives Dynare's`,
      name,
    );
  return reproduce;
}
