/** The long run: `npm run fuzz -- [TARGET...] [--seconds 60] [--seed 1] [--count N]`. */
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { Fuzzer, TARGETS } from './supervisor.js';

const text = { type: 'string' };
const { values, positionals } = parseArgs({
  options: { seconds: text, seed: text, count: text },
  allowPositionals: true,
});
const [seconds, first, count] = [values.seconds ?? 60, values.seed ?? 1, values.count ?? 2 ** 30].map(Number);
const targets = positionals.length > 0 ? positionals : Object.keys(TARGETS);
if (!targets.every((target) => target in TARGETS) || ![seconds, first, count].every((number) => number > 0)) {
  console.error(`the targets are ${Object.keys(TARGETS).join(', ')}, and each option takes a positive number`);
  process.exit(2);
}

const fuzzer = new Fuzzer();
let inputs;
for (const target of targets) {
  const { trials, refused, faults } = fuzzer.run(target, { first, count, seconds });
  console.log(`${target}: ${trials} trials from seed ${first}, ${refused} refused, ${faults.length} faults`);
  const shown = new Set();
  for (const { seed, kind, detail } of faults) {
    process.exitCode = 1;
    // One example is enough of a crash at one place.
    const place = (kind === 'crash' && /^ +at .*/m.exec(detail)?.[0]) || seed;
    if (shown.has(place)) continue;
    shown.add(place);
    const file = join((inputs ??= mkdtempSync(join(tmpdir(), 'saddlepath-inputs-'))), `${target}-${seed}`);
    fuzzer.saveInput(target, seed, file);
    console.log(`  ${kind} at seed ${seed}, with its input in ${file}\n${detail.replace(/^(?=.)/gm, '    ')}`);
  }
}
fuzzer.close();
