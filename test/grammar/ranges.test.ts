import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseFragment } from '../../grammar/macro/parse-fragment.js';
import { parseMacroFile } from '../../grammar/macro/parse.js';
import { parseMatlab } from '../../grammar/matlab/parse.js';
import { parseMod, parseWordAsExpression } from '../../grammar/mod/parse.js';
import { macroLines, matlabStatement, modStatement } from './generators.js';
import { nodesIn, rangeFaults } from './nodes.js';

const SEEDED = { seed: 7, numRuns: 250 };
const withoutRanges = (node: unknown) =>
  JSON.stringify(node, (key, value) => (key === 'offset' || key === 'end' ? undefined : value));

/** `reread` parses the text of a node, or gives nothing for a node that cannot stand alone. */
function checkRanges(texts: fc.Arbitrary<string>, parse, reread) {
  let compared = 0;
  const property = fc.property(texts, (text) => {
    const { tree, problems } = parse(text);
    expect(problems).toEqual([]);
    expect(rangeFaults(tree, text.length)).toEqual([]);
    for (const { node, parent } of nodesIn(tree)) {
      const own = text.slice(node.offset, node.end);
      const again = reread(own, node, parent);
      if (again === undefined) continue;
      expect(withoutRanges(again), own).toBe(withoutRanges(node));
      // The range is no wider than the node either.
      if (node.kind !== 'text') expect(again.end - again.offset, own).toBe(own.length);
      compared++;
    }
  });
  fc.assert(property, SEEDED);
  expect(compared).toBeGreaterThan(1000);
}

describe('children lie within their parents, and the text of a range parses to the same node', () => {
  test('in a .mod file', () => {
    const files = fc.array(modStatement, { minLength: 1, maxLength: 3 }).map((all) => `\n${all.join(' // c\n')}`);
    checkRanges(files, parseMod, (own, node, parent) => {
      if (node.keyword) return parseMod(own).tree.statements[0];
      if (parent?.lines?.includes(node)) return parseMod(`${parent.keyword}; ${own} end;`).tree.statements[0].lines[0];
      if (parent?.options?.includes(node)) return parseMod(`steady(${own});`).tree.statements[0].options[0];
      const isExpression = /^(number|name|call|negate|chain|expectation)$/.test(node.kind);
      return isExpression ? parseWordAsExpression({ text: own, offset: 0, end: own.length }).tree : undefined;
    });
  });

  test('in MATLAB', () => {
    checkRanges(
      matlabStatement.map((text) => `a = 1; bb = 2; x = 3;\n${text}\n`),
      parseMatlab,
      (own, node, parent) => {
        const last = (text: string) => parseMatlab(`a = 1; bb = 2; x = 3;\n${text}`).tree.body.at(-1);
        if (/^(expression|assignment|multiple|if|for|while|switch|try|global|break)$/.test(node.kind)) return last(own);
        // `hold on` and `x++` stand for calls and sums that are not written as such.
        const isImplied = /^(load|hold|'my data'|on$|x$|\+\+|--|x--|x\+=)/.test(own);
        if (isImplied || !node.kind || /^(colon|end|placeholder)$/.test(node.kind)) return undefined;
        return parent.steps?.includes(node) ? last(`y = z${own}`).value.steps[0] : last(`y = ${own}`).value;
      },
    );
  });

  test('in the macro language', () => {
    checkRanges(macroLines, parseMacroFile, (own, node) => {
      if (/^(text|substitution|define|echo|include|echomacrovars|if|for)$/.test(node.kind))
        return parseMacroFile(own).tree[0];
      expect(node.kind).not.toBe('invalid');
      return node.kind && parseFragment('expression', own, 0);
    });
  });
});

test('the check of ranges catches a node without one, and one that sticks out', () => {
  const tree = { kind: 'a', offset: 2, end: 5, parts: [{ kind: 'b' }, { kind: 'c', offset: 4, end: 6 }] };
  expect(rangeFaults(tree, 10)).toHaveLength(2);
});
