/** Plain statistics of one chain of one quantity. */

/** The means of consecutive batches of `size` draws. What is left over at the end is dropped. */
export function batchMeans(series: Float64Array, size: number): Float64Array {
  const means = new Float64Array(Math.floor(series.length / size));
  for (let t = 0; t < means.length * size; t++) means[Math.floor(t / size)] += series[t] / size;
  return means;
}

/** At most `most` draws, evenly spaced. */
export function thinned(series: Float64Array, most: number): Float64Array {
  const step = Math.ceil(series.length / most);
  return new Float64Array(Math.ceil(series.length / step)).map((_, k) => series[k * step]);
}
