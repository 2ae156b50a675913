/** Raising errors and warnings. */
import { InputError } from '../../../diagnostics/errors.js';
import { fieldAt, fromText, isEmpty, isText, toNumber, toText } from '../../convert.js';
import { engineOf } from '../../engine.js';
import { MException, stackStruct } from '../../exception.js';
import { formatText } from '../../format/sprintf.js';
import { isTrue } from '../../operators/elementwise.js';
import type { Builtin, Runtime } from '../../runtime.js';
import { Struct, type Value } from '../../values.js';
import { MANY, type Signatures } from '../signature.js';

interface Message {
  readonly message: string;
  readonly identifier: string;
}

/** From `message`, `format, ...` or `identifier, format, ...`. A message on its own is not a format, except in Octave. */
function readMessage(args: readonly Value[], runtime: Runtime): Message {
  const first = toText(args[0], 'the message');
  if (args.length === 1)
    return { message: engineOf(runtime).file.isOctave ? formatText(first, []).trimEnd() : first, identifier: '' };
  const identifier = /^[\w-]+(:[\w-]+)+$/.test(first) ? first : '';
  const [format, ...values] = args.slice(identifier ? 1 : 0);
  return { message: formatText(toText(format, 'the message'), values).trimEnd(), identifier };
}

function toError({ message, identifier }: Message): InputError {
  return new InputError(message, { identifier });
}

const error: Builtin = (args, _, runtime) => {
  if (args.length === 1 && isEmpty(args[0])) return undefined;
  if (!(args[0] instanceof Struct)) throw toError(readMessage(args, runtime));
  const [message, identifier] = ['message', 'identifier'].map((name) =>
    toText(fieldAt(args[0], [name]) ?? fromText(''), name),
  );
  if (message === '') return undefined;
  throw toError({ message, identifier });
};

const assert: Builtin = ([condition, ...message], _, runtime) => {
  if (message.length > 0 && !isText(message[0]))
    throw new InputError('the second argument of assert must be a message');
  if (isTrue(condition)) return undefined;
  throw toError(
    message.length > 0
      ? readMessage(message, runtime)
      : { message: 'Assertion failed.', identifier: 'MATLAB:assertion:failed' },
  );
};

interface Warnings {
  /** 'on', 'off' or 'error' for an identifier, or for 'all'. */
  readonly states: Map<string, string>;
  last: Message;
}

function newWarnings(): Warnings {
  return { states: new Map([['all', 'on']]), last: { message: '', identifier: '' } };
}

function stateOf({ states }: Warnings, identifier: string): string {
  return states.get(identifier) ?? states.get('all')!;
}

function setState({ states }: Warnings, identifier: string, state: string): void {
  if (identifier === 'all') states.clear();
  states.set(identifier, state);
}

function stateStruct(warnings: Warnings, identifier: string): Value {
  const names = identifier === 'all' ? [...warnings.states.keys()] : [identifier];
  const fields = new Map<string, Value[]>([
    ['identifier', names.map(fromText)],
    ['state', names.map((name) => fromText(stateOf(warnings, name)))],
  ]);
  return new Struct([names.length, 1], fields);
}

const warning: Builtin = (args, nargout, runtime) => {
  const warnings = runtime.state(newWarnings);
  const [first, second] = args;
  if (first instanceof Struct) {
    const states = first.fields.get('state');
    first.fields.get('identifier')?.forEach((name, i) => states && setState(warnings, toText(name), toText(states[i])));
    return undefined;
  }
  const word = first === undefined ? 'query' : toText(first, 'the message').toLowerCase();
  if (['on', 'off', 'error', 'query', 'backtrace', 'verbose'].includes(word)) {
    const named = second === undefined ? 'all' : toText(second, 'the identifier');
    const identifier = named === 'last' ? warnings.last.identifier : named;
    const before = stateStruct(warnings, identifier);
    if (['on', 'off', 'error'].includes(word)) setState(warnings, identifier, word);
    return nargout > 0 ? before : undefined;
  }
  const raised = (warnings.last = readMessage(args, runtime));
  const state = stateOf(warnings, raised.identifier);
  if (state === 'error') throw toError(raised);
  if (state === 'on' && raised.message !== '') runtime.warn(raised.message);
  return undefined;
};

function messageOf([message, identifier]: readonly Value[]): Message {
  return { message: toText(message, 'the message'), identifier: identifier === undefined ? '' : toText(identifier) };
}

function lastMessage(last: Message | undefined, wanted: boolean): Value[] {
  return wanted ? [fromText(last?.message ?? ''), fromText(last?.identifier ?? '')] : [];
}

export const ERRORS: Signatures = {
  error: [1, MANY, error],
  rethrow: [1, 1, error],
  assert: [1, MANY, assert],
  warning: [0, MANY, warning],
  MException: [
    2,
    MANY,
    ([identifier, format, ...values]) => {
      return new MException(
        toError({
          identifier: toText(identifier, 'the identifier'),
          message: formatText(toText(format, 'the message'), values),
        }),
      );
    },
  ],
  lasterr: [
    0,
    2,
    (args, nargout, runtime) => {
      const engine = engineOf(runtime);
      const results = lastMessage(engine.lastError, args.length === 0 || nargout > 0);
      if (args.length > 0) engine.lastError = toError(messageOf(args));
      return results;
    },
  ],
  lasterror: [0, 0, (_, __, runtime) => new MException(engineOf(runtime).lastError ?? new InputError('')).toStruct()],
  lastwarn: [
    0,
    2,
    (args, nargout, runtime) => {
      const warnings = runtime.state(newWarnings);
      const results = lastMessage(warnings.last, args.length === 0 || nargout > 0);
      if (args.length > 0) warnings.last = messageOf(args);
      return results;
    },
  ],
  dbstack: [
    0,
    2,
    (args, _, runtime) => {
      const skipped = args.find((arg) => !isText(arg));
      return [
        stackStruct(
          engineOf(runtime)
            .callStack()
            .slice(skipped === undefined ? 0 : toNumber(skipped)),
        ),
        1,
      ];
    },
  ],
};
