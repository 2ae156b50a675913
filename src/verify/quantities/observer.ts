/** Follows a run, and reads each query at the moment that it names. */
import type { Session } from '../../commands/core/session.js';
import type { Runtime } from '../../matlab/runtime.js';
import type { Occasion, Query, Reading } from '../expected/query.js';
import { Reader } from './reader.js';

export class Observer {
  private readonly counts = new Map<string, number>();
  private readonly readings = new Map<Query, Reading>();

  constructor(private readonly queries: readonly Query[]) {}

  afterCommand(command: string, session: Session): void {
    const count = (this.counts.get(command) ?? 0) + 1;
    this.counts.set(command, count);
    const reader = new Reader(session.runtime);
    // Which run is the last is not known yet, so each one replaces the reading of the one before.
    for (const query of this.queries) {
      if (query.after?.command === command && (query.after.count ?? count) === count)
        this.readings.set(query, reader.read(query));
    }
  }

  /** The reading of each query, once the file has ended. */
  finish(runtime: Runtime): Reading[] {
    const reader = new Reader(runtime);
    return this.queries.map((query) =>
      query.after ? (this.readings.get(query) ?? { problem: this.missed(query.after) }) : reader.read(query),
    );
  }

  private missed({ command }: Occasion): string {
    const count = this.counts.get(command);
    if (count === undefined) return `the file never runs the command ${command}`;
    return `the file runs ${command} only ${count === 1 ? 'once' : `${count} times`}`;
  }
}
