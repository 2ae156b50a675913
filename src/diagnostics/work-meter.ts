/**
 * Counts the steps that may take memory: turns of a loop, calls, elements of new arrays, bytes to parse. The interpreter
 * never yields to a timer, so this is how the program around it gets to look at the heap now and then.
 */
const INTERVAL = 50_000;

let left = INTERVAL;
let listener: ((upcoming: number) => void) | undefined;

/** Call it before the work. */
export function countWork(steps: number): void {
  if ((left -= steps) > 0) return;
  left = INTERVAL;
  listener?.(steps);
}

/** `upcoming` is the size of the piece of work that is about to start. */
export function listenToWork(next: typeof listener): void {
  listener = next;
}
