/** What a text declares and which statements it has, each with its range in the user's files. */
import type { Block, Statement as MatlabStatement } from '../../grammar/matlab/syntax-tree.js';
import { declarationsInModel } from '../../grammar/mod/on-the-fly.js';
import {
  type Declaration,
  type DeclarationKeyword,
  type ModelItem,
  type Statement,
  nameRange,
} from '../../grammar/mod/syntax-tree.js';
import type { Source } from '../diagnostics/source.js';
import { DECLARED_KINDS } from '../model/declarations.js';
import type { DeclarationOutline, StatementOutline } from './public-types.js';

export function outlineDeclarations(statements: readonly Statement[], source: Source): DeclarationOutline[] {
  const declared = ({ keyword, names }: Declaration): DeclarationOutline[] =>
    names.map((each) => ({
      name: each.name,
      kind: DECLARED_KINDS[keyword as DeclarationKeyword],
      longName: each.attributes.find(({ name }) => name.text === 'long_name')?.value?.text,
      texName: each.texName,
      location: source.locate(nameRange(each)),
    }));
  const local = (item: ModelItem): DeclarationOutline[] =>
    item.kind === 'local' ? [{ name: item.name, kind: 'local', location: source.locate(item.target) }] : [];
  return statements.flatMap((statement) => {
    if (statement.kind === 'declaration') return declared(statement);
    if (statement.kind !== 'equations') return [];
    return [...declarationsInModel(statement).flatMap(declared), ...statement.lines.flatMap(local)];
  });
}

export function outlineStatements(block: Block, source: Source): StatementOutline[] {
  return block.map((statement) => {
    if (statement.kind === 'embedded') return outlineDynare(statement.payload as Statement, source);
    return {
      language: 'matlab',
      keyword: statement.kind === 'multiple' ? 'assignment' : statement.kind,
      name: definedName(statement),
      location: source.locate(statement),
      children: outlineStatements(blocksOf(statement).flat(), source),
    };
  });
}

function outlineDynare(statement: Statement, source: Source): StatementOutline {
  const line = (item: ModelItem): StatementOutline => ({
    language: 'dynare',
    keyword: item.kind,
    name: item.kind === 'local' ? item.name : item.tags.find(({ name }) => name.text === 'name')?.value?.text,
    location: source.locate(item),
    children: [],
  });
  return {
    language: 'dynare',
    keyword: statement.keyword,
    name: statement.kind === 'parameter' ? statement.target.name : undefined,
    location: source.locate(statement),
    children: statement.kind === 'equations' ? statement.lines.map(line) : [],
  };
}

function definedName(statement: MatlabStatement): string | undefined {
  if (statement.kind === 'multiple') return statement.targets.map(({ name }) => name).join(', ');
  if (statement.kind === 'assignment') return statement.target.name;
  return statement.kind === 'function' ? statement.name : undefined;
}

function blocksOf(statement: MatlabStatement): Block[] {
  if ('clauses' in statement) return [...statement.clauses.map(({ body }) => body), statement.otherwise];
  if (statement.kind === 'try') return [statement.body, statement.handler];
  if (statement.kind === 'unwind') return [statement.body, statement.cleanup];
  return 'body' in statement ? [statement.body] : [];
}
