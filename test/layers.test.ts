import { readFileSync, readdirSync } from 'node:fs';
import { builtinModules } from 'node:module';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const root = fileURLToPath(new URL('..', import.meta.url));

/** From the top down, as in docs/architecture.md. */
const LAYERS = [
  'src/cli',
  'src/index.ts',
  'src/verify',
  'src/library',
  'src/interpreter',
  'src/dynare/functions',
  'src/commands',
  'src/dynare',
  'src/explain',
  'src/matlab-io',
  'src/report',
  'src/io',
  'src/matlab',
  'src/estimation',
  'src/analysis',
  'src/pipeline',
  'src/solve',
  'src/model',
  'src/symbolic',
  'src/macro',
  'src/numeric',
  'src/linalg',
  'src/parallel',
  'src/diagnostics',
  'src/version.ts',
  'grammar',
];
const MAY_USE_NODE = ['src/cli/', 'src/io/node/', 'src/verify/', 'src/library/node/', 'src/index.ts'];

const layerOf = (path: string) => LAYERS.findIndex((layer) => `${path}/`.startsWith(`${layer}/`));

/** Of types too. */
const importsIn = (text: string) =>
  [...text.matchAll(/(?:from|import|import\(|require\()\s*'([^']+)'/g)].map((match) => match[1]);

/** The kernels leave the extension out. */
const resolved = (file: string, target: string) =>
  join(dirname(file), target)
    .replaceAll('\\', '/')
    .replace(/(\.js)?$/, '.ts');

function breaches(file: string, text: string) {
  return importsIn(text)
    .filter((target) => {
      if (target.startsWith('.')) {
        const path = resolved(file, target);
        return layerOf(path) < layerOf(file) || (path.startsWith('src/io/node/') && !mayUseNode(file));
      }
      return (target.startsWith('node:') || builtinModules.includes(target)) && !mayUseNode(file);
    })
    .map((target) => `${file} imports ${target}`);
}

const mayUseNode = (file: string) => MAY_USE_NODE.some((start) => file.startsWith(start));

/** One cycle for each import that leads back to a file which is still being followed. */
function cycles(texts: Map<string, string>) {
  const [found, seen] = [[] as string[], new Set<string>()];
  const follow = (file: string, route: string[]) => {
    if (route.includes(file)) found.push([...route.slice(route.indexOf(file)), file].join(' → '));
    if (seen.has(file)) return;
    seen.add(file);
    for (const target of importsIn(texts.get(file) ?? ''))
      if (target.startsWith('.')) follow(resolved(file, target), [...route, file]);
  };
  for (const file of texts.keys()) follow(file, []);
  return found;
}

const files = ['src', 'grammar']
  .flatMap((top) => readdirSync(join(root, top), { recursive: true }).map((name) => join(root, top, String(name))))
  .filter((path) => path.endsWith('.ts'))
  .map((path) => relative(root, path).replaceAll('\\', '/'));

const texts = new Map(files.map((file) => [file, readFileSync(join(root, file), 'utf8')]));

test('every source file belongs to a layer', () => {
  expect(files.length).toBeGreaterThan(100);
  expect(files.filter((file) => layerOf(file) < 0)).toEqual([]);
});

test('imports go down the layers, and only the outer ones use Node', () => {
  expect(files.flatMap((file) => breaches(file, texts.get(file)!))).toEqual([]);
});

test('the rule catches an import that goes up or reaches Node', () => {
  const text = "import { a } from '../commands/index.js';\nimport fs from 'node:fs';\nimport b from '../linalg/lu.js';";
  expect(breaches('src/model/x.ts', text)).toEqual([
    'src/model/x.ts imports ../commands/index.js',
    'src/model/x.ts imports node:fs',
  ]);
});

test('no file imports itself by any route, within a folder or across', () => {
  expect(cycles(texts)).toEqual([]);
});

test('the rule catches a cycle that passes through a type', () => {
  const ring = new Map([
    ['src/a/x.ts', "import { y } from './y.js';"],
    ['src/a/y.ts', "export * from '../b/z.js';"],
    ['src/b/z.ts', "import type { X } from '../a/x.js';"],
  ]);
  expect(cycles(ring)).toEqual(['src/a/x.ts → src/a/y.ts → src/b/z.ts → src/a/x.ts']);
});
