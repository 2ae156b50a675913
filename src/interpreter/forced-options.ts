import { parseOptionValue } from '../../grammar/mod/parse.js';
import type { Option } from '../../grammar/mod/syntax-tree.js';
import { rangeAt } from '../../grammar/text-range.js';
import { optionSpec, readOption } from '../commands/core/command.js';
import { COMMANDS } from '../commands/index.js';
import { InputError, UsageError } from '../diagnostics/errors.js';
import { didYouMean } from '../diagnostics/nearest.js';

/** Reads `NAME=VALUE` or `NAME`, an option to be forced on every command that takes it. */
export function parseForcedOption(text: string): Option {
  const [name, ...rest] = text.split('=').map((part) => part.trim());
  const written = rest.join('=');
  const nowhere = rangeAt(0);
  const value =
    rest.length > 0 ? (parseOptionValue(written) ?? { text: written, ...nowhere, quoted: true }) : undefined;
  const option = { name: { text: name, ...nowhere }, value, ...nowhere };
  const commands = [...COMMANDS.values()];
  const takers = commands.filter((command) => optionSpec(command, name));
  if (takers.length === 0) {
    const hint = didYouMean(
      name,
      commands.flatMap((command) => Object.keys(command.options ?? {})),
    );
    throw new UsageError(`no command takes the option '${name}'`, { hint });
  }
  try {
    readOption(takers.find((command) => optionSpec(command, name)?.support === 'supported') ?? takers[0], option);
  } catch (error) {
    throw error instanceof InputError ? new UsageError(error.message) : error;
  }
  return option;
}
