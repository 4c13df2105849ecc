/**
 * Text to a syntax tree.
 *
 *     sum     = product (("+" | "-") product)*
 *     product = signed (("*" | "/") signed)*
 *     signed  = ("+" | "-") signed | atom ("^" signed)?
 *     atom    = number | name | name "(" sum ("," sum)* ")" | "(" sum ")"
 *             | "if" "(" sum ("<" | "<=" | ">" | ">=") sum "," sum "," sum ")"
 */
import * as p from 'peberminta';
import { FormulaError, type Place } from '../errors.js';
import { LIMITS } from '../limits.js';

/** An operator is a call too, under its own symbol. `if` is one under its comparison. */
export type Syntax = { readonly place: Place } & (
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly Syntax[] }
);

interface Token {
  readonly kind: 'number' | 'name' | 'symbol' | 'end';
  readonly word: string;
  readonly place: Place;
}

interface Progress {
  depth: number;
}

type Parser<Value> = p.Parser<Token, Progress, Value>;

const NAME = String.raw`[\p{L}_][\p{L}\d_]*`;
const TOKEN = new RegExp(
  String.raw`((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)|(${NAME})|[<>]=|\*\*|\S`,
  'gu',
);
const WHOLE_NAME = new RegExp(`^${NAME}$`, 'u');

export const isName = (text: string) => WHOLE_NAME.test(text);

function tokenise(field: string, text: string): Token[] {
  const token = (kind: Token['kind'], word: string, start: number) => ({
    kind,
    word,
    place: { field, text, start, end: start + word.length },
  });
  const tokens = [...text.matchAll(TOKEN)].map(({ 0: word, 1: number, 2: name, index }) =>
    token(number ? 'number' : name ? 'name' : 'symbol', word, index),
  );
  return [...tokens, token('end', '', text.trimEnd().length)];
}

const HINTS = new Map([
  ['**', 'A power is written with ^.'],
  ['−', 'A minus is written with -.'],
  ...['<', '<=', '>', '>='].map((word) => [word, 'Only if(a < b, x, y) compares.'] as const),
]);

/** No alternative follows a token that was taken, so the first mismatch is the mistake. */
const mistake =
  (expected: string, wantsOperator = false): Parser<never> =>
  ({ tokens }, i) => {
    const { kind, word, place } = tokens[i]!;
    const found =
      kind === 'end' ? 'the formula ends' : `found ${JSON.stringify(word.slice(0, 30))}`;
    const startsValue = kind === 'name' || kind === 'number' || word === '(';
    const hint = wantsOperator && startsValue ? 'A product needs its *.' : HINTS.get(word);
    throw new FormulaError(`expected ${expected}, but ${found}.${hint ? ` ${hint}` : ''}`, place);
  };

const ofKind = (wanted: Token['kind']): Parser<Token> => p.satisfy(({ kind }) => kind === wanted);
const symbol = (...words: string[]): Parser<Token> => p.satisfy(({ word }) => words.includes(word));
const required = (word: string) =>
  p.choice(symbol(word), mistake(`an operator or "${word}"`, true));

const call = ({ word, place }: Token, ...args: Syntax[]): Syntax => ({
  kind: 'call',
  name: word,
  args,
  place,
});

const chainOf = (operand: Parser<Syntax>, ...operators: string[]) =>
  p.leftAssoc2(
    operand,
    p.map(symbol(...operators), (token) => (a: Syntax, b: Syntax) => call(token, a, b)),
    operand,
  );

/** Every recursion of the grammar passes through here. */
const signed: Parser<Syntax> = (data, i) => {
  if (++data.options.depth > LIMITS.nesting) {
    const problem = `the formula is nested more than ${LIMITS.nesting} deep. Name a part in "where".`;
    throw new FormulaError(problem, data.tokens[i]!.place);
  }
  const result = signOrPower(data, i);
  data.options.depth--;
  return result;
};
const sum: Parser<Syntax> = chainOf(chainOf(signed, '*', '/'), '+', '-');

const afterComma = p.right(required(','), sum);
const comparison = p.choice(symbol('<', '<=', '>', '>='), mistake('one of < <= > >=', true));
const conditional: Parser<Syntax> = p.abc(
  p.left(symbol('if'), p.choice(symbol('('), mistake('"("'))),
  p.abc(sum, comparison, sum, (a, { word }, b) => ({ word, sides: [a, b] })),
  p.left(p.all(afterComma, afterComma), required(')')),
  (token, { word, sides }, branches) => call({ ...token, word }, ...sides, ...branches),
);
const nameOrCall: Parser<Syntax> = p.ab(
  ofKind('name'),
  p.option(p.middle(symbol('('), p.sepBy1(sum, symbol(',')), required(')')), undefined),
  (token, args): Syntax =>
    args ? call(token, ...args) : { kind: 'name', name: token.word, place: token.place },
);
const atom: Parser<Syntax> = p.choice(
  p.map(ofKind('number'), ({ word, place }): Syntax => ({ kind: 'number', value: +word, place })),
  conditional,
  nameOrCall,
  p.middle(symbol('('), sum, required(')')),
  mistake('a number, a name or "("'),
);
const signOrPower: Parser<Syntax> = p.choice(
  p.ab(symbol('+', '-'), signed, (sign, operand) => call(sign, operand)),
  p.ab(
    atom,
    p.option(
      p.ab(symbol('^'), signed, (token, exponent) => ({ token, exponent })),
      undefined,
    ),
    (base, raised) => (raised ? call(raised.token, base, raised.exponent) : base),
  ),
);
const formula = p.left(sum, p.choice(ofKind('end'), mistake('an operator', true)));

/**
 * @param field names the formula in messages.
 * @throws FormulaError
 */
export function parse(field: string, text: string): Syntax {
  if (text.length > LIMITS.length) {
    throw new FormulaError(
      `${field} has ${text.length} characters, but a formula may have at most ${LIMITS.length}.`,
    );
  }
  return p.parse(formula, tokenise(field, text), { depth: 0 });
}
