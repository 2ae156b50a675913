// Packs the project, installs the tarball elsewhere, and uses it as the manual says. Run by `npm run test:package`.
import { execFileSync, spawnSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';

const root = fileURLToPath(new URL('../..', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'saddlepath-'));
const shell = (command: string, args: string[], cwd = folder) => execFileSync(command, args, { cwd, encoding: 'utf8' });

// On Windows `npm` is a batch file, which only a shell can start. `npm run` names the script behind it.
const { npm_execpath: npmScript } = process.env;
const npm = (args: string[], cwd = folder) =>
  npmScript ? shell(process.execPath, [npmScript, ...args], cwd) : shell('npm', args, cwd);

function script(name: string, code: string) {
  writeFileSync(join(folder, name), code);
  return shell(process.execPath, [name]);
}

beforeAll(() => {
  const tarball = npm(['pack', '--ignore-scripts', '--silent', '--pack-destination', folder], root)
    .trim()
    .split('\n')
    .at(-1);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  npm(['install', '--prefer-offline', '--silent', `./${tarball}`]);
}, 240_000);
afterAll(() => rmSync(folder, { recursive: true }));

const examples = [...readFileSync(join(root, 'docs/library.md'), 'utf8').matchAll(/```js\n([\s\S]*?)```/g)].map(
  (match) => match[1],
);

test('the manual has examples', () => {
  expect(examples.length).toBeGreaterThanOrEqual(3);
});

test.each(examples.map((code, k) => [k + 1, code] as const))(
  'example %d prints what its closing comments say',
  (k, code) => {
    const expected = [...code.matchAll(/^\/\/ (.*\n)/gm)].map((match) => match[1]).join('');
    expect(script(`example-${k}.js`, code)).toBe(expected);
  },
);

test('the examples and the consumers pass a strict type check, and a wrong call does not', () => {
  examples.forEach((code, k) => writeFileSync(join(folder, `typed-${k}.ts`), code));
  writeFileSync(
    join(folder, 'typed-wrong.ts'),
    "import { load } from 'saddlepath';\n// @ts-expect-error\nload('m').solve().irf;",
  );
  for (const name of ['released', 'typed'])
    copyFileSync(join(root, `test/package/consumers/${name}.ts`), join(folder, `typed-consumer-${name}.ts`));
  const options = { strict: true, noEmit: true, module: 'nodenext', target: 'es2022', types: [] };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions: options, include: ['typed-*.ts'] }));
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  const { stdout, status } = spawnSync(process.execPath, [tsc], { cwd: folder, encoding: 'utf8' });
  expect([stdout, status]).toEqual(['', 0]);
});

test('the installed command solves a model', () => {
  writeFileSync(
    join(folder, 'ar.mod'),
    'var y; varexo e; model; y = 0.6*y(-1) + e; end; shocks; var e = 1; end; stoch_simul;',
  );
  expect(npm(['exec', '--no', '--', 'saddlepath', 'run', 'ar.mod', '--no-report'])).toMatch(
    /y +0\.0000 +1\.2500 +1\.5625/,
  );
});

test('errors keep their class and place across the thread', () => {
  const code = `import { run, InputError } from 'saddlepath';
    await run({ text: 'var y;\\nmodel; y = z; end;' }).catch((error) => console.log(error instanceof InputError, error.location.line));`;
  expect(script('error.js', code)).toBe('true 2\n');
});

test('a signal stops an endless script, and an estimation that can then be run again', () => {
  writeFileSync(join(folder, 'data.csv'), 'y\n1\n3\n2\n');
  writeFileSync(
    join(folder, 'mean.mod'),
    `var y; varexo e; parameters mu; model; y = mu + e; end; shocks; var e = 1; end; varobs y;
     estimated_params; mu, normal_pdf, 0, 1; end; estimation(datafile='data.csv', mh_jscale=2.4, mh_replic=@{DRAWS});`,
  );
  const code = `import { run } from 'saddlepath';
    await run({ text: 'while true, end' }, { signal: AbortSignal.timeout(300) }).catch((error) => console.log(error.name));
    const stop = new AbortController();
    const onProgress = (line) => /draws/.test(line) && stop.abort();
    await run('mean.mod', { defines: { DRAWS: 1e8 }, signal: stop.signal, onProgress }).catch((error) => console.log(error.name));
    const { oo_ } = await run('mean.mod', { defines: { DRAWS: 20000 } });
    console.log(oo_.posterior_mean.parameters.mu.toFixed(1));`;
  expect(script('abort.js', code)).toBe('TimeoutError\nAbortError\n1.5\n');
});

test('two runs of one process do not write chains in the same folder', () => {
  writeFileSync(join(folder, 'data.csv'), 'y\n1\n3\n2\n');
  writeFileSync(
    join(folder, 'twice.mod'),
    `var y; varexo e; parameters mu; model; y = mu + e; end; shocks; var e = 1; end; varobs y;
     estimated_params; mu, normal_pdf, 0, 1; end; estimation(datafile='data.csv', mh_nblocks=1, mh_replic=@{DRAWS});`,
  );
  const code = `import { run } from 'saddlepath';
    const stop = new AbortController();
    const { signal } = stop;
    await new Promise((sampling) => run('twice.mod', { defines: { DRAWS: 1e8 }, signal, onProgress: (line) => /draws/.test(line) && sampling() }).catch(() => {}));
    await run('twice.mod', { defines: { DRAWS: 10 } }).catch((error) => console.log(error.message));
    stop.abort();`;
  expect(script('twice.js', code)).toContain('another run');
});
