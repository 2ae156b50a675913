import { describe, expect, it } from 'vitest';
import { MacroExpressionParser } from '../../grammar/macro/expression-parser.js';
import { createMacroTokens } from '../../grammar/macro/tokens.js';
import { InputError, throwAll } from '../../src/diagnostics/errors.js';
import { formatError, formatLocation } from '../../src/diagnostics/format.js';
import { SourceFile } from '../../src/diagnostics/source.js';
import { expandMacros } from '../../src/macro/expand.js';
import { Random } from '../../src/numeric/random.js';

interface Setting {
  files?: Record<string, string>;
  defines?: string[];
  includePaths?: string[];
  print?: (text: string) => void;
}

function expand(text: string, { files = {}, defines = [], includePaths = [], print = () => {} }: Setting = {}) {
  const readInclude = (name: string, folders: readonly string[]) => {
    const path = [name, ...folders.map((folder) => `${folder}/${name}`)].find((each) => Object.hasOwn(files, each));
    return path === undefined ? undefined : new SourceFile(path, files[path]);
  };
  const { source, faults } = expandMacros(new SourceFile('main.mod', text), {
    defines,
    includePaths,
    readInclude,
    print,
  });
  throwAll(faults);
  return source;
}

function failure(text: string, setting?: Setting): string {
  try {
    expand(text, setting);
  } catch (error) {
    if (!(error instanceof InputError) || !error.location) throw error;
    const step = /(?:called|included) from .*/.exec(formatError(error));
    return `${formatLocation(error.location)}: ${error.message}${step ? `, ${step}` : ''}`;
  }
  return 'no error';
}

it("passes Chevrotain's validation", () => {
  expect(() => new MacroExpressionParser(createMacroTokens(), true)).not.toThrow();
});

describe('expressions', () => {
  const prelude = '@#define a = [10, 20, 30]\n@#define s = "hello"\n@#define f(x, y) = x + y + a[1]\n';

  // As Dynare 5.3 expands them.
  it.each([
    [
      '[1/3, 1e15, 1e14, 123456789012345678, 1e-5, 0.0001, -0, 1/0, .5, 0.1+0.2]',
      '[0.333333333333333, 1e+15, 100000000000000, 1.23456789012346e+17, 1e-05, 0.0001, -0, inf, 0.5, 0.3]',
    ],
    ['[1, "a", (1, 2), [TRUE], (1,), ()]', '[1, a, (1, 2), [true], (1), ()]'],
    ['[1:3, 5:-2:1, 3:1, 0:0.1:0.3, 1+2:5, 1:0:3]', '[[1, 2, 3], [5, 3, 1], [], [0, 0.1, 0.2], [3, 4, 5], []]'],
    ['[-2^2, 2^-1, 2^-1^2, 2*-1, !0, !1==0, 1 || unknown]', '[-4, 0.5, 0.5, -2, true, false, true]'],
    ['[true==1, "a"==1, "a"<"b", 1 in 1:3, 1 in (1,2), [1,2]==1:2]', '[false, false, true, true, true, true]'],
    ['[1,2]*[3]*[4,5]', '[(1, 3, 4), (1, 3, 5), (2, 3, 4), (2, 3, 5)]'],
    ['[[1,1,2]|[2,3,3], [1,1,2]&[2,1,1], [1,1,2]-[2], [1]|[2]&[3]]', '[[1, 1, 2, 3], [2, 1, 1], [1, 1], [1]]'],
    [
      '[(bool)"TRUE", (bool)[0], (real)"1"+1, (string)2^2+"a", (tuple)[1,2], (array)"a"]',
      '[true, false, 2, 4a, (1, 2), [a]]',
    ],
    [
      '[length(s), isempty(""), sum(a), mod(-7,3), round(-2.5), normpdf(1,0,2), LOG(1)]',
      '[5, true, 60, -1, -3, 0.17603266338215, 0]',
    ],
    ['[defined(a), defined(b), isreal(1), isarray(1:2), istuple(a)]', '[true, false, true, true, false]'],
    ['[a[2], a[2:3], a[2:2], a[1,3], a[3:2], s[2:3], s[[1,5]]]', '[20, [20, 30], 20, [10, 30], [], el, ho]'],
    ['[i*i for i in 1:3 when i>1]', '[4, 9]'],
    ['[(i,j) in [1,2]^2 when i!=j]', '[(1, 2), (2, 1)]'],
    ['f(1,\n2)', '13'],
    ['"a}b"', 'a}b'],
  ])('%s', (expression, text) => {
    expect(expand(`${prelude}@{${expression}}`).text).toBe(text);
  });
});

describe('directives', () => {
  it('returns a file without macros as it is', () => {
    expect(expand('var y; // a@b')).toBeInstanceOf(SourceFile);
  });

  it('takes one branch', () => {
    const text = '@#ifndef n\nnone\n@#elseif n == 1\none\n  @# else // many\nmany\n@#endif\n';
    expect([[], ['n'], ['n=1+1']].map((defines) => expand(text, { defines }).text)).toEqual([
      'none\n',
      'one\n',
      'many\n',
    ]);
  });

  it('loops over tuples with a filter', () => {
    expect(expand('@#for (c, k) in ["H", "F"] * (1:2) when k > 1\ny_@{c}@{k}\n@#endfor').text).toBe('y_H2\ny_F2\n');
  });

  it('continues lines, and reads directives only at the start of a line', () => {
    const text = '/*\n@#DEFINE a = 1 + \\\\ // more\n 2 // "\n*/\n// @#define a = 0\n@{a}';
    expect(expand(text).text).toBe('/*\n*/\n// @#define a = 0\n3');
  });

  it('evaluates a function when it is called, among the global variables', () => {
    expect(expand('@#define x = 7\n@#define f(x) = x + y\n@#define y = 2\n@{f(1)} @{x}').text).toBe('3 7');
  });

  it('searches -I before @#includepath, then beside the including file', () => {
    const files = { 'first/a': 'A', 'second/a': 'wrong', 'second/b': 'B\n', 'deep/c': '@#include "d"', 'deep/d': 'D' };
    const text = '@#includepath "second"\n@#include "a"\n@#include "b"\n@#include "deep/" + "c"\n';
    expect(expand(text, { files, includePaths: ['first'] }).text).toBe('A\nB\nD\n');
  });

  it('echoes and saves definitions', () => {
    let printed = '';
    const text = '@#define v = [1, "a"]\n@#define f(x) = x*2\n@#echo v\n@#echomacrovars\n@#echomacrovars(save) v\n';
    expect(expand(text, { print: (line) => (printed += line) }).text).toBe("options_.macrovars_line_5.v = {1, 'a'};\n");
    expect(printed).toBe(
      '@#echo (main.mod:3): [1, a]\nMacro Variables:\n  v = [1, "a"]\nMacro Functions:\n  f(x) = (x * 2)\n',
    );
  });

  it("accepts Dynare 4's forms", () => {
    expect(expand('@#define real = 1\n@#define gamma = 2\n@#if (real)\n@{gamma + (real == 1)}\n@#endif').text).toBe(
      '3\n',
    );
    expect(expand('@#if 0\n@{1 +}\n@#endif\n@{c}', { defines: ['c=US'] }).text).toBe('US');
    expect(expand('@#for k in [1:2]\nx(-@{k})\n@#endfor').text).toBe('x(-1)\nx(-2)\n');
    expect(expand('@#for k in [1:2]\nx = @{k}\n@#endfor').text).toBe('x = [1, 2]\n');
  });
});

it('locates every offset through includes, loops and substitutions', () => {
  const files = { part: '// part\n@#for c in ["home", "abroad"]\n  y_@{c} = z;\n@#endfor\n' };
  const { text, locate } = expand('@#define a = 1\n@#include "part"\nlast\n', { files });
  const offsets = [
    text.lastIndexOf('y_'),
    text.indexOf('road'),
    text.lastIndexOf('z'),
    text.indexOf('ast'),
    text.length,
  ];
  expect(offsets.map((offset) => formatLocation(locate({ offset, end: offset })))).toEqual([
    'part:3:3',
    'part:3:5',
    'part:3:12',
    'main.mod:3:2',
    'main.mod:4:1',
  ]);
});

describe('errors', () => {
  it.each([
    ['x\n  y = @{1 + zz};', "2:13: the macro variable 'zz' is not defined"],
    ['@{"a" + 1}', "1:7: the macro operator '+' cannot take a string and a real"],
    ['@#define a = [1]\n@{a[2]}', '2:3: the macro index 2 is not a whole number from 1 to 1'],
    ['@#define a = (1 + 2\n', "1:20: macro syntax: expected ')', but found nothing more"],
    ['@{2^3^2}', "1:6: macro syntax: unexpected '^'"],
    ['a\n@#if 1\n', "2:1: '@#if' has no matching '@#endif'"],
    ['@#for i in 1:2\n@#endif', "2:1: expected '@#endfor' before '@#endif'"],
    ['@#if 1\n@#else if 0\n@#endif', "2:8: unexpected text after '@#else'; write '@#elseif' as one word"],
    ['@#if "a"\n@#endif', '1:6: a macro condition must be a boolean or a real, not a string'],
    ['@#while 1', "1:1: unknown macro directive '@#while'"],
    ['y_@{a = 1;', "1:3: '@{' has no closing '}'"],
    ['@#error "no " + "way"', '1:1: @#error: no way'],
    ['@#include "gone"', "1:1: cannot find the included file 'gone'"],
    ['@#define f(x) = x + y\n@{f(1)}', "1:21: the macro variable 'y' is not defined, called from main.mod:2:3"],
    ['@{constructor(1)}', "1:3: the macro function 'constructor' is not defined"],
  ])('%j', (text, message) => {
    expect(failure(text)).toBe(`main.mod:${message}`);
  });

  it('names the including file, or the command line', () => {
    expect(failure('\n@#include "a"', { files: { a: '@{x}' } })).toMatch(/^a:1:3: .*included from main.mod:2:1$/);
    expect(failure('@{1}', { defines: ['x=1+'] })).toMatch(/^<command line>:1:7: /);
  });

  it('gives nothing but located errors for damaged files', () => {
    const text =
      '@#define f(x) = [(string) i + "a" for i in 1:x when !(i in [2])]\n@#for (a, b) in f(3) ^ 2\n@#if a[1] < b\ny_@{a}\n@#else\n@#echomacrovars\n@#endif\n@#endfor\n';
    const random = new Random(1);
    const outcomes = Array.from({ length: 1500 }, () => {
      const [at, from] = [random.integer(text.length), random.integer(text.length)];
      return failure(
        text.slice(0, at) + text.slice(from, from + random.integer(4)) + text.slice(at + random.integer(4)),
      );
    });
    expect(outcomes.filter((outcome) => !/^(main\.mod:\d+:\d+: |no error)/.test(outcome))).toEqual([]);
  });
});

describe('limits', () => {
  const repeat = (body: string) => `@#for i in 1:1000\n${body}\n@#endfor\n`;

  it.each([
    ['brackets', `@{${'('.repeat(5000)}1}`, 'nested more than 100 deep'],
    ['prefixes', `@{${'-(real)2^'.repeat(5000)}1}`, 'nested more than 100 deep'],
    ['indices', `@{"a"${'[1]'.repeat(20_000)}}`, 'nested more than 100 deep'],
    ['blocks', '@#if 1\n'.repeat(5000), 'nested more than 200 deep'],
    ['recursion', '@#define f(x) = f(x)\n@{f(1)}', 'nested more than 500 deep'],
    ['includes', '@#include "self"', 'nested more than 100 deep'],
    ['ranges', '@{1:inf}', 'more than 2,000,000 elements'],
    ['shared arrays', `@#define a = [1]\n${repeat('@#define a = [a, a]')}`, 'more than 2,000,000 elements'],
    ['strings', `@#define a = "a"\n${repeat('@#define a = a + a')}`, 'more than 50,000,000 characters'],
    ['output', repeat('x'.repeat(100_000)), 'more than 50,000,000 characters'],
    ['loops', repeat(repeat(repeat('@#define a'))), 'more than 10,000,000 steps'],
  ])('on %s', (_, text, message) => {
    expect(failure(text, { files: { self: '@#include "self"' } })).toContain(message);
  });

  it('are far from a sum of 20,000 terms, and allow what they state', () => {
    expect(expand(`@{${'-1+2*1+'.repeat(10_000)}0}`).text).toBe('10000');
    expect(expand(`@{${'('.repeat(100)}1${')'.repeat(100)}}`).text).toBe('1');
  });
});
