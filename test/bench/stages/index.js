// Splits one evaluation of a posterior into its stages. The times come from the product's own code. The operations
// come from a second run, with kernels that count their SIMD additions, multiplications and divisions.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { assembleKernels } from '../../../scripts/build-kernels.js';

const OPERATIONS = ['add', 'sub', 'mul', 'div'];
const COUNTED = OPERATIONS.map((name) => `counted_${name}`);
const COUNTER = `export let operations: f64 = 0;
${OPERATIONS.map((name) => `export function counted_${name}(a: v128, b: v128): v128 { operations += 2; return f64x2.${name}(a, b); }`).join('\n')}`;

function withCounter(text, name) {
  if (name.endsWith('address.ts')) return text + COUNTER;
  if (name.endsWith('index.ts')) return `${text}export { operations } from './address';`;
  const counting = text.replaceAll(new RegExp(`f64x2\\.(${OPERATIONS.join('|')})\\(`, 'g'), 'counted_$1(');
  return `import { ${COUNTED.join(', ')} } from './address';\n${counting}`;
}

async function buildProbe(folder) {
  const [probe, kernels] = [join(folder, 'probe.cjs'), join(folder, 'counting.wasm')];
  writeFileSync(kernels, await assembleKernels(withCounter));
  await build({
    entryPoints: [fileURLToPath(new URL('probe.js', import.meta.url))],
    outfile: probe,
    bundle: true,
    platform: 'node',
    define: { 'import.meta.url': JSON.stringify(import.meta.url), SADDLEPATH_VERSION: '"bench"' },
    logLevel: 'error',
  });
  return { probe, kernels };
}

let built;

export async function measureStages(folder, workload) {
  const { probe, kernels } = await (built ??= buildProbe(folder));
  writeFileSync(join(workload.folder, 'stages.mod'), workload.fromMode('mh_replic=0'));
  const run = (...words) =>
    JSON.parse(execFileSync(process.execPath, [probe, 'stages.mod', ...words], { cwd: workload.folder }));
  const { stages, ...totals } = run();
  const operations = run(kernels).stages;
  const parts = Object.entries(stages).map(([name, milliseconds]) => ({
    name,
    milliseconds,
    operations: operations[name],
  }));
  return { ...totals, parts };
}
