/** Counting observations in bins. */
import { InputError, UnsupportedError } from '../../../diagnostics/errors.js';
import { lastAtMost } from '../../../diagnostics/source.js';
import { Matrix } from '../../../linalg/matrix.js';
import { dimensionArgument, mapSlices } from '../../arrays/along-dimension.js';
import { isVectorDims, sequence } from '../../arrays/subscripts.js';
import {
  columnVector,
  dimsOf,
  fromMatrix,
  fromText,
  isText,
  numel,
  rowVector,
  toNumber,
  toTensor,
  toVector,
  unbox,
} from '../../convert.js';
import { createFigures } from '../../figures/figures.js';
import { formatText } from '../../format/sprintf.js';
import type { Runtime } from '../../runtime.js';
import { Tensor, type Value } from '../../values.js';
import { drawing, wordOf } from '../graphics/call.js';
import { drawBars } from '../graphics/plots.js';
import { MANY, type Signatures, given, namedOptions, toChoice, toCount } from '../signature.js';
import { type RealSample, sum, withoutNaN } from './sample.js';

/** From 1: bin k runs from edge k up to edge k + 1, and the last edge is a bin of its own. 0 outside. */
function binOf(edges: RealSample, x: number): number {
  return x >= edges[0] && x <= edges[edges.length - 1] ? lastAtMost(edges, x) + 1 : 0;
}

function tally(bins: RealSample, counts: RealSample): RealSample {
  counts.fill(0);
  for (const bin of bins) if (bin > 0) counts[bin - 1]++;
  return counts;
}

function equalEdges(data: RealSample, count: number): RealSample {
  const finite = data.filter(Number.isFinite).sort();
  let [low, high] = [finite[0] ?? 0, finite.at(-1) ?? 0];
  if (low === high) [low, high] = [low - Math.floor(count / 2) - 0.5, high + Math.ceil(count / 2) - 0.5];
  return Float64Array.from({ length: count + 1 }, (_, k) => (k === count ? high : low + ((high - low) / count) * k));
}

function midpoints(points: RealSample): RealSample {
  return points.subarray(1).map((point, k) => (point + points[k]) / 2);
}

function hist([value, bins]: Value[], nargout: number, runtime: Runtime): Value[] {
  const data = toTensor(value, 'the data');
  const hasCentres = given(bins) && numel(bins) > 1;
  const edges = hasCentres ? undefined : equalEdges(data.re, given(bins) ? toCount(bins, 'the number of bins') : 10);
  const centres = edges ? midpoints(edges) : toVector(bins);
  // A value on an inner edge belongs to the bin below it.
  const negatedEdges = (edges?.slice(1, -1) ?? midpoints(centres)).map((edge) => -edge).reverse();
  const binFor = (x: number): number =>
    Number.isNaN(x) ? 0 : negatedEdges[0] <= -x ? centres.length - 1 - lastAtMost(negatedEdges, -x) : centres.length;
  const isVector = isVectorDims(data.dims);
  const columns = isVector ? new Tensor([1, data.re.length], data.re) : data;
  const counts = unbox(
    mapSlices(columns, isVector ? 1 : 0, centres.length, (x, out) => void tally(x.map(binFor), out)),
  );
  if (nargout > 0) return [counts, (isVector ? rowVector : columnVector)(centres)];
  drawBars(runtime.state(createFigures), rowVector(centres), counts);
  return [];
}

function histc([value, list, along]: Value[]): Value[] {
  const edges = toVector(list, 'the edges');
  const bins = new Tensor(
    dimsOf(value),
    toVector(value, 'the data').map((x) => binOf(edges, x)),
  );
  const dimension = numel(value) === 1 && along === undefined ? 1 : dimensionArgument(along, bins.dims);
  return [unbox(mapSlices(bins, dimension, edges.length, (x, out) => void tally(x, out))), unbox(bins)];
}

/** As `binOf`, with the last edge inside the last bin. */
function closedBins(data: RealSample, edges: RealSample): RealSample {
  return data.map((x) => Math.min(binOf(edges, x), edges.length - 1));
}

function normalizedCounts(data: RealSample, edges: RealSample, rule: Value = fromText('count')): RealSample {
  const counts = tally(closedBins(data, edges), new Float64Array(edges.length - 1));
  const kind = toChoice('histcounts', rule, ['count', 'probability', 'pdf', 'countdensity', 'cumcount', 'cdf']);
  const total = ['probability', 'pdf', 'cdf'].includes(kind) ? data.length : 1;
  if (kind === 'cumcount' || kind === 'cdf') return counts.map((_, k) => sum(counts.subarray(0, k + 1)) / total);
  return counts.map(
    (count, k) => count / total / (kind === 'pdf' || kind === 'countdensity' ? edges[k + 1] - edges[k] : 1),
  );
}

function explicitEdges(name: string, list: Value | undefined): RealSample {
  if (list !== undefined && !isText(list) && numel(list) > 1) return toVector(list, 'the edges');
  throw new UnsupportedError(`${name} without a vector of bin edges is not supported`);
}

function histcounts([value, list, ...rest]: Value[]): Value[] {
  const [data, edges] = [toVector(value, 'the data'), explicitEdges('histcounts', list)];
  const counts = normalizedCounts(
    data,
    edges,
    namedOptions('histcounts', rest, ['normalization']).get('normalization'),
  );
  return [rowVector(counts), rowVector(edges), unbox(new Tensor(dimsOf(value), closedBins(data, edges)))];
}

/** Multiples of `width`, around the data. */
function edgesOfWidth(data: RealSample, width: number): RealSample {
  const [low, high] = equalEdges(data, 1);
  const first = Math.floor(low / width);
  const count = toCount(Math.max(Math.ceil(high / width) - first, 1), 'the number of bins');
  return Float64Array.from({ length: count + 1 }, (_, k) => (first + k) * width);
}

const histogram = drawing(([value = 0, ...options], figures) => {
  const data = toVector(value, 'the data');
  const option = (name: string): Value | undefined => options.find((_, k) => wordOf(options[k - 1]) === name);
  const bins = option('binedges') ?? option('numbins') ?? (isText(options[0]) ? undefined : options[0]);
  const width = option('binwidth');
  let edges: RealSample;
  if (width !== undefined) edges = edgesOfWidth(data, toNumber(width, 'the width of the bins'));
  else if (given(bins) && numel(bins) > 1) edges = toVector(bins);
  else
    edges = equalEdges(
      data,
      (given(bins) ? toCount(bins, 'the number of bins') : Math.ceil(Math.sqrt(data.length))) || 1,
    );
  const heights = rowVector(normalizedCounts(data, edges, option('normalization')));
  return drawBars(figures, rowVector(midpoints(edges)), heights).map((bars) =>
    bars.set('values', heights).set('binedges', rowVector(edges)),
  );
});

function distinctCounts(data: RealSample): [values: RealSample, counts: RealSample] {
  const values = Float64Array.from(new Set(data)).sort();
  return [
    values,
    tally(
      data.map((x) => binOf(values, x)),
      new Float64Array(values.length),
    ),
  ];
}

/** Positive whole numbers are listed from 1, with no gaps. */
function tabulate([value]: Value[], nargout: number, runtime: Runtime): Value | undefined {
  if (isText(value)) throw new InputError('the argument of tabulate must be numeric');
  const data = withoutNaN(toVector(value, 'the data'));
  const [values, counts] = distinctCounts(data);
  const isCount = values.every((x) => Number.isInteger(x) && x > 0);
  const listed = isCount
    ? sequence(toCount(values.at(-1) ?? 0, 'the largest value')).map((k) => k + 1)
    : Array.from(values);
  const rows = listed.map((x) => [
    x,
    counts[values.indexOf(x)] ?? 0,
    (100 * (counts[values.indexOf(x)] ?? 0)) / data.length,
  ]);
  if (nargout > 0) return fromMatrix(Matrix.fromRows(rows));
  runtime.print(`  Value    Count   Percent\n${formatText('  %5g    %5d    %6.2f%%\n', rows.flat())}`);
  return undefined;
}

function ecdf([value]: Value[], nargout: number, runtime: Runtime): Value[] {
  const data = withoutNaN(toVector(value, 'the data'));
  const [values, counts] = distinctCounts(data);
  let seen = 0;
  const shares = columnVector([0, ...counts.map((count) => (seen += count) / data.length)]);
  const points = columnVector([values[0], ...values]);
  return nargout ? [shares, points] : runtime.call('stairs', [points, shares], 0);
}

function discretize([value, list]: Value[]): Value {
  const bins = closedBins(toVector(value, 'the data'), explicitEdges('discretize', list));
  return unbox(
    new Tensor(
      dimsOf(value),
      bins.map((bin) => bin || NaN),
    ),
  );
}

export const HISTOGRAMS: Signatures = {
  hist: [1, 2, hist],
  histc: [2, 3, histc],
  histcounts: [1, MANY, histcounts],
  histogram,
  discretize: [2, 2, discretize],
  tabulate: [1, 1, tabulate],
  ecdf: [1, 1, ecdf],
};
