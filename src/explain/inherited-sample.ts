/** The options that choose the sample last from one command to the next, even when the data file is another. */
import type { Finding } from './finding.js';

export interface SampleChoice {
  /** The name of the data file. */
  readonly source: string;
  readonly available: number;
  readonly first: number;
  readonly count: number;
  /** Of first_obs and nobs, those that an earlier command left and this one does not give. */
  readonly inherited: readonly string[];
}

export function shortenedSample({ source, available, first, count, inherited }: SampleChoice): Finding[] {
  const cuts = [
    ...(inherited.includes('first_obs') && first > 1 ? [`first_obs=${first}`] : []),
    ...(inherited.includes('nobs') && first + count <= available ? [`nobs=${count}`] : []),
  ];
  if (cuts.length === 0) return [];
  const message =
    `only ${count} of the ${available} observations in ${source} are used, because an earlier command left ` +
    `${cuts.join(' and ')}; first_obs=1 and nobs=${available} take them all`;
  return [{ message, key: 'inherited-sample' }];
}

export function inheritedRange(source: string, range: string): Finding[] {
  return [
    { message: `only ${range} of ${source} is read, because an earlier command left that xls_range; give it anew` },
  ];
}
