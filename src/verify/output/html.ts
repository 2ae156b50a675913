/** One page that needs no other file and runs no script. */
import { type ModelReport, type RowReport, holds } from '../report.js';
import { Markup, markup } from './markup.js';
import { VERDICT_WORDS, computedText, figure, tallyOf, subjectOf, summary, troublesOf } from './wording.js';

const STYLE = new Markup(`
:root { color-scheme: light dark; }
body { font: 15px/1.45 system-ui, sans-serif; max-width: 80rem; margin: 2rem auto; padding: 0 1rem; }
summary { cursor: pointer; padding: .4rem .6rem; margin-top: .4rem; }
table { border-collapse: collapse; width: 100%; margin: .5rem 0 1.5rem; }
th, td { text-align: left; vertical-align: top; padding: .2rem .6rem; border-bottom: 1px solid #8884; }
td:first-child { white-space: nowrap; }
.number { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
summary.pass { background: #2a42; }
.gap { background: #eb02; }
.fail { background: #e223; }
`);

export function htmlText(reports: readonly ModelReport[]): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Published and computed numbers</title>
<style>${STYLE}</style>
</head>
<body>
<h1>Published and computed numbers</h1>
<p>${summary(reports)}.</p>
${reports.map((report) => section(report, reports.length === 1))}
</body>
</html>
`.source;
}

function section(report: ModelReport, isAlone: boolean): Markup {
  const { model, rows, notes } = report;
  const verdict = !holds(report) ? 'fail' : rows.some((row) => row.verdict === 'gap') ? 'gap' : 'pass';
  return markup`<details${isAlone || verdict === 'fail' ? ' open' : ''}>
<summary class="${verdict}"><strong>${model}</strong>: ${tallyOf(report)}</summary>
${[...troublesOf(report), ...notes].map((text) => markup`<p>${text}</p>`)}
${rows.length > 0 ? table(rows) : ''}
</details>`;
}

function table(rows: readonly RowReport[]): Markup {
  const headings = ['Published', 'Computed', 'Gap', 'Allowed', 'Reference'].map(
    (text) => markup`<th class="number">${text}</th>`,
  );
  return markup`<table>
<thead><tr><th>Table</th><th>Quantity</th>${headings}<th>Result</th><th>Note</th></tr></thead>
<tbody>
${rows.map(tableRow)}
</tbody>
</table>`;
}

function tableRow(row: RowReport): Markup {
  const { verdict, table = '', published, reference = '', reason, note = '' } = row;
  const texts = [published, computedText(row), figure(row.gap, 2), figure(row.allowed, 2), reference];
  const figures = texts.map((text) => markup`<td class="number">${text}</td>`);
  const result = VERDICT_WORDS[verdict] + (reason ? `: ${reason}` : '');
  return markup`<tr class="${verdict}"><td>${table}</td><td>${subjectOf(row)}</td>${figures}<td>${result}</td><td>${note}</td></tr>`;
}
