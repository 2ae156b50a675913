// TypeDoc makes the API reference from the library's entry. `npm run docs` writes it; otherwise this checks that it is current.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { beforeAll, expect, test } from 'vitest';
import * as inBrowser from '../../src/library/browser.js';
import * as onNode from '../../src/index.js';

const root = fileURLToPath(new URL('../..', import.meta.url));
let page = '';

// typedoc.json makes it an error if an export has no comment, or uses a type that is not exported.
beforeAll(() => {
  const folder = mkdtempSync(join(tmpdir(), 'saddlepath-'));
  try {
    const args = ['node_modules/typedoc/bin/typedoc', '--out', folder];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8' });
    expect(status, stdout + stderr).toBe(0);
    page = readFileSync(join(folder, 'api.md'), 'utf8');
  } finally {
    rmSync(folder, { recursive: true });
  }
}, 120_000);

test('docs/api.md', async () => {
  await expect(`<!-- Made from the code by \`npm run docs\`. -->\n\n${page}`).toMatchFileSnapshot('../../docs/api.md');
});

/** The names that a file exports, types too. */
function exportsOf(path: string): string[] {
  const file = ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest);
  return file.statements.flatMap((statement) => {
    if (ts.isExportDeclaration(statement)) {
      const { exportClause, moduleSpecifier } = statement;
      if (exportClause) return exportClause.elements.map(({ name }) => name.text);
      return exportsOf(join(path, '..', moduleSpecifier.text.replace(/\.js$/, '.ts')));
    }
    if (!statement.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)) return [];
    return (statement.declarationList?.declarations ?? [statement]).map(({ name }) => name.text);
  });
}

test('it has a section for every export, and for nothing else', () => {
  const sections = [...page.matchAll(/^### (?:`abstract` )?(\w+)/gm)].map((match) => match[1]);
  expect(sections).toEqual(expect.arrayContaining([...Object.keys(onNode), 'Results']));
  expect(sections.sort()).toEqual(exportsOf(join(root, 'src/index.ts')).sort());
});

test('it holds for a browser too, which has the same exports', () => {
  expect(Object.keys(inBrowser).sort()).toEqual(Object.keys(onNode).sort());
});
