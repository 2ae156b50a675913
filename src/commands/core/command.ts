import type { Option, Statement, StatementOf } from '../../../grammar/mod/syntax-tree.js';
import { InputError, SaddlepathError, UnsupportedError } from '../../diagnostics/errors.js';
import { didYouMean } from '../../diagnostics/nearest.js';
import type { SourceLocation } from '../../diagnostics/source.js';
import { checkSizeOption } from '../../dynare/workspace/size-limits.js';
import type { Value } from '../../matlab/values.js';
import type { OptionSpec, OptionTable } from './options.js';
import type { Session } from './session.js';

/** The options that one statement gives, or that the command line forces on it, by name in lower case. */
export type GivenOptions = ReadonlyMap<string, Value>;

/** One Dynare statement or block. `kind` is the form that grammar/mod/keywords.ts gives its keyword. */
export interface Command<Kind extends Statement['kind'] = Statement['kind']> {
  readonly keyword: string;
  readonly kind: Kind;
  /** Set when the statement changes no result here: the reason, for the manual. */
  readonly withoutEffect?: string;
  readonly options?: OptionTable;
  /** Whether its parentheses may also hold plain values, as in `dynatype('file')`. */
  readonly takesValues?: boolean;
  /** Runs before the file does, and under `saddlepath check`: throws for a fault that needs no values to find. */
  check?(statement: StatementOf<Kind>, session: Session): void;
  /** Runs before the file's first statement, for what holds in the whole file wherever it stands. */
  hoist?(statement: StatementOf<Kind>, session: Session): void;
  /** The given options are already in `options_`. An error thrown with no place gets the statement's. */
  run?(statement: StatementOf<Kind>, session: Session, given: GivenOptions): void;
}

export function defineCommand<Kind extends Statement['kind']>(command: Command<Kind>): Command {
  return command as unknown as Command;
}

export function optionSpec(command: Command, name: string): OptionSpec | undefined {
  const key = name.toLowerCase();
  return command.options && Object.hasOwn(command.options, key) ? command.options[key] : undefined;
}

/** What stands in a statement's parentheses, without the plain values of a command that takes them. */
export function namedOptions(command: Command, options: readonly Option[]): readonly Option[] {
  return command.takesValues ? options.filter(({ name, value }) => value || optionSpec(command, name.text)) : options;
}

/** The value of one option; nothing for one without effect. */
export function readOption(command: Command, { name, value }: Option, location?: SourceLocation): Value | undefined {
  const spec = optionSpec(command, name.text);
  if (!spec) {
    const hint = didYouMean(name.text, Object.keys(command.options ?? {}));
    throw new InputError(`'${name.text}' is not an option of ${command.keyword}`, { location, hint });
  }
  const subject = `the option ${name.text} of ${command.keyword}`;
  if (spec.support === 'refused') throw new UnsupportedError(`${subject} is not supported`, { location });
  if (spec.support === 'no-effect') return undefined;
  try {
    const read = spec.read(value);
    checkSizeOption(name.text.toLowerCase(), read);
    return read;
  } catch (error) {
    if (error instanceof SaddlepathError) {
      error.message = `${subject} ${error.message}`;
      error.location ??= location;
    }
    throw error;
  }
}

/** Writes a statement's options, then the forced ones that its command takes, into `options_`. */
export function applyOptions(command: Command, options: readonly Option[], session: Session): GivenOptions {
  const forced = session.settings.forcedOptions.filter(({ name }) => optionSpec(command, name.text));
  const overridden = new Set(forced.map(({ name }) => name.text.toLowerCase()));
  const given = new Map<string, Value>();
  for (const each of [
    ...namedOptions(command, options).filter(({ name }) => !overridden.has(name.text.toLowerCase())),
    ...forced,
  ]) {
    const name = each.name.text.toLowerCase();
    const spec = optionSpec(command, name);
    const value = readOption(command, each);
    if (value === undefined || spec?.support !== 'supported') continue;
    given.set(name, value);
    if (spec.field !== null) session.options.set(spec.field ?? name, value);
    if (spec.implies && value !== false) session.options.assign(spec.implies);
  }
  return given;
}
