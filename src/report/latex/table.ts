import { type Label, type Table, cellText } from '../table.js';
import { safeMath } from './safe-math.js';
import { escapeText } from './text.js';

function latexLabel(label: string | Label): string {
  if (typeof label === 'string') return escapeText(label);
  return label.tex ? `$${safeMath(label.tex)}$` : escapeText(label.text);
}

/** A table whose cells are LaTeX already. */
export interface LongTable {
  readonly caption: string;
  /** One of l, c and r for each column. */
  readonly alignment: string;
  readonly heading: readonly string[];
  readonly rows: readonly (readonly string[])[];
  readonly label?: string;
  readonly note?: string;
}

/** Needs the packages longtable and booktabs. */
export function longTable({ caption, alignment, heading, rows, label, note }: LongTable): string {
  const line = (cells: readonly string[]): string => `${cells.join(' & ')} \\\\`;
  const head = ['\\toprule', ...(heading.length > 0 ? [line(heading), '\\midrule'] : [])];
  return [
    `\\begin{longtable}{${alignment}}`,
    `\\caption{${caption}}${label ? `\\label{Table:${label.replace(/[^\w:.-]/g, '-')}}` : ''} \\\\`,
    ...head,
    '\\endfirsthead',
    '\\caption[]{(continued)} \\\\',
    ...head,
    '\\endhead',
    ...rows.map(line),
    '\\bottomrule',
    '\\end{longtable}',
    ...(note ? [note] : []),
    '',
  ].join('\n');
}

/** `label` is for `\ref{Table:label}`. */
export function latexTable(
  { title, corner = '', columns, rows, format, hasUnits, note }: Table,
  label?: string,
): string {
  const width = rows.reduce((most, row) => Math.max(most, row.cells.length), columns.length);
  const cell = (value: number | string): string => {
    const text = escapeText(cellText(value, format, hasUnits));
    return typeof value === 'number' && Number.isFinite(value) ? `$${text}$` : text;
  };
  return longTable({
    caption: escapeText(title),
    alignment: `l${'r'.repeat(width)}`,
    heading: columns.length > 0 ? [corner, ...columns].map(latexLabel) : [],
    rows: rows.map((row) => [latexLabel(row.label), ...Array.from(row.cells, cell)]),
    label,
    note: note && escapeText(note),
  });
}
