/** From everything that several passes found to the list that a user reads. */
import { SaddlepathError } from './errors.js';
import { formatLocation } from './format.js';

/** A pass gives up when it has found this many faults. */
export const MOST_FAULTS = 100;

/** A thrown error and those that it carries, as one list. Anything else is thrown on. */
export function faultsIn(thrown: unknown): SaddlepathError[] {
  if (!(thrown instanceof SaddlepathError)) throw thrown;
  return [thrown, ...thrown.others.splice(0)];
}

/** What `action` throws, as a list. */
export function faultsOf(action: () => void): SaddlepathError[] {
  try {
    action();
    return [];
  } catch (thrown) {
    return faultsIn(thrown);
  }
}

/** Faults with one key are reported once: those of an undeclared name, or of a line that a macro loop repeats. */
export function faultKey(fault: SaddlepathError): string {
  return fault.undeclaredName ?? `${fault.location && formatLocation(fault.location)} ${fault.message}`;
}

/** Mistakes before refusals, because the first decides the exit status; then file by file in the order of the lines. */
export function arrangeFaults(faults: readonly SaddlepathError[]): SaddlepathError[] {
  const files = [...new Set(faults.map(({ location }) => location?.file))];
  const sorted = [...faults].sort(
    ({ exitStatus: x, location: a }, { exitStatus: y, location: b }) =>
      x - y || files.indexOf(a?.file) - files.indexOf(b?.file) || (a && b ? a.line - b.line || a.column - b.column : 0),
  );
  const distinct = new Map<string, SaddlepathError>();
  for (const fault of sorted) {
    const key = faultKey(fault);
    if (!distinct.has(key)) distinct.set(key, fault);
  }
  return [...distinct.values()].slice(0, MOST_FAULTS);
}
