/** `regexp`, `regexpi`, `regexprep` and `regexptranslate`. */
import { InputError, UnsupportedError } from '../../../diagnostics/errors.js';
import { EMPTY, SCALAR, cellRow, fromMatrix, fromText, toNumber, toText } from '../../convert.js';
import { Matrix } from '../../../linalg/matrix.js';
import { expandEscapes } from '../../format/sprintf.js';
import { escapeRegExp } from '../../format/sscanf.js';
import type { Runtime } from '../../runtime.js';
import { Cell, StringArray, Struct, type Value } from '../../values.js';
import { MANY, type Signatures, splitFlags, toChoice } from '../signature.js';
import { type Pattern, compilePattern } from './pattern.js';
import { listLike, mapTexts, positionRow, textArray } from './text-array.js';

const OUTPUTS = ['start', 'end', 'tokenextents', 'match', 'tokens', 'names', 'split'] as const;
const MODES = [
  'once',
  'all',
  'ignorecase',
  'matchcase',
  'emptymatch',
  'noemptymatch',
  'dotall',
  'dotexceptnewline',
  'lineanchors',
  'stringanchors',
  'literalspacing',
  'warnings',
  'nowarnings',
  'forcecelloutput',
] as const;
type Output = (typeof OUTPUTS)[number];
type Modes = ReadonlySet<string>;

interface RegexpSearch {
  readonly text: string;
  readonly pattern: Pattern;
  readonly matches: readonly RegExpExecArray[];
}

function search(text: string, source: string, modes: Modes): RegexpSearch {
  const flags =
    (modes.has('ignorecase') ? 'i' : '') +
    (modes.has('lineanchors') ? 'm' : '') +
    (modes.has('dotexceptnewline') ? '' : 's');
  const pattern = compilePattern(source, flags);
  const all = Array.from(text.matchAll(pattern.regExp)).filter((match) => match[0] !== '' || modes.has('emptymatch'));
  return { text, pattern, matches: modes.has('once') ? all.slice(0, 1) : all };
}

/** With no group, the whole match is the token. Groups in a branch that was not taken give no token. */
function tokenSpans({ tokenGroups, hasAlternatives }: Pattern, match: RegExpExecArray): [number, number][] {
  const spans = match.indices as ([number, number] | undefined)[];
  if (tokenGroups.length === 0) return [[match.index, match.index + match[0].length]];
  const groups = hasAlternatives ? tokenGroups.filter((group) => spans[group]) : tokenGroups;
  return groups.map((group) => spans[group] ?? [match.index, match.index]);
}

function namedTokens({ pattern, matches }: RegexpSearch): Value {
  const dims = pattern.names.size === 0 ? SCALAR : matches.length ? [1, matches.length] : [0, 0];
  const fields = Array.from(
    pattern.names,
    ([name, group]) => [name, matches.map((match) => fromText(match[group] ?? ''))] as const,
  );
  return new Struct(dims, new Map(fields));
}

function output(kind: Output, found: RegexpSearch, once: boolean, model: Value): Value {
  const { text, pattern, matches } = found;
  const texts = (items: string[]): Value => listLike(model, items.length ? [1, items.length] : [0, 0], items);
  const each = (entry: (match: RegExpExecArray) => Value, none: Value): Value =>
    once
      ? matches.length
        ? entry(matches[0])
        : none
      : matches.length
        ? cellRow(matches.map(entry))
        : new Cell([0, 0], []);
  switch (kind) {
    case 'start':
      return positionRow(matches.map((match) => match.index + 1));
    case 'end':
      return positionRow(matches.map((match) => match.index + match[0].length));
    case 'tokenextents':
      return each(
        (match) => fromMatrix(Matrix.fromRows(tokenSpans(pattern, match).map(([start, end]) => [start + 1, end]))),
        EMPTY,
      );
    case 'match':
      if (!once) return texts(matches.map((match) => match[0]));
      return model instanceof StringArray ? texts([matches[0]?.[0] ?? '']) : fromText(matches[0]?.[0] ?? '');
    case 'tokens':
      return each(
        (match) => texts(tokenSpans(pattern, match).map(([start, end]) => text.slice(start, end))),
        texts([]),
      );
    case 'names':
      return namedTokens(found);
    case 'split':
      return texts(
        [0, ...matches.map((match) => match.index + match[0].length)].map((start, i) =>
          text.slice(start, matches[i]?.index),
        ),
      );
  }
}

function regexp(args: Value[], nargout: number, ignoreCase: boolean): Value[] {
  const { flags } = splitFlags('regexp', args, 2, [...OUTPUTS, ...MODES]);
  if (ignoreCase && !flags.has('matchcase')) flags.add('ignorecase');
  const asked = [...flags].filter((flag): flag is Output => OUTPUTS.includes(flag as Output));
  const kinds = [...new Set([...asked, ...OUTPUTS])].slice(0, Math.max(nargout, 1));
  const texts = textArray(args[0], 'the text');
  const sources = textArray(args[1], 'the pattern');
  const { dims, items } = texts.items.length === 1 ? sources : texts;
  if (sources.items.length !== 1 && sources.items.length !== items.length) {
    throw new InputError('the lists of texts and of patterns must have the same length');
  }
  const searches = items.map((_, i) =>
    search(texts.items[i] ?? texts.items[0], sources.items[i] ?? sources.items[0], flags),
  );
  const listed =
    args[0] instanceof Cell || args[1] instanceof Cell || items.length !== 1 || flags.has('forcecelloutput');
  return kinds.map((kind) => {
    const results = searches.map((found) => output(kind, found, flags.has('once'), args[0]));
    return listed ? new Cell(dims, results) : results[0];
  });
}

/** Fills in `$1`, `$<name>` and `${function($1)}`. */
function substitute(template: string, pattern: Pattern, match: RegExpExecArray, runtime: Runtime): string {
  const token = (n: string): string => match[n === '0' ? 0 : pattern.tokenGroups[Number(n) - 1]] ?? '';
  const reference = /\\([^])|\$(\d)|\$<(\w+)>|\$\{([^}]*)\}/g;
  return template.replace(reference, (whole, escaped?: string, n?: string, name?: string, code?: string) => {
    if (escaped !== undefined) return expandEscapes(whole) === whole ? escaped : expandEscapes(whole);
    if (n !== undefined) return token(n);
    if (name !== undefined) return match[pattern.names.get(name) ?? -1] ?? '';
    const call = /^(\w+)\(\$(\d)\)$/.exec(code ?? '');
    if (!call) throw new UnsupportedError(`the replacement ${whole} is not supported`);
    return toText(runtime.call(call[1], [fromText(token(call[2]))], 1)[0]);
  });
}

function regexprep(args: Value[], _nargout: number, runtime: Runtime): Value {
  const { values, flags } = splitFlags('regexprep', args, 3, MODES);
  const sources = textArray(args[1], 'the pattern').items;
  const templates = textArray(args[2], 'the replacement').items;
  if (templates.length !== 1 && templates.length !== sources.length)
    throw new InputError('each pattern needs one replacement');
  const only = values.length > 3 ? toNumber(values[3], 'the number of the match') : 0;
  const replaceAll = (text: string, source: string, k: number): string => {
    const { pattern, matches } = search(text, source, flags);
    let result = '';
    let done = 0;
    for (const match of only > 0 ? matches.slice(only - 1, only) : matches) {
      result += text.slice(done, match.index) + substitute(templates[k] ?? templates[0], pattern, match, runtime);
      done = match.index + match[0].length;
    }
    return result + text.slice(done);
  };
  return mapTexts(args[0], (text) => sources.reduce(replaceAll, text));
}

function regexptranslate([operation, value]: Value[]): Value {
  if (toChoice('regexptranslate', operation, ['escape', 'wildcard']) === 'escape') return mapTexts(value, escapeRegExp);
  return mapTexts(value, (text) => text.replaceAll('.', '\\.').replaceAll('*', '.*').replaceAll('?', '.'));
}

export const REGEXP: Signatures = {
  regexp: [2, MANY, (args, nargout) => regexp(args, nargout, false)],
  regexpi: [2, MANY, (args, nargout) => regexp(args, nargout, true)],
  regexprep: [3, MANY, regexprep],
  regexptranslate: [2, 2, regexptranslate],
};
