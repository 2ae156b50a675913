/** The texts that all forms of output share. */
import { type ModelReport, type RowReport, type RunReport, type Stop, type Verdict, holds, tally } from '../report.js';

export const VERDICT_WORDS: Readonly<Record<Verdict, string>> = { pass: 'ok', gap: 'known gap', fail: 'FAILED' };

const STOP_WORDS: Readonly<Record<Stop['kind'], string>> = {
  error: 'stopped',
  unsupported: 'refused',
  time: 'out of time',
  memory: 'out of memory',
  crash: 'crashed',
};

export function figure(value: number | undefined, digits = 6): string {
  if (value === undefined) return '';
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

export function computedText({ computed, standardError }: RowReport): string {
  return figure(computed) + (standardError ? ` (s.e. ${figure(standardError, 2)})` : '');
}

/** What a row is about, such as `correlation y, c [HABITS=1]`. */
export function subjectOf({ quantity, variable, detail, defines, run }: RowReport): string {
  const what = [variable, detail].filter(Boolean).join(', ');
  const when = [defines, run && `run ${run}`].filter(Boolean).join(', ');
  return [quantity, what, when && `[${when}]`].filter(Boolean).join(' ');
}

function stopText({ defines }: RunReport, { kind, message }: Stop): string {
  return `${STOP_WORDS[kind]}${defines.length > 0 ? ` with ${defines.join(' ')}` : ''}: ${message}`;
}

/** Why a model, as opposed to one of its rows, fails. */
export function troublesOf({ problem, runs }: ModelReport): string[] {
  return [
    ...(problem === undefined ? [] : [problem]),
    ...runs.flatMap((run) => (run.stop ? stopText(run, run.stop) : [])),
  ];
}

const counted = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;

function rowCounts(reports: readonly ModelReport[]): string {
  const { pass, gap, fail } = tally(reports);
  return `${counted(pass, 'row holds', 'rows hold')}, ${counted(gap, 'known gap')}, ${fail} failed`;
}

export function tallyOf(report: ModelReport): string {
  if (report.rows.length > 0) return rowCounts([report]);
  return holds(report) ? 'runs' : VERDICT_WORDS.fail;
}

export function summary(reports: readonly ModelReport[]): string {
  const { models, failedModels } = tally(reports);
  const rows = reports.some((report) => report.rows.length > 0) ? rowCounts(reports) : 'no numbers were checked';
  return `${counted(models, 'model')}, ${failedModels} with a failure; ${rows}`;
}
