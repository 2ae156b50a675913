import { csvText } from '../io/csv.js';
import { type Table, labelText } from './table.js';

/** Numbers keep all their digits. */
export function csvTable({ corner = '', columns, rows }: Table): string {
  const lines = rows.map(({ label, cells }) => [labelText(label), ...Array.from(cells, csvCell)]);
  if (columns.length > 0) lines.unshift([corner, ...columns.map(labelText)]);
  return csvText(lines);
}

function csvCell(cell: number | string): string {
  return typeof cell === 'string' ? cell : String(cell).replace('Infinity', 'Inf');
}
