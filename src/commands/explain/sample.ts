import { type SampleChoice, inheritedRange, shortenedSample } from '../../explain/inherited-sample.js';
import type { GivenOptions } from '../core/command.js';
import type { Session } from '../core/session.js';
import { report } from './report.js';

type Reading = Omit<SampleChoice, 'inherited'>;

const createRecord = (): { last?: Reading & { range: string } } => ({});

/** Warns a statement that names its own datafile of the rows that it loses to the options of an earlier one. */
export function reviewSample(session: Session, reading: Reading, given?: GivenOptions): void {
  const record = session.state(createRecord);
  const { last } = record;
  const range = session.options.text('xls_range');
  record.last = { ...reading, range };
  if (!last || !given?.has('datafile')) return;
  // A script that has changed an option since has chosen it for this command.
  const unchanged = { first_obs: reading.first === last.first, nobs: reading.count === last.count };
  const inherited = Object.entries(unchanged).flatMap(([name, isSame]) => (isSame && !given.has(name) ? name : []));
  report(session, shortenedSample({ ...reading, inherited }));
  if (range && range === last.range && reading.source !== last.source && !given.has('xls_range'))
    report(session, inheritedRange(reading.source, range));
}
