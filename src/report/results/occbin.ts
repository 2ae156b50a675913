import { listNames } from '../../model/checks.js';
import { spellsOf } from '../../solve/occbin/search.js';
import type { PiecewiseSimulation } from '../../solve/occbin/simulate.js';
import type { Table } from '../table.js';

/** Such as "3-7, 9": where a constraint's bit is set in `sequence`, whose first period is `start` + 1. */
export function periodList(sequence: Uint8Array, constraint: number, start: number): string {
  const ranges = spellsOf(sequence, constraint)
    .filter(({ binding }) => binding)
    .map(({ first, last }) => `${start + first + 1}${last > first ? `-${start + last + 1}` : ''}`);
  return listNames(ranges);
}

export function regimeTable({ constraints, realised }: PiecewiseSimulation): Table {
  const rows = constraints.map(({ name }, k) => {
    const lengths = spellsOf(realised, k).map(({ binding, first, last }) => (binding ? last - first + 1 : 0));
    const total = lengths.reduce((sum, length) => sum + length);
    const longest = lengths.reduce((most, length) => Math.max(most, length));
    return { label: name, cells: [total, longest, periodList(realised, k, 0) || 'none'] };
  });
  const title = `OCCASIONALLY BINDING CONSTRAINTS (${realised.length} periods)`;
  return { title, corner: 'Constraint', columns: ['Periods binding', 'Longest spell', 'Binds in'], rows, format: '%d' };
}

export function outlookTable({ constraints, outlooks }: PiecewiseSimulation): Table {
  return {
    title: 'PERIODS IN WHICH EACH CONSTRAINT IS EXPECTED TO BIND',
    corner: 'As of period',
    columns: ['Guesses', ...constraints.map(({ name }) => name)],
    rows: outlooks.map(({ regimes, iterations }, t) => ({
      label: String(t + 1),
      cells: [iterations, ...constraints.map((_, k) => periodList(regimes, k, t) || 'none')],
    })),
    format: '%d',
  };
}
