/** The decomposition of one variable as stacked bars under a line. */
import type { Matrix } from '../../linalg/matrix.js';
import type { Layer } from '../figure.js';

export interface VariableDecomposition {
  readonly name: string;
  /** One for each row of `parts` but the last, which is the whole. */
  readonly labels: readonly string[];
  readonly parts: Matrix;
  readonly level: number;
}

/** The steady state is a bar of its own, so that the bars add up to the line. */
export function layersOf({ name, labels, parts, level }: VariableDecomposition): Layer[] {
  const whole = parts.row(labels.length);
  return [
    ...labels.map((label, i): Layer => ({ kind: 'bars', name: label, y: parts.row(i) })),
    ...(level === 0 ? [] : [{ kind: 'bars', name: 'Steady state', y: whole.map(() => level) } as const]),
    { kind: 'line', name, y: whole.map((value) => value + level) },
  ];
}
