/** Targets with faults of each kind, to test the fuzzer itself. */
import { runTrials } from './trial-process.js';

const sometimes = (fault: () => void) => ({
  damage: (mutator) => mutator.oneIn(3),
  attempt: (isFaulty: boolean) => (isFaulty && fault(), true),
});

runTrials({
  crash: sometimes(() => JSON.parse('{')),
  exit: sometimes(() => process.exit(9)),
  hang: sometimes(() => /(a+)+$/.test(`${'a'.repeat(80)}!`)),
  heap: sometimes(() => {
    for (const kept = []; ;) kept.push(new Array(1e5).fill(0.5));
  }),
  buffer: sometimes(() => new Uint8Array(4e8).fill(1)),
});
