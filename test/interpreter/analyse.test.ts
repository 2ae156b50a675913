import { expect, test } from 'vitest';
import { analyseFile, diagnosticsOf } from '../../src/interpreter/analyse.js';
import { outlineDeclarations, outlineStatements } from '../../src/interpreter/outline.js';
import { MemoryFileSystem } from '../../src/io/memory-host.js';
import { GROWTH, edited } from '../errors/faulty.js';

const place = ({ file, line, column, endLine, endColumn }) => `${file}:${line}:${column}-${endLine}:${endColumn}`;

function analyse(text: string, others: Record<string, string> = {}, request = {}, name = 'm.mod') {
  const files = new MemoryFileSystem({ ...others, [name]: text });
  const analysis = analyseFile(name, { files, folder: '/', ...request });
  const { tree, source } = analysis;
  const diagnostics = diagnosticsOf(analysis);
  return {
    ...analysis,
    files,
    diagnostics,
    found: diagnostics.map(({ severity, location }) => `${severity} ${place(location)}`),
    declarations: outlineDeclarations(tree.statements, source),
    statements: outlineStatements(tree.program.body, source),
  };
}

test('it runs no MATLAB and writes nothing, whatever the file asks for', () => {
  const text = `// --+ options: savemacro, json=parse +--\n@#echo "hello"
    ${edited(GROWTH, { 'rho = 0.9;': 'rho = noisy(1);', 'exp(a)': 'noisy(0)*exp(a)' })}
    external_function(name=noisy); write_latex_dynamic_model; save results
    error('ran');`;
  const others = { 'noisy.m': "function y = noisy(x)\ndisp('ran'); error('ran');", 'm_steadystate.m': "error('ran');" };
  const { diagnostics, echoed, files } = analyse(text, others);
  expect(diagnostics).toEqual([]);
  expect(echoed).toBe('@#echo (m.mod:2): hello\n');
  expect(files.list('/')).toEqual(['m.mod', 'm_steadystate.m', 'noisy.m']);
});

test('it gives warnings, mistakes and refusals together, through includes', () => {
  const { found, diagnostics } = analyse('var y y;\nmodel;\n@#include "e.mod"\nend;\nsbvar;\nx = (;', {
    'e.mod': "[name='law'] y = yy(-1);",
  });
  expect(found).toEqual([
    'warning m.mod:1:7-1:8',
    'error m.mod:6:6-6:7',
    'error e.mod:1:18-1:20',
    'unsupported m.mod:5:1-5:7',
  ]);
  expect(diagnostics[2]).toMatchObject({ undeclaredName: 'yy', equation: 'law', hint: "did you mean 'y'?" });
  expect(place(diagnostics[2].location.includedFrom)).toBe('m.mod:3:1-3:18');
});

test('it outlines declarations and statements', () => {
  const { declarations, statements } = analyse(`var y $y_t$ (long_name='output');
@#for n in ["a", "b"]
varexo e_@{n};
@#endfor
model; # m = r|p*y(-1);
[name='law'] y = m + e_a + e_b; end;
for k = 1:2
  r = k/4; steady;
end`);
  expect(declarations.map(({ name, kind, location }) => `${name} ${kind} ${place(location)}`)).toEqual([
    'y endogenous m.mod:1:5-1:6',
    'e_a exogenous m.mod:3:8-3:14',
    'e_b exogenous m.mod:3:8-3:14',
    'r parameter m.mod:5:14-5:15',
    'm local m.mod:5:10-5:11',
  ]);
  expect(declarations[0]).toMatchObject({ longName: 'output', texName: 'y_t' });
  const [model, loop] = statements.slice(-2);
  expect([model, ...model.children, loop].map(({ location }) => place(location))).toEqual([
    'm.mod:5:1-6:37',
    'm.mod:5:8-5:24',
    'm.mod:6:1-6:32',
    'm.mod:7:1-9:4',
  ]);
  expect(model.children[1]).toMatchObject({ keyword: 'equation', name: 'law' });
  expect(loop).toMatchObject({ language: 'matlab', children: [{ keyword: '=', name: 'r' }, { keyword: 'steady' }] });
});

test.each([
  ['an undefined macro', 'var y;\nmodel;\ny = @{n};\nend;', ['error m.mod:3:7-3:8']],
  ['an open directive', '@#if 1\nvar y;\n', ['error m.mod:1:1-1:7']],
  ['a missing include', 'var y;\n@#include "no"', ['error m.mod:2:1-2:15']],
  ['a wrong flag', '// --+ options: nostrickt +--\nvar y;', ['error m.mod:1:1-1:30']],
  ['a flag that lacks its value', '// --+ options: exclude_eqs +--\nvar y;', ['error m.mod:1:1-1:1']],
  ['an operator that is not built', 'var y; model; y = adl(y); end;', ['unsupported m.mod:1:19-1:25']],
])('after %s it still gives what came before', (_, text, expected) => {
  const { found, declarations } = analyse(text);
  expect(found).toEqual(expected);
  expect(declarations.map(({ name }) => name)).toEqual(['y']);
});

test('a file with too many faults to read to its end still has its beginning', () => {
  const { faults, declarations } = analyse(`var y;\n${'steady(;\n'.repeat(80)}`);
  expect([faults.length, declarations.length]).toEqual([50, 1]);
});

test('unsaved texts take the place of files, which need not exist', () => {
  const unsaved = { 'm.mod': '@#include "new.mod"\r\nvarexo e;', 'new.mod': 'var y;' };
  expect(analyse('(', {}, { unsaved }).declarations.map(({ name }) => name)).toEqual(['y', 'e']);
});

test('a MATLAB script has its syntax checked', () => {
  const { found, statements } = analyse('x = 1 +;\nfunction f\n y = 1;\nend', {}, {}, 's.m');
  expect(found).toEqual(['error s.m:1:8-1:9']);
  expect(statements).toMatchObject([
    { keyword: 'function', name: 'f', children: [{ keyword: 'assignment', name: 'y' }] },
  ]);
});

test("the caller's own mistakes are thrown", () => {
  expect(() => analyse('', {}, { flags: ['nostrickt'] })).toThrow("not one of Dynare's flags");
  expect(() => analyseFile('none', { files: new MemoryFileSystem(), folder: '/' })).toThrow('cannot find');
});
