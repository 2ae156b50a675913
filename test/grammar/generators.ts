/** Valid texts of the three languages, with blanks, comments and parentheses wherever they may stand. */
import fc from 'fast-check';

type Text = fc.Arbitrary<string>;

const oneOf = (words: string): Text => fc.constantFrom(...words.split(' '));
const joined = (...parts: (Text | string)[]): Text =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(''));
const list = (item: Text, separator: string, minLength = 1): Text =>
  fc.array(item, { minLength, maxLength: 3 }).map((items) => items.join(separator));
const optional = (text: Text | string): Text => fc.oneof(fc.constant(''), joined(text));
const recursive = (leaf: Text, branches: (inner: Text) => Text[], maxDepth = 3): Text =>
  fc.letrec<{ node: string }>((tie) => ({ node: fc.oneof({ maxDepth }, leaf, ...branches(tie('node'))) })).node;

const name = oneOf('a bb c_1');
const gap = fc.constantFrom('', ' ', '\n  ', ' /* ; */ ');
const modExpression = recursive(oneOf('a bb 1 2.5e-3 .5 c|e inf'), (inner) => [
  joined('(', gap, inner, gap, ')'),
  joined(inner, gap, oneOf('+ - * < == !='), gap, inner),
  joined('(', inner, ')', gap, '^', oneOf('2 -a (1/3)'), ' / ', inner),
  joined(oneOf('- + --'), '(', inner, ')'),
  joined(oneOf('f max p.q'), gap, '(', list(inner, ', '), ')'),
  joined('EXPECTATION(-1)(', inner, ')'),
]);
const option = joined(name, optional(joined(gap, '=', gap, oneOf("1 'x;y' (a,b) [1:4] ../d.csv 1/(1+r)"))));
const options = optional(joined('(', list(option, ', '), ')'));
const block = (keyword: Text | string, line: Text): Text =>
  joined(keyword, ';', gap, list(joined(line, gap, ';', gap), '', 0), 'end', gap, ';');

export const modStatement: Text = fc.oneof(
  joined('var ', list(joined(name, optional(' $x$'), optional(" (long_name='n')")), ' '), gap, ';'),
  joined(oneOf('steady stoch_simul'), options, ' ', list(name, ' ', 0), ';'),
  joined('planner_objective ', modExpression, ';'),
  block(
    'model',
    fc.oneof(
      joined(optional(joined("[name='n', static]", gap)), modExpression, optional(joined(' = ', modExpression))),
      joined('#', gap, name, ' = ', modExpression),
    ),
  ),
  block(oneOf('initval steady_state_model'), joined(oneOf('a a(-1) [a,bb]'), gap, '= ', modExpression)),
  block(
    'shocks',
    fc.oneof(joined(oneOf('var corr'), ' a, bb = ', modExpression), joined('values -(', modExpression, ') 2')),
  ),
  block('estimated_params', joined(fc.constantFrom('a', 'stderr a', 'corr a, bb'), ', ', list(modExpression, ', , '))),
  block('optim_weights', joined('a, bb (', modExpression, ')')),
  block('shock_groups', joined(optional("'g' = "), list(name, ', '))),
  block('irf_calibration', joined('a(1:4), bb, ', oneOf('+ [0,1]'))),
);

const blank = fc.constantFrom('', ' ');
const matlabExpression = recursive(
  oneOf(`a bb 1 2.5i 'it''s' "s" @f.g`).map((leaf) => leaf.replace(/^@.*/, '($&)')),
  (inner) => [
    joined('(', blank, inner, blank, ')'),
    joined(
      inner,
      oneOf('+ - * .* && == :').map((operator) => ` ${operator} `),
      inner,
    ),
    joined('(', inner, ')', oneOf("' .' ^2 .^-a")),
    joined(oneOf('- ~'), '(', inner, ')'),
    joined(
      name,
      list(fc.oneof(joined('(', list(inner, ', ', 0), ')'), joined('.(', inner, ')'), oneOf('.f {end} (:)')), ''),
    ),
    joined('[', list(inner, ', '), optional(joined(' ; ', inner)), ']'),
    joined('(@(x, ~) ', inner, ')'),
  ],
);
const lines = (statement: Text): Text =>
  list(
    joined(statement, oneOf(' %note')).map((line) => `${line}\n`),
    '',
    0,
  );

export const matlabStatement: Text = recursive(
  fc.oneof(
    joined(optional(oneOf('x= x(1).f= [x,~]= x+=')), matlabExpression, blank, optional(';')),
    fc.constantFrom("load 'my data' x ;", 'hold on', 'global g h;', 'break', '++x;', 'x--'),
  ),
  (inner) => [
    joined('if ', matlabExpression, '\n', lines(inner), optional(joined('elseif a\n', lines(inner))), 'end'),
    joined(fc.constantFrom('for k = ', 'while '), matlabExpression, '\n', lines(inner), 'end'),
    joined('switch a\ncase ', matlabExpression, '\n', lines(inner), 'otherwise\n', lines(inner), 'end'),
    joined('try\n', lines(inner), 'catch e\n', lines(inner), 'end'),
  ],
  2,
);

const macroExpression = recursive(oneOf('a bb 1 2.5 "s"'), (inner) => [
  joined('(', blank, inner, blank, ')'),
  joined(
    inner,
    oneOf('+ * && == | in').map((operator) => ` ${operator} `),
    inner,
  ),
  joined('((', inner, ')', oneOf('^2 [1] :3'), ')'),
  joined(oneOf('- ! (real)'), '(', inner, ')'),
  joined(oneOf('f( (1,'), list(inner, ', '), ')'),
  joined('[', inner, ' for (i, j) in (', inner, ')', optional(' when i'), ']'),
  joined('[i in a when ', inner, ' ]'),
]);

/** Whole lines. */
export const macroLines: Text = recursive(
  fc.oneof(
    joined('x_@{', macroExpression, '} = 1;\n'),
    joined(blank, '@#', fc.constantFrom('define a = ', 'define f(x) = ', 'echo ', 'include '), macroExpression, '\n'),
    fc.constantFrom('@#echomacrovars\n', '@#echomacrovars(save) a\n'),
  ),
  (inner) => [
    joined(inner, inner),
    joined('@#if ', macroExpression, '\n', inner, optional(joined('@#elseif a\n', inner)), '@#else\n@#endif\n'),
    joined('@#for i in ', macroExpression, '\n', inner, '  @#endfor\n'),
  ],
  2,
);
