/** Time series from a data file of any kind. */
import { InputError } from '../../diagnostics/errors.js';
import { SourceFile } from '../../diagnostics/source.js';
import type { Runtime } from '../../matlab/runtime.js';
import type { Value } from '../../matlab/values.js';
import { fileNotFound, findFiles, warnOfOtherCase } from '../find-file.js';
import { isMatFile, readMatFile } from '../mat/read.js';
import { baseName, extensionOf } from '../paths.js';
import { decodeText } from '../text.js';
import { findDecimalCommas } from './decimal-commas.js';
import { parseDelimited } from './delimited.js';
import { countWanted, gridSeries } from './grid-series.js';
import { type Grid, WHOLE_SHEET, cropGrid, parseRange } from './grid.js';
import type { Period } from './period.js';
import { type SeriesSource, selectSeries } from './series-source.js';
import { variableSeries } from './variable-series.js';
import { Workbook, isWorkbook } from './workbook.js';

/** In Dynare 4's order of preference. */
const EXTENSIONS = ['.m', '.mat', '.xls', '.xlsx', '.csv', '.tsv', '.txt', '.ods'];

export interface DataRequest {
  readonly series: readonly string[];
  /** A name, or a number from 1. Workbooks only, like `range`. */
  readonly sheet?: string | number;
  /** Such as B2:D200, with the names in its first row. */
  readonly range?: string;
}

export interface Dataset {
  /** In the order of the request, all of one length, NaN where a value is missing. */
  readonly columns: Float64Array[];
  /** If the file gives dates. */
  readonly firstDate?: Period;
  readonly path: string;
}

/** `file` may lack its extension. */
export function readDataset(runtime: Runtime, file: string, request: DataRequest): Dataset {
  const { source, path } = openDataFile(runtime, file, request);
  const columns = selectSeries(source, request.series, (message) => runtime.warn(message, message));
  columns.forEach((column, j) => {
    const at = column.findIndex((value) => Math.abs(value) === Infinity);
    if (at >= 0) runtime.warn(`${source.title}: observation ${at + 1} of ${request.series[j]} is infinite`);
  });
  return { columns, firstDate: source.firstDate, path };
}

/** All the series of a file. `request.series`, which may be empty, only helps to find the table. */
export function openDataFile(
  runtime: Runtime,
  file: string,
  request: DataRequest,
): { source: SeriesSource; path: string } {
  const path = locate(runtime, file);
  const title = baseName(path);
  const warn = (message: string): void => runtime.warn(message, message);
  const extension = extensionOf(path);
  if (extension === '.m') {
    checkCommas(runtime, path, request.series);
    return { source: variableSeries(title, runDataScript(runtime, path), request.series), path };
  }
  const bytes = runtime.host.files.readBytes(path);
  if (extension === '.mat' || isMatFile(bytes)) {
    return { source: variableSeries(title, readMatFile(runtime, path), request.series), path };
  }
  const grid = isWorkbook(bytes)
    ? chooseSheet(new Workbook(runtime.host, path, bytes), request, warn)
    : parseDelimited(decodeText(bytes), title);
  if (grid.delimiter !== undefined && request.range) warn(`${title} is not a workbook, so its range does not apply`);
  return { source: gridSeries(grid, request.series, warn), path };
}

function locate(runtime: Runtime, file: string): string {
  const extensions = EXTENSIONS.includes(extensionOf(file)) ? [''] : [...EXTENSIONS, ''];
  const [path, ...others] = findFiles(runtime, file, extensions);
  if (path === undefined) throw fileNotFound(runtime, file, extensions);
  warnOfOtherCase(runtime, file, path);
  if (others.length > 0) {
    const message = `reading ${baseName(path)}, not ${others.map(baseName).join(' or ')}: give the extension to choose`;
    runtime.warn(message, message);
  }
  return path;
}

/** A series with decimal commas has twice its length, or two columns. Any other variable may be meant as it is. */
function checkCommas({ host }: Runtime, path: string, series: readonly string[]): void {
  const source = new SourceFile(baseName(path), host.files.readText(path));
  for (const { name, example, offset, isLikely } of findDecimalCommas(source.text)) {
    const message = `${name} seems to be written with decimal commas, but MATLAB reads ${example} as two numbers`;
    const location = source.locate({ offset, end: offset + example.length });
    if (series.includes(name)) throw new InputError(message, { location, hint: 'write decimal points' });
    if (isLikely) host.warn(message, location);
  }
}

function runDataScript(runtime: Runtime, path: string): Map<string, Value> {
  const workspace = runtime.inNewWorkspace((fresh) => runtime.runScript(path, fresh));
  const variables = new Map<string, Value>();
  for (const name of workspace.names()) {
    const value = workspace.get(name);
    if (value !== undefined) variables.set(name, value);
  }
  return variables;
}

/** The first sheet, unless it has none of the series (a cover sheet, say) and just one other has them all. */
function chooseSheet(book: Workbook, { series, sheet, range }: DataRequest, warn: (message: string) => void): Grid {
  const cells = range ? parseRange(range) : WHOLE_SHEET;
  const isNumber = typeof sheet === 'string' && /^\d+$/.test(sheet) && !book.sheetNames.includes(sheet);
  const chosen = cropGrid(book.sheet(isNumber ? Number(sheet) : sheet || undefined), cells);
  if (sheet || series.length === 0 || countWanted(chosen, series) > 0) return chosen;
  const complete = book.sheetNames
    .map((name) => cropGrid(book.sheet(name), cells))
    .filter((grid) => countWanted(grid, series) === series.length);
  if (complete.length !== 1) return chosen;
  warn(`the first sheet has none of the series: reading ${complete[0].title}`);
  return complete[0];
}
