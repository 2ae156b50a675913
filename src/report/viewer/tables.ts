import { csvTable } from '../csv.js';
import type { LongNames } from '../figure.js';
import { fileNameOf } from '../figure-files.js';
import { latexTable } from '../latex/table.js';
import { type Label, type Table, cellText, labelText } from '../table.js';
import { button, counted, download, make } from './dom.js';
import { whenNear } from './lazy.js';

/** A browser lays out only some thousands of cells a second. */
const MOST_CELLS = 2500;
const MOST_ROWS = 40;
const FIRST_ROWS = 15;
/** The widest table, in pixels on the screen, that fits on paper in the type used there. */
const PRINTABLE_WIDTH = 1050;
const ROW_HEIGHT = 27;
const CAPITALS = /\b(hp|hpd|mcmc|ml|irfs?|osr|bvar|ess)\b|^./g;

/** The terminal's titles are in capitals. */
export function tableTitle({ title }: Table): string {
  return title
    .replace(/^[A-Z][A-Z -]+\b/, (words) => words.toLowerCase().replace(CAPITALS, (word) => word.toUpperCase()))
    .replace(/:$/, '');
}

function grid({ corner = '', columns, rows, format, hasUnits }: Table, longNames: LongNames): HTMLElement {
  const heading = (label: string | Label): HTMLElement =>
    Object.assign(make('th', labelText(label)), { title: longNames.get(labelText(label)) ?? '' });
  const cell = (value: number | string): HTMLElement => {
    const text = cellText(value, format, hasUnits);
    // Some commands format their own numbers.
    if (typeof value === 'string' && !/^-?\d+\.?\d*(e[+-]\d+)?$/.test(text)) return make('td', text);
    return make(/^0\.?0*$/.test(text) ? 'td.zero' : 'td', text.replace(/^-/, '−'));
  };
  const body = make('tbody');
  for (const { label, cells } of rows) body.append(make('tr', heading(label), ...Array.from(cells, cell)));
  return make('table', columns.length > 0 && make('thead', make('tr', ...[corner, ...columns].map(heading))), body);
}

export function tableView(table: Table, longNames: LongNames): HTMLElement {
  const { rows, columns, note } = table;
  const name = fileNameOf({ title: tableTitle(table) });
  const isLong = rows.length > FIRST_ROWS && (rows.length > MOST_ROWS || rows.length * columns.length > MOST_CELLS);
  const first = isLong ? rows.slice(0, FIRST_ROWS) : rows;
  const body = whenNear(make('div.grid'), (element) => {
    element.append(grid({ ...table, rows: first }, longNames));
    element.style.minHeight = '';
    // Paper does not scroll, so a wide table is printed smaller.
    element.style.setProperty(
      '--print-zoom',
      String(Math.max(0.4, Math.min(1, PRINTABLE_WIDTH / element.scrollWidth))),
    );
  });
  body.style.minHeight = `${ROW_HEIGHT * (first.length + Math.sign(columns.length))}px`;
  const showAll = (): void => {
    body.replaceChildren(grid(table, longNames));
    more.remove();
  };
  const more = make('p.more', `${first.length} of ${counted(rows.length, 'row')} `, button('Show all', showAll));
  const tools = make(
    'div.tools',
    button('CSV', () => download(`${name}.csv`, csvTable(table), 'text/csv')),
    button('LaTeX', () =>
      download(`${name}.tex`, latexTable({ ...table, title: tableTitle(table) }), 'application/x-tex'),
    ),
  );
  return make(
    'div.card.table',
    make('div.caption', make('h3', tableTitle(table)), tools),
    body,
    isLong && more,
    note && make('p.note', note),
  );
}
