import fc from 'fast-check';
import { expect, it } from 'vitest';
import { blockTriangular } from '../../src/linalg/block-triangular.js';

function largestMatching(entries: [number, number][], row: number, size: number, used: number[] = []): number {
  if (row === size) return used.length;
  const choices = entries.filter(([i, j]) => i === row && !used.includes(j)).map(([, j]) => [...used, j]);
  return Math.max(...[used, ...choices].map((next) => largestMatching(entries, row + 1, size, next)));
}

it('matches as many equations as brute force, in an order that can be solved', () => {
  const index = fc.integer({ min: 0, max: 5 });
  const property = fc.property(fc.array(fc.tuple(index, index), { maxLength: 18, size: 'max' }), (entries) => {
    const form = blockTriangular(
      6,
      entries.map(([i]) => i),
      entries.map(([, j]) => j),
    );
    expect(6 - form.unmatchedEquations.length).toBe(largestMatching(entries, 0, 6));
    const known = new Set(form.unmatchedVariables);
    for (const { equations, variables } of form.blocks) {
      variables.forEach((j) => known.add(j));
      equations.forEach((i, k) => expect(entries).toContainEqual([i, variables[k]]));
      expect(entries.every(([i, j]) => !equations.includes(i) || known.has(j))).toBe(true);
    }
    expect(known.size).toBe(6);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

it('splits a long chain into single equations, and keeps a long cycle whole', () => {
  const size = 50_000;
  const all = Array.from({ length: size }, (_, i) => i);
  const blocksWith = (next: (i: number) => number) =>
    blockTriangular(size, [...all, ...all], [...all, ...all.map(next)]).blocks;
  expect(blocksWith((i) => Math.min(i + 1, size - 1)).length).toBe(size);
  expect(blocksWith((i) => (i + 1) % size).length).toBe(1);
});
