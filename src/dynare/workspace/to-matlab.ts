import type { Expression } from '../../../grammar/mod/syntax-tree.js';
import type { SymbolKind, SymbolTable } from '../../model/symbols.js';
import { isModelFunction } from '../../model/translate.js';

/** Where the present value of each kind of symbol is kept. */
export const VALUE_FIELDS: Readonly<Partial<Record<SymbolKind, readonly [struct: 'M' | 'oo', field: string]>>> = {
  parameter: ['M', 'params'],
  endogenous: ['oo', 'steady_state'],
  exogenous: ['oo', 'exo_steady_state'],
  deterministic: ['oo', 'exo_det_steady_state'],
};

/** The MATLAB text of an expression outside the model block. */
export function toMatlab(expression: Expression, symbols: SymbolTable): string {
  const inner = (operand: Expression): string => toMatlab(operand, symbols);
  switch (expression.kind) {
    case 'number':
      return expression.text;
    case 'text':
      return `'${expression.text.replaceAll("'", "''")}'`;
    case 'name':
      return (
        declaredValue(expression.name, symbols) ??
        (/^(inf|nan)$/i.test(expression.name) ? expression.name.toLowerCase() : expression.name)
      );
    case 'negate':
      return `(-${inner(expression.operand)})`;
    case 'expectation':
      return inner(expression.operand);
    case 'chain':
      return `(${inner(expression.first)}${expression.rest.map(({ operator, operand }) => operator.replace('!', '~') + inner(operand)).join('')})`;
    case 'call': {
      const { name, args } = expression;
      const list = args.map(inner).join(',');
      if (isModelFunction(name) && !symbols.get(name)) return `${name.toLowerCase().replace(/^ln$/, 'log')}(${list})`;
      // Outside the model a variable has one value, whatever its date.
      return (/^\(?-?\d+\)?$/.test(list) ? declaredValue(name, symbols) : undefined) ?? `${name}(${list})`;
    }
  }
}

function declaredValue(name: string, symbols: SymbolTable): string | undefined {
  const symbol = symbols.get(name);
  const place = symbol && VALUE_FIELDS[symbol.kind];
  return place && `${place[0]}_.${place[1]}(${symbol.index + 1})`;
}
