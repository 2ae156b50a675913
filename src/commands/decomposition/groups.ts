/** shock_groups and init2shocks. Both are kept in `M_`, by the name of the block. */
import type { Block, GroupLine } from '../../../grammar/mod/syntax-tree.js';
import type { Attribution } from '../../analysis/decomposition/attribution.js';
import type { ShockGroup } from '../../analysis/decomposition/transforms.js';
import { InputError } from '../../diagnostics/errors.js';
import { cellRow, fieldAt, fromText, struct, toText, toTexts } from '../../matlab/convert.js';
import { Cell, Struct } from '../../matlab/values.js';
import type { ModelSymbol } from '../../model/symbols.js';
import { type Command, defineCommand, type GivenOptions } from '../core/command.js';
import { option, text, type ValueOption } from '../core/options.js';
import type { Session } from '../core/session.js';

const DEFAULT_NAME = 'default';

/** An option that names a block, and means the unnamed one when given alone. */
export function blockName(field: string | null): ValueOption {
  return option((word) => fromText(word?.text ?? DEFAULT_NAME), field);
}

function nameOf(given: GivenOptions): string {
  return toText(given.get('name') ?? fromText(DEFAULT_NAME));
}

function checkGroups({ lines }: Block<'groups'>, session: Session): void {
  for (const { label, names } of lines) {
    if (!label) throw session.fault('a line of shock_groups must be LABEL = SHOCK, SHOCK, ...', names[0]);
    for (const name of names) session.symbol(name, 'exogenous');
  }
}

const shockGroups = defineCommand({
  keyword: 'shock_groups',
  kind: 'groups',
  options: { name: text(null) },
  check: checkGroups,
  run({ lines }, { M }, given) {
    const groups = lines.map(({ label, names }, k) => {
      const group = struct({
        label: fromText(label?.text ?? ''),
        shocks: cellRow(names.map(({ name }) => fromText(name))),
      });
      return [`group${k + 1}`, group] as const;
    });
    M.set(['shock_groups', nameOf(given)], struct(groups));
  },
});

/** Each shock alone if `name` is empty. Shocks in no group make a last one, so that the parts still add up. */
export function shockGroupsOf(session: Session, name: string): ShockGroup[] {
  const { model, M } = session;
  if (name === '') return model.exogenous.map(({ name: label, index }) => ({ label, shocks: [index] }));
  const stored = M.get(['shock_groups', name]);
  if (!(stored instanceof Struct))
    throw new InputError(`no shock_groups block before this command has the name '${name}'`);
  const taken = new Set<ModelSymbol>();
  const groups = [...stored.fields.values()].map(([group]): ShockGroup => {
    const shocks = toTexts(fieldAt(group, ['shocks']) ?? cellRow([])).map((member) => {
      const shock = session.symbol(member, 'exogenous');
      if (taken.has(shock))
        session.warn(`${member} is in two groups of '${name}', so the parts do not add up`, `${name}.${member}`);
      taken.add(shock);
      return shock.index;
    });
    return { label: toText(fieldAt(group, ['label']) ?? fromText('')), shocks };
  });
  const others = model.exogenous.filter((shock) => !taken.has(shock)).map(({ index }) => index);
  return others.length > 0 ? [...groups, { label: 'Others', shocks: others }] : groups;
}

function pairOf({ label, names }: GroupLine, session: Session): [ModelSymbol, ModelSymbol] {
  if (label || names.length !== 2)
    throw session.fault('a line of init2shocks must be VARIABLE SHOCK', label ?? names[0]);
  return [session.symbol(names[0], 'endogenous'), session.symbol(names[1], 'exogenous')];
}

const initToShocks = defineCommand({
  keyword: 'init2shocks',
  kind: 'groups',
  options: { name: text(null) },
  check: ({ lines }, session) => lines.forEach((line) => pairOf(line, session)),
  run({ lines }, session, given) {
    const pairs = lines.map((line) => pairOf(line, session));
    const items = [0, 1].flatMap((side) => pairs.map((pair) => fromText(pair[side].name)));
    session.M.set(['init2shocks', nameOf(given)], new Cell([pairs.length, 2], items));
  },
});

/** The variables whose initial values are put down to a shock. */
export function initialAttributions(session: Session, name: string): Attribution[] {
  const items = session.M.texts(['init2shocks', name]);
  if (items.length === 0) throw new InputError(`no init2shocks block before this command has the name '${name}'`);
  return items.slice(0, items.length / 2).map((variable, k) => ({
    variable: session.symbol(variable, 'endogenous').index,
    shock: session.symbol(items[k + items.length / 2], 'exogenous').index,
  }));
}

export const GROUP_COMMANDS: readonly Command[] = [shockGroups, initToShocks];
