/** The likely mistakes that a whole file shows before it runs. */
import { codeMentions } from '../../dynare/workspace/field-reads.js';
import { type FileOutline, PERTURBATION_COMMAND, stepsOf } from '../../explain/finding.js';
import { ignoredKinks } from '../../explain/kinks.js';
import { shocksOfWrongKind } from '../../explain/shock-kinds.js';
import { ignoredHistory } from '../../explain/start-values.js';
import type { Session } from '../core/session.js';
import { foreseenPathMistakes } from './foreseen-paths.js';
import { foreseenStaleness } from './foreseen-staleness.js';
import { report } from './report.js';

/** With `willNotRun`, also those that a run judges better when it comes to them, because it has the values. */
export function warnOfMistakes(session: Session, willNotRun: boolean): void {
  const file = outlineOf(session);
  report(session, [...shocksOfWrongKind(file), ...ignoredHistory(file)]);
  if (!willNotRun) return;
  const command = file.statements.find(({ keyword }) => PERTURBATION_COMMAND.test(keyword));
  if (command) report(session, ignoredKinks(file.model, session.file.statements, command.keyword));
  report(session, [...foreseenStaleness(session, file.steps), ...foreseenPathMistakes(session, file)]);
}

function outlineOf({ model, file, runtime }: Session): FileOutline {
  const steps = stepsOf(file.program.body);
  let words: string[] | undefined;
  return {
    model,
    steps,
    statements: steps.flatMap(({ dynare }) => dynare ?? []),
    codeMentions(pattern) {
      words ??= [
        ...codeMentions(
          runtime,
          steps.flatMap(({ matlab }) => matlab ?? []),
        ),
      ];
      return words.some((word) => pattern.test(word));
    },
  };
}
