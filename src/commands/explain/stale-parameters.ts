/** Follows what a run computes from its parameters, and warns where a command would use a stale value. */
import { type Expression, namesIn } from '../../../grammar/mod/syntax-tree.js';
import type { TextRange } from '../../../grammar/text-range.js';
import { codeMentions } from '../../dynare/workspace/field-reads.js';
import type { EstimatedParameter } from '../../estimation/posterior/parameter.js';
import { ParameterInputs } from '../../explain/parameter-inputs.js';
import { Derivations, type Use, momentSubject, namesReadBySolves } from '../../explain/stale-parameters.js';
import { engineOf } from '../../matlab/engine.js';
import type { Session } from '../core/session.js';
import { report } from './report.js';

function createDerivations({ model, M }: Session): Derivations {
  return new Derivations(model, (name) => M.element('params', model.symbols.get(name)?.index ?? -1) ?? NaN);
}

export function createInputs({ model, file }: Session): ParameterInputs {
  return new ParameterInputs(model.symbols, file.program);
}

/** A steady-state file is taken to set each parameter that it names. */
export function createRelevance({ model, file, runtime }: Session): Use['matters'] {
  let read: Set<string> | undefined;
  return (name) => {
    if (!read) {
      read = namesReadBySolves(model, file.statements);
      const own = `${file.name}_steadystate`;
      if (engineOf(runtime).functions.findPath(own) !== undefined)
        for (const word of codeMentions(runtime, { name: own })) read.delete(word);
    }
    return read.has(name);
  };
}

/** `subject` was just set to `value`. One that is no parameter comes with a way to read it. */
export function noteDerivation(
  session: Session,
  subject: string,
  { value, at }: { value: Expression; at: TextRange },
  present?: () => number,
): void {
  const inputs = session.state(createInputs).behind(namesIn(value), at.offset);
  session.state(createDerivations).record(subject, inputs, at, present);
}

export function warnOfStaleParameters(session: Session, use: Omit<Use, 'matters'>): void {
  const matters = session.state(createRelevance);
  report(
    session,
    session.state(createDerivations).review({ ...use, matters }, (at) => session.locate(at)),
  );
}

export function subjectsOf(parameters: readonly EstimatedParameter[]): string[] {
  return parameters.map(({ kind, names }) => (kind === 'parameters' ? names[0] : momentSubject(names)));
}

/**
 * Without estimated_params, identification varies each parameter by itself. That misleads only about those that no
 * equation reads, and that act through others.
 */
export function idleParameters(session: Session): string[] {
  const matters = session.state(createRelevance);
  return session.model.parameters.flatMap(({ name }) => (matters(name) ? [] : name));
}
