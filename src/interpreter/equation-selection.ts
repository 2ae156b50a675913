/** Reads the value of the flags exclude_eqs and include_eqs. */
import { UsageError } from '../diagnostics/errors.js';
import type { EquationSelection } from '../model/model-blocks.js';
import type { DynareFlags } from './flags.js';

/** `eq1`, `[eq1, eq 2]`, `[tag=a value]` or `[tag=(one, 'two, three')]`. */
function parseList(text: string): Pick<EquationSelection, 'tag' | 'values'> {
  const inner = text.trim().replace(/^\[(.*)\]$/s, '$1');
  const [, tag = 'name', list] = /^(?:(\w+)\s*=)?\s*(.*)$/s.exec(inner.trim()) ?? [];
  const items = list.replace(/^\((.*)\)$/s, '$1').match(/\s*'[^']*'|[^,]+/g) ?? [];
  return { tag, values: items.map((item) => item.trim().replace(/^'(.*)'$/s, '$1')).filter(Boolean) };
}

/** A value on each line, after an optional first line `tag=`. */
function parseFile(text: string): Pick<EquationSelection, 'tag' | 'values'> {
  const lines = text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  return lines[0]?.endsWith('=')
    ? { tag: lines[0].slice(0, -1).trim(), values: lines.slice(1) }
    : { tag: 'name', values: lines };
}

/** `readFile` gives the text of the file of that name, if there is one. */
export function equationSelection(
  { switches }: DynareFlags,
  readFile: (name: string) => string | undefined,
): EquationSelection | undefined {
  const [flag, other] = ['exclude_eqs', 'include_eqs'].filter((name) => switches.has(name));
  if (flag === undefined) return undefined;
  if (other !== undefined) throw new UsageError('exclude_eqs and include_eqs cannot be given together');
  const written = switches.get(flag) ?? '';
  const file = readFile(written);
  const { tag, values } = file === undefined ? parseList(written) : parseFile(file);
  if (values.length === 0) throw new UsageError(`${flag} needs the tags of equations, as in ${flag}=[eq1, eq2]`);
  return { tag, values, isKept: flag === 'include_eqs' };
}
