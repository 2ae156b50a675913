import type { Sample } from '../estimation/likelihood/sample.js';
import { formatPeriod, shiftPeriod } from '../io/data/period.js';

/** Labels for `count` periods from the sample's period `first` (from 0), if the data have dates. */
export function dateLabels(
  { firstDate }: Pick<Sample, 'firstDate'>,
  first: number,
  count: number,
): string[] | undefined {
  return firstDate && Array.from({ length: count }, (_, t) => formatPeriod(shiftPeriod(firstDate, first + t)));
}
