import { MODEL_STOPPED } from '../plan.js';
import type { ModelReport, RowReport } from '../report.js';
import { VERDICT_WORDS, computedText, figure, tallyOf, subjectOf, summary, troublesOf } from './wording.js';

const WIDEST_SUBJECT = 60;
const HEADINGS = ['', '', 'published', 'computed', 'gap', ''];
const RIGHT_ALIGNED = [2, 3, 4];

/** A user's text must not move the cursor or break a line. */
const plain = (text: string): string => text.replace(/[\p{Cc}\p{Bidi_Control}]+/gu, ' ');

/** With `isBrief`, only the rows that fail are shown. */
export function terminalText(reports: readonly ModelReport[], isBrief: boolean): string {
  const lines = reports.flatMap((report) => {
    const rows = report.rows.filter(
      ({ verdict, reason }) => reason !== MODEL_STOPPED && (!isBrief || verdict === 'fail'),
    );
    return [
      `${report.model}: ${tallyOf(report)}`,
      ...[...troublesOf(report), ...report.notes].map((text) => `  ${text}`),
      ...(rows.length > 0 ? [...tableLines(rows), ''] : []),
    ];
  });
  return `${[...lines, summary(reports)].map(plain).join('\n')}\n`;
}

/** Many gaps share one cause, so the notes stand below the table. */
function tableLines(rows: readonly RowReport[]): string[] {
  const notes = [...new Set(rows.flatMap(({ verdict, note }) => (verdict === 'gap' && note ? note : [])))];
  const verdictText = ({ verdict, note = '', reason, line }: RowReport): string => {
    if (verdict === 'gap') return `${VERDICT_WORDS.gap} [${notes.indexOf(note) + 1}]`;
    return VERDICT_WORDS[verdict] + (reason ? `${line ? `, row ${line}` : ''}: ${reason}` : '');
  };
  const cells = rows.map((row) =>
    [
      row.table ?? '',
      shortened(subjectOf(row)),
      row.published,
      computedText(row),
      figure(row.gap, 2),
      verdictText(row),
    ].map(plain),
  );
  const table = [HEADINGS, ...cells];
  const widths = HEADINGS.map((_, j) => table.reduce((width, line) => Math.max(width, line[j].length), 0));
  const pad = (cell: string, j: number): string =>
    RIGHT_ALIGNED.includes(j) ? cell.padStart(widths[j]) : cell.padEnd(widths[j]);
  const lines = table.map((line) =>
    line
      .map(pad)
      .filter((_, j) => widths[j] > 0)
      .join('  '),
  );
  return [...lines, ...notes.map((note, k) => `[${k + 1}] ${note}`)].map((line) => `  ${line}`.trimEnd());
}

function shortened(text: string): string {
  return text.length > WIDEST_SUBJECT ? `${text.slice(0, WIDEST_SUBJECT - 3)}...` : text;
}
