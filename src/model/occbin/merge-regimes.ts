// The versions of an equation, tagged `bind` and `relax`, become one: with the switch s of a constraint,
//
//     s · (residual when it binds) + (1 - s) · (residual when it is slack) = 0.
//
// So all regimes share their variables and timing, and every other command sees the reference regime, where s = 0.
import { InputError } from '../../diagnostics/errors.js';
import { didYouMean } from '../../diagnostics/nearest.js';
import type { Node } from '../../symbolic/graph.js';
import type { ModelDraft } from '../draft.js';
import type { Equation } from '../equation.js';
import type { Constraint } from './constraints.js';
import { type Regime, type Regimes, binds, describeRegime } from './regimes.js';

/** It holds in the regimes that have all the bits of `binding` and none of `slack`. */
interface EquationVersion {
  readonly equation: Equation;
  readonly binding: Regime;
  readonly slack: Regime;
}

/** Rewrites the draft's equations. Undefined for a model without constraints. */
export function mergeRegimes(draft: ModelDraft, constraints: readonly Constraint[]): Regimes | undefined {
  const groups = groupVersions(draft, constraints);
  if (constraints.length === 0) return undefined;
  const faults = new Map<Regime, string>();
  const ownStatic = draft.staticOnly.filter(({ tags }) => !tags.has('bind'));
  const staticOnly: Equation[] = [];
  draft.equations = draft.equations.flatMap((equation) => {
    const versions = hasRegime(equation) ? groups.get(equation.tags.get('name') ?? '') : undefined;
    if (versions && versions[0].equation !== equation) return [];
    const reference = versions ? checkCoverage(draft, constraints, versions, faults) : equation;
    // The steady state is searched for without the other versions, which may not be finite on the way.
    if (reference.tags.has('dynamic')) staticOnly.push(...ownStatic.splice(0, 1));
    else if (versions) staticOnly.push({ ...reference, tags: withTag(reference, 'static') });
    return versions ? merged(draft, constraints, versions, reference) : equation;
  });
  draft.staticOnly = [...staticOnly, ...ownStatic];
  return { constraints, faults };
}

function hasRegime({ tags }: Equation): boolean {
  return tags.has('bind') || tags.has('relax');
}

function fail(draft: ModelDraft, { location }: Equation, message: string, hint?: string): void {
  draft.errors.push(new InputError(message, { location, hint }));
}

function groupVersions(draft: ModelDraft, constraints: readonly Constraint[]): Map<string, EquationVersion[]> {
  const groups = new Map<string, EquationVersion[]>();
  for (const equation of draft.equations.filter(hasRegime)) {
    const name = equation.tags.get('name');
    const [binding, slack] = ['bind', 'relax'].map((tag) => namedConstraints(draft, constraints, equation, tag));
    if (binding & slack) fail(draft, equation, 'a constraint cannot be in both the bind tag and the relax tag');
    if (name) groups.set(name, [...(groups.get(name) ?? []), { equation, binding, slack }]);
    else fail(draft, equation, 'an equation tagged bind or relax needs a name tag, which its other versions share');
  }
  return groups;
}

function namedConstraints(
  draft: ModelDraft,
  constraints: readonly Constraint[],
  equation: Equation,
  tag: string,
): Regime {
  const names = constraints.map(({ name }) => name);
  let bits = 0;
  for (const name of equation.tags.get(tag)?.split(',') ?? []) {
    const k = names.indexOf(name.trim());
    if (k >= 0) bits |= 1 << k;
    else fail(draft, equation, `occbin_constraints has no constraint '${name.trim()}'`, didYouMean(name, names));
  }
  return bits;
}

/** Returns the version of the reference regime. */
function checkCoverage(
  draft: ModelDraft,
  constraints: readonly Constraint[],
  versions: readonly EquationVersion[],
  faults: Map<Regime, string>,
): Equation {
  const first = versions[0].equation;
  const holding = (regime: Regime): EquationVersion[] =>
    versions.filter(({ binding, slack }) => (regime & binding) === binding && (regime & slack) === 0);
  const isComplete = draft.errors.length === 0;
  for (let regime = 0; regime < 1 << constraints.length; regime++) {
    const count = holding(regime).length;
    if (count === 1) continue;
    const fault = `the equation '${first.tags.get('name')}' has ${count || 'no'} versions for when ${describeRegime(constraints, regime)}`;
    // Two constraints, such as a floor and a ceiling, may never bind together.
    if (regime === 0b11) faults.set(regime, fault);
    else if (isComplete) fail(draft, first, fault);
  }
  return holding(0)[0]?.equation ?? first;
}

function withTag({ tags }: Equation, added: string): Map<string, string> {
  return new Map([...[...tags].filter(([tag]) => tag !== 'bind' && tag !== 'relax'), [added, '']]);
}

function merged(
  { graph }: ModelDraft,
  constraints: readonly Constraint[],
  versions: readonly EquationVersion[],
  reference: Equation,
): Equation {
  const weighted = ({ equation, binding, slack }: EquationVersion): Node =>
    constraints.reduce(
      (term, constraint, k) => {
        const on = graph.variable(constraint.switch);
        if (binds(binding, k)) return graph.multiply(on, term);
        return binds(slack, k) ? graph.multiply(graph.subtract(graph.constant(1), on), term) : term;
      },
      graph.subtract(equation.left, equation.right),
    );
  const left = versions.map(weighted).reduce((sum, term) => graph.add(sum, term));
  return { ...reference, left, right: graph.zero, tags: withTag(reference, 'dynamic') };
}
