/** The parameters that an expression reads, by name or through the file's MATLAB variables. */
import type { Program } from '../../grammar/matlab/syntax-tree.js';
import { lastAtMost } from '../diagnostics/source.js';
import { mentionsIn } from '../matlab/mentions.js';
import type { SymbolTable } from '../model/symbols.js';
import { stepsOf } from './finding.js';

/** Where a MATLAB variable is set, and the parameters behind it from each of those places on. */
interface History {
  readonly offsets: number[];
  readonly parameters: (readonly string[])[];
}

export class ParameterInputs {
  private variables?: Map<string, History>;

  constructor(
    private readonly symbols: SymbolTable,
    private readonly program: Program,
  ) {}

  /** For an expression at `offset` that holds `names`. A variable counts as it was last set above that place. */
  behind(names: Iterable<string>, offset: number): string[] {
    const found = new Set<string>();
    for (const name of names) {
      if (this.symbols.get(name)?.kind === 'parameter') found.add(name);
      else {
        const history = (this.variables ?? this.followVariables()).get(name);
        if (!history || history.offsets[0] >= offset) continue;
        for (const parameter of history.parameters[lastAtMost(history.offsets, offset - 1)]) found.add(parameter);
      }
    }
    return [...found];
  }

  private followVariables(): Map<string, History> {
    const variables = (this.variables = new Map<string, History>());
    for (const statement of new Set(stepsOf(this.program.body).map(({ matlab }) => matlab))) {
      if (statement?.kind !== 'assignment' && statement?.kind !== 'multiple') continue;
      const { names, textArguments } = mentionsIn(statement.value);
      const read = [...names.keys(), ...(textArguments.get('get_param_by_name') ?? [])];
      for (const { name, steps } of statement.kind === 'multiple' ? statement.targets : [statement.target]) {
        // Which part of an array or struct is read later is not followed, so nothing is claimed about one.
        const parameters = steps.length > 0 ? [] : this.behind(read, statement.offset);
        const history = variables.get(name) ?? { offsets: [], parameters: [] };
        history.offsets.push(statement.offset);
        history.parameters.push(parameters);
        variables.set(name, history);
      }
    }
    return variables;
  }
}
