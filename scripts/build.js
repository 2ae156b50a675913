// Builds dist/: compiles the SIMD kernels, then bundles the library and the command line.
// `node scripts/build.js DIR` builds only that, into DIR.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { buildKernels } from './build-kernels.js';
import { buildReport, licences } from './build-report.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const outdir = resolve(process.argv[2] ?? join(root, 'dist'));
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/** Packages that few runs need. The launcher loads them from a file of their own. */
const LAZY_PACKAGES = ['fflate/browser', 'ml-matrix', 'papaparse'];

/** The command line. Most of the time of a short run goes with the bytes that it loads, so they are kept few. */
async function bundle() {
  const moduleUrl = "'use strict';const moduleUrl = require('node:url').pathToFileURL(__filename).href;";
  const common = {
    absWorkingDir: root,
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    // Run-time dependencies are large and seldom needed: they stay outside and load on first use.
    external: Object.keys(manifest.dependencies),
    define: { 'import.meta.url': 'moduleUrl', SADDLEPATH_VERSION: JSON.stringify(manifest.version) },
    banner: { js: moduleUrl },
    minify: !process.env.SADDLEPATH_DEBUG,
    lineLimit: 500,
    metafile: true,
    logLevel: 'warning',
  };
  const [program, libraries] = await Promise.all([
    build({
      ...common,
      entryPoints: ['src/cli/main.ts'],
      external: [...common.external, ...LAZY_PACKAGES],
      banner: { js: `(function (require, __filename) {${moduleUrl}` },
      footer: { js: '})' },
      write: false,
    }),
    build({
      ...common,
      stdin: {
        contents: LAZY_PACKAGES.map((name) => `exports['${name}'] = require('${name}');`).join(''),
        resolveDir: root,
      },
      outfile: join(outdir, 'libraries.cjs'),
    }),
    build({
      ...common,
      entryPoints: { cli: 'src/cli/launch.ts', watchdog: 'src/verify/task/watchdog.ts' },
      outdir,
      outExtension: { '.js': '.cjs' },
    }),
  ]);
  // esbuild leaves other characters only in regular expressions, where an escape means the same.
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(join(outdir, 'saddlepath.bundle.js'), program.outputFiles[0].text.replace(/[\u0080-\uffff]/g, escape));
  // The library's bundles hold no other packages than these.
  writeFileSync(join(outdir, 'licences.txt'), `${licences(program)}\n${licences(libraries)}`);
}

/** The library as ES modules: one entry for Node, with its worker, and one for browsers. */
async function bundleLibrary() {
  const common = { outdir, bundle: true, format: 'esm', target: 'es2022', minifyWhitespace: true, lineLimit: 500 };
  const define = { SADDLEPATH_VERSION: JSON.stringify(manifest.version) };
  const external = Object.keys(manifest.dependencies);
  const entryPoints = { index: join(root, 'src/index.ts'), 'run-worker': join(root, 'src/library/node/run-worker.ts') };
  await build({ ...common, define, external, entryPoints, platform: 'node', splitting: true, chunkNames: 'library' });
  await build({
    ...common,
    define,
    entryPoints: ['browser', 'browser-worker'].map((name) => join(root, `src/library/${name}.ts`)),
  });
}

/** Declares the library's entry, and each file that a declaration imports. They are written to need no type checker. */
async function declareTypes() {
  const { default: ts } = await import('typescript');
  const files = new Set([join('src', 'index.js')]);
  for (const file of files) {
    const source = readFileSync(join(root, file.replace(/js$/, 'ts')), 'utf8');
    const { outputText, diagnostics } = ts.transpileDeclaration(source, {
      compilerOptions: { target: ts.ScriptTarget.ES2022 },
      reportDiagnostics: true,
    });
    for (const { messageText } of diagnostics)
      throw new Error(`${file} cannot be declared: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`);
    const target = join(outdir, 'types', file.replace(/js$/, 'd.ts'));
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, outputText);
    for (const { fileName } of ts.preProcessFile(outputText).importedFiles) {
      if (!fileName.startsWith('.')) throw new Error(`the types of ${file} need ${fileName}, which users do not get`);
      files.add(join(dirname(file), fileName));
    }
  }
}

/** Runs a small model once, so that the launcher's code cache holds the functions that most runs need. */
function warmUp() {
  rmSync(join(outdir, 'saddlepath.cache'), { force: true });
  const folder = mkdtempSync(join(tmpdir(), 'saddlepath-'));
  const model = `@#define RHO = 0.9
    var y c; varexo e; parameters rho; rho = @{RHO};
    for k = 1:2, x(k) = k; end
    model; log(y) = rho*log(y(-1)) + e; c^2 = c(+1)*y; end;
    initval; y = 1; c = 1.1; end; shocks; var e; stderr 0.01; end;
    resid; steady; check; stoch_simul(order=1);`;
  writeFileSync(join(folder, 'warm.mod'), model.replace(/^ +/gm, ''));
  spawnSync(process.execPath, [join(outdir, 'cli.cjs'), 'warm.mod', '--json', 'warm.json'], { cwd: folder });
  rmSync(folder, { recursive: true });
}

await buildKernels();
await Promise.all([bundle(), buildReport(outdir)]);
warmUp();
if (!process.argv[2]) await Promise.all([bundleLibrary(), declareTypes()]);
