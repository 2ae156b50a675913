import { readFileSync, readdirSync } from 'node:fs';
import { builtinModules } from 'node:module';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const root = fileURLToPath(new URL('..', import.meta.url));

/** From the top down. Folders on one line may import each other. */
const LAYERS = [
  ['src/cli', 'src/index.ts'],
  ['src/verify', 'src/library'],
  ['src/interpreter'],
  ['src/dynare/functions'],
  ['src/commands'],
  ['src/dynare'],
  ['src/explain', 'src/matlab-io'],
  ['src/report', 'src/io'],
  ['src/matlab'],
  ['src/estimation'],
  ['src/analysis'],
  ['src/pipeline'],
  ['src/solve'],
  ['src/model'],
  ['src/symbolic'],
  ['src/macro'],
  ['src/numeric'],
  ['src/linalg'],
  ['src/parallel'],
  ['src/diagnostics', 'src/version.ts'],
  ['grammar'],
];
const MAY_USE_NODE = ['src/cli/', 'src/io/node/', 'src/verify/', 'src/library/node/', 'src/index.ts'];

const layerOf = (path: string) => LAYERS.findIndex((layer) => layer.some((part) => `${path}/`.startsWith(`${part}/`)));

function breaches(file: string, text: string) {
  const imports = [...text.matchAll(/(?:from|import|import\(|require\()\s*'([^']+)'/g)].map((match) => match[1]);
  return imports
    .filter((target) => {
      if (target.startsWith('.')) {
        const path = join(dirname(file), target).replaceAll('\\', '/').replace(/\.js$/, '.ts');
        return layerOf(path) < layerOf(file) || (path.startsWith('src/io/node/') && !mayUseNode(file));
      }
      return (target.startsWith('node:') || builtinModules.includes(target)) && !mayUseNode(file);
    })
    .map((target) => `${file} imports ${target}`);
}

const mayUseNode = (file: string) => MAY_USE_NODE.some((start) => file.startsWith(start));

const files = ['src', 'grammar']
  .flatMap((top) => readdirSync(join(root, top), { recursive: true }).map((name) => join(root, top, String(name))))
  .filter((path) => path.endsWith('.ts'))
  .map((path) => relative(root, path).replaceAll('\\', '/'));

test('every source file belongs to a layer', () => {
  expect(files.length).toBeGreaterThan(100);
  expect(files.filter((file) => layerOf(file) < 0)).toEqual([]);
});

test('imports go down the layers, and only the outer ones use Node', () => {
  expect(files.flatMap((file) => breaches(file, readFileSync(join(root, file), 'utf8')))).toEqual([]);
});

test('the rule catches an import that goes up or reaches Node', () => {
  const text = "import { a } from '../commands/index.js';\nimport fs from 'node:fs';\nimport b from '../linalg/lu.js';";
  expect(breaches('src/model/x.ts', text)).toEqual([
    'src/model/x.ts imports ../commands/index.js',
    'src/model/x.ts imports node:fs',
  ]);
});
