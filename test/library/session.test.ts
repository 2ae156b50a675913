import { describe, expect, test } from 'vitest';
import * as onNode from '../../src/index.js';
import * as inBrowser from '../../src/library/browser.js';

const text = 'var y; varexo e; parameters r; r = @{R}; model; y = r*y(-1) + e; end; shocks; var e = 1; end;';

describe.each([
  ['on Node', onNode],
  ['in a browser', inBrowser],
])('%s', (_, { analyse, startSession, UsageError }) => {
  test('analyse takes macro variables, and returns plain data', () => {
    const { diagnostics, declarations, statements } = analyse({ text }, { defines: { R: 0.5 } });
    expect([diagnostics.length, declarations.length, statements.length]).toEqual([0, 3, 6]);
    const faulty = analyse({ text, name: 'ar.mod' });
    expect(faulty.diagnostics).toMatchObject([{ severity: 'error', location: { file: 'ar.mod', endColumn: 39 } }]);
    expect(structuredClone(faulty)).toEqual(faulty);
  });

  test('a session gives each piece its own output and warnings, and forces its options', () => {
    let printed = '';
    const onOutput = (part: string) => (printed += part);
    const session = startSession({ text }, { defines: { R: 0.5 }, options: { ar: 2 }, onOutput });
    expect(session.run("stoch_simul(order=1, noprint); fprintf('%g', 3*oo_.var); warning('w');")).toMatchObject({
      status: 'done',
      output: '4',
      warnings: [{ message: 'w', location: { file: '<input 1>', column: 58 } }],
    });
    expect(session.run("fprintf('!');")).toEqual({ status: 'done', output: '!', warnings: [] });
    expect(printed).toBe('4!');
    expect(session.get('oo_').autocorr).toHaveLength(2);
    expect(session.names()).toContain('r');
    expect(session.get('none')).toBeUndefined();
    session.close();
    expect(() => session.run('1')).toThrow(UsageError);
  });

  test('a session may start empty, or with files alone', () => {
    expect(startSession().names()).toEqual([]);
    const session = startSession({ text: '', files: { 'ar.mod': text } }, { onWarning: expect.unreachable });
    expect(session.run('dynare ar -DR=0.25').status).toBe('done');
    expect(session.get('r')).toBe(0.25);
  });

  test('what a listener throws ends the piece and not the session', () => {
    const session = startSession(undefined, { onOutput: () => JSON.parse('{') });
    expect(() => session.run('x = 1; try, disp(x), end; x = 2;')).toThrow(SyntaxError);
    expect(session.run('x = x + 10;').status).toBe('done');
    expect(session.get('x')).toBe(11);
  });
});

test('on Node, analyse reads a path, or the unsaved text of one', () => {
  expect(onNode.analyse('mod-files/new-keynesian/new_keynesian').diagnostics).toEqual([]);
  expect(onNode.analyse('new.mod', { unsaved: { 'new.mod': 'var y;' } }).declarations).toHaveLength(1);
});
