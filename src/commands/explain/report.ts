import { formatLocation } from '../../diagnostics/format.js';
import type { Finding } from '../../explain/finding.js';
import { engineOf } from '../../matlab/engine.js';
import type { Session } from '../core/session.js';

const createReported = (): Set<string> => new Set();

/** Warns of each finding once, however often a loop or a driver script comes back to its place. */
export function report({ runtime }: Session, findings: readonly Finding[]): void {
  const reported = runtime.state(createReported);
  for (const { message, location = engineOf(runtime).currentLocation(), key = message } of findings) {
    const identity = `${location && formatLocation(location)} ${key}`;
    if (!reported.has(identity)) runtime.host.warn(message, location);
    reported.add(identity);
  }
}
