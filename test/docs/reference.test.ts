// The reference pages are made from the code. `npm run docs` writes them; otherwise this checks that they are current.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { STATEMENT_FORMS } from '../../grammar/mod/keywords.js';
import type { Command } from '../../src/commands/core/command.js';
import { COMMANDS } from '../../src/commands/index.js';
import { MODEL_KEYWORDS } from '../../src/commands/setup/declarations.js';
import { NOT_SIZES, SIZE_LIMITS } from '../../src/dynare/workspace/size-limits.js';
import { FLAG_SUPPORT } from '../../src/interpreter/flags.js';
import { BUILTIN_FAMILIES } from '../../src/interpreter/builtins.js';
import { MODEL_OPTIONS, MODEL_OPTIONS_WITHOUT_EFFECT } from '../../src/model/model-blocks.js';

const GENERATED = '<!-- Made from the code by `npm run docs`. -->';

const names = (list: Iterable<string>) =>
  [...list]
    .sort()
    .map((name) => `\`${name}\``)
    .join(', ');

function optionLines({ options = {} }: Command) {
  const groups = new Map<string, string[]>([['Supported', []]]);
  for (const [name, spec] of Object.entries(options)) {
    const heading =
      spec.support === 'no-effect'
        ? `Without effect (${spec.reason})`
        : spec.support === 'refused'
          ? 'Refused'
          : 'Supported';
    groups.set(heading, [...(groups.get(heading) ?? []), name]);
  }
  return [...groups]
    .filter(([, list]) => list.length > 0)
    .sort(([a], [b]) => 'SWR'.indexOf(a[0]) - 'SWR'.indexOf(b[0]))
    .map(([heading, list]) => `- ${heading}: ${names(list)}`);
}

test('docs/commands.md', async () => {
  const built = [...COMMANDS.values()].filter(({ keyword }) => keyword !== '=');
  const refused = [...STATEMENT_FORMS.keys()].filter(
    (keyword) => !COMMANDS.has(keyword) && !MODEL_KEYWORDS.has(keyword),
  );
  const page = [
    `${GENERATED}\n\n# Commands, options and flags`,
    'Each is supported, accepted without effect because no result depends on it here, or refused by name with exit status 3.',
    '## Statements and blocks',
    `Supported: ${names([...MODEL_KEYWORDS, 'verbatim', ...built.filter((command) => !command.withoutEffect).map(({ keyword }) => keyword)])}.`,
    `Without effect: ${built.flatMap(({ keyword, withoutEffect }) => (withoutEffect ? `\`${keyword}\` (${withoutEffect})` : [])).join(', ')}.`,
    `Refused: ${names(refused)}, and the \`NAME.prior(...)\`, \`.options(...)\` and \`.subsamples(...)\` statements.`,
    '## Flags',
    `- Supported: \`-D\`, \`-I\`, ${names(FLAG_SUPPORT.supported)}\n- Without effect: ${names(FLAG_SUPPORT.withoutEffect)}\n- Refused: ${names(FLAG_SUPPORT.refused)}`,
    '## Options',
    `### model\n\n- Supported: ${names(MODEL_OPTIONS)}\n- Without effect: ${names(MODEL_OPTIONS_WITHOUT_EFFECT)}`,
    ...built
      .filter((command) => !command.withoutEffect && optionLines(command).length > 0)
      .sort((a, b) => (a.keyword < b.keyword ? -1 : 1))
      .map((command) => `### ${command.keyword}\n\n${optionLines(command).join('\n')}`),
  ];
  await expect(`${page.join('\n\n')}\n`).toMatchFileSnapshot('../../docs/commands.md');
});

test('docs/functions.md', async () => {
  const families = new Map<string, string[]>([['Running a .mod file', ['dynare']]]);
  for (const { title, functions } of BUILTIN_FAMILIES)
    families.set(title, [...(families.get(title) ?? []), ...Object.keys(functions)]);
  const page = [
    `${GENERATED}\n\n# MATLAB functions`,
    'These need no toolbox. A call of any other function that is not a file of yours is refused by name. [matlab.md](matlab.md) describes the language.',
    ...[...families].map(([title, list]) => `## ${title}\n\n${names(new Set(list))}`),
  ];
  await expect(`${page.join('\n\n')}\n`).toMatchFileSnapshot('../../docs/functions.md');
});

test('the table of options in docs/limits.md', async () => {
  const rows = SIZE_LIMITS.map(
    ({ what, most, options }) => `| ${what} | ${most.toLocaleString('en-US')} | ${names(options)} |`,
  );
  const others = Object.entries(NOT_SIZES).map(
    ([why, options]) => `These need no limit, as they ${why}: ${names(options)}.`,
  );
  const part = [['| What | Limit | Options |', '|---|---|---|', ...rows].join('\n'), ...others].join('\n\n');
  const page = readFileSync(new URL('../../docs/limits.md', import.meta.url), 'utf8');
  const made = page.replace(/<!-- Made from[^]*?(?=\n## )/, () => `${GENERATED}\n\n${part}\n`);
  expect(made).toContain(part);
  await expect(made).toMatchFileSnapshot('../../docs/limits.md');
});
