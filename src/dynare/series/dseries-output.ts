/** A `dseries` on the screen, in a figure and in a file. */
import { csvText } from '../../io/csv.js';
import { formatPeriod } from '../../io/data/period.js';
import { encodeMatFile } from '../../io/mat/write.js';
import { pathToWrite } from '../../io/output-files.js';
import { toChoice } from '../../matlab/builtins/signature.js';
import { fromMatrix, fromText, struct, textColumn, toText } from '../../matlab/convert.js';
import { scalarText } from '../../matlab/format/num2str.js';
import type { Struct, Value } from '../../matlab/values.js';
import { Dseries } from './dseries.js';
import type { MethodTable } from './methods.js';
import { periodAt } from './time-series.js';

const MOST_DISPLAYED = 40;

function show({ runtime, series, dates }: Dseries, name: string, abridged: boolean): undefined {
  if (series.variables.length === 0) return void runtime.print(`${name} is an empty dseries object.\n`);
  const columns = [
    ['', ...dates.labels],
    ...series.variables.map(({ name, values }) => [name, ...Array.from(values, scalarText)]),
  ];
  const widths = columns.map((texts) => texts.reduce((widest, text) => Math.max(widest, text.length), 0));
  const lines = columns[0].map((_, i) =>
    columns
      .map((texts, j) => texts[i].padEnd(widths[j]))
      .join(' | ')
      .trimEnd(),
  );
  if (abridged && lines.length > MOST_DISPLAYED + 1) lines.splice(11, lines.length - 21, '...');
  runtime.print(`\n${name} is a dseries object:\n\n${lines.join('\n')}\n\n`);
}

/** The variables of the MAT file that `dseries(FILE)` reads back. */
function savedForm({ series, data, names }: Dseries): Struct {
  const start = periodAt(series, 0);
  return struct({
    FREQ__: start.frequency,
    INIT__: fromText(formatPeriod(start)),
    NAMES__: textColumn(names),
    TEX__: textColumn(series.variables.map(({ tex }) => tex)),
    DATA__: fromMatrix(data),
  });
}

function exactText(x: number): string {
  return String(x).replace('Infinity', 'Inf');
}

function csvFileText({ series, dates, names }: Dseries): string {
  const rows = dates.labels.map((label, t) => [label, ...series.variables.map(({ values }) => exactText(values[t]))]);
  return csvText([['', ...names], ...rows]);
}

function scriptText({ series, names }: Dseries): string {
  const list = (texts: readonly string[]): string =>
    `{${texts.map((text) => `'${text.replaceAll("'", "''")}'`).join('; ')}}`;
  const start = periodAt(series, 0);
  return [
    `FREQ__ = ${start.frequency};`,
    `INIT__ = '${formatPeriod(start)}';`,
    `NAMES__ = ${list(names)};`,
    `TEX__ = ${list(series.variables.map(({ tex }) => tex))};`,
    ...series.variables.map(({ name, values }) => `\n${name} = [\n${Array.from(values, exactText).join('\n')}];`),
    '',
  ].join('\n');
}

function save(self: Dseries, [, stem = fromText('dynare_series'), kind = fromText('mat')]: Value[]): undefined {
  const { files } = self.runtime.host;
  const format = toChoice('save', kind, ['mat', 'csv', 'm']);
  const path = pathToWrite(self.runtime, `${toText(stem, 'the file name')}.${format}`);
  if (format !== 'mat') files.write(path, format === 'csv' ? csvFileText(self) : scriptText(self));
  else files.write(path, encodeMatFile([...savedForm(self).fields].map(([name, [value]]) => [name, value])));
}

/** Against its dates, unless other coordinates are given. */
function plot(self: Dseries, args: Value[], nargout: number): Value[] {
  const { runtime } = self;
  const isAlone = args[0] === self && !(args[1] instanceof Dseries);
  const plain = args.map((arg) => (arg instanceof Dseries ? fromMatrix(arg.data) : arg));
  return runtime.call('plot', isAlone ? [...runtime.call('double', [self.dates], 1), ...plain] : plain, nargout);
}

export const OUTPUT: MethodTable<Dseries> = {
  disp: [1, 1, (self) => show(self, 'ans', false)],
  display: [1, 2, (self, [, name]) => show(self, name === undefined ? 'ans' : toText(name), true)],
  save: [1, 3, save],
  saveobj: [1, 1, savedForm],
  struct: [1, 1, savedForm],
  double: [1, 1, (self) => fromMatrix(self.data)],
  plot: [1, Infinity, plot],
};
