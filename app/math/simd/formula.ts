/**
 * A recursion over the rows of a table, written as arithmetic: one `name = …` or `name += …` to a
 * line, with + − * /, brackets, `abs`, `sqrt`, and comments after `//`. Names start at zero.
 *
 * There is no logarithm. For a sum of them, multiply, and keep the product in range with `exponent`
 * and `mantissa`, for which x = mantissa(x) · 2^exponent(x).
 */
export interface Formula {
  /** Each lane has its own values of these. */
  inputs: string[];
  /** The table's. */
  columns: string[];
  /** Runs once, before the first row. */
  start?: string;
  /** Runs for each row. */
  step: string;
  /** Runs once, after the last row. */
  end?: string;
  outputs: string[];
}

const FUNCTIONS = ['abs', 'sqrt', 'exponent', 'mantissa'] as const;
type Operation = (typeof FUNCTIONS)[number] | 'negate' | '+' | '-' | '*' | '/';

/** A number, a name, or an operation on others. */
export type Expression = number | string | { operation: Operation; operands: Expression[] };

export interface Assignment {
  name: string;
  value: Expression;
}

function parseLine(line: string): Assignment {
  const tokens = line.match(/[\w.]+|\+=|\S/g) ?? ([] as string[]);
  const refuse = (): never => {
    throw new Error(`the formula cannot be read at "${line}".`);
  };
  const take = <Token extends string>(...wanted: Token[]): Token | undefined =>
    wanted.includes(tokens[0] as Token) ? (tokens.shift() as Token) : undefined;
  const chain = (operand: () => Expression, ...operators: Operation[]): Expression => {
    let left = operand();
    for (let operation = take(...operators); operation; operation = take(...operators))
      left = { operation, operands: [left, operand()] };
    return left;
  };
  const sum = (): Expression => chain(() => chain(factor, '*', '/'), '+', '-');
  const word = (): string => (/^\w/.test(tokens[0] ?? '') && tokens.shift()) || refuse();
  const factor = (): Expression => {
    const operation = take('-') ? 'negate' : take(...FUNCTIONS);
    if (operation) return { operation, operands: [factor()] };
    if (take('(')) {
      const inner = sum();
      return take(')') ? inner : refuse();
    }
    const token = word();
    return Number.isNaN(Number(token)) ? token : Number(token);
  };

  const name = word();
  const sign = take('=', '+=') ?? refuse();
  const value = sum();
  if (tokens.length) refuse();
  return { name, value: sign === '=' ? value : { operation: '+', operands: [name, value] } };
}

export function parse(lines: string): Assignment[] {
  return lines
    .split('\n')
    .map((line) => line.replace(/\/\/.*/, '').trim())
    .filter((line) => line !== '')
    .map(parseLine);
}
