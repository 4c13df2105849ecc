// Stryker changes operators and booleans. It cannot drop a term, and sees nothing to change in a
// formula such as add(a, mul(b, c)). So each term first gets a switch, `true`, that it can flip.
import ts from 'typescript';

/** Calls of two operands, either of which may be what keeps a bound safe. */
const DROPS_EITHER = /^(math\.|Math\.)?(add|min|max)$/;
const DROPS_SECOND = /^(math\.)?sub$/;
/** Constants whose only job is a margin. */
const MARGIN = /^[A-Z_]*(ROUNDING|MARGIN|LEAST_SPEED)$/;

/** @param {ts.Node} node */
const isText = (node) => /['`]/.test(node.getText());

/**
 * The insertions for one node: a position, and the text to put there.
 * @param {ts.Node} node
 * @param {(node: ts.Node, without: string) => string} isOn gives the condition of a switch
 * @returns {[number, string][]}
 */
function switchesOf(node, isOn) {
  /** @type {(term: ts.Node) => [number, string][]} */
  const orZero = (term) => [
    [term.getStart(), `(${isOn(term, 'it')} ? `],
    [term.end, ' : 0)'],
  ];
  if (ts.isCallExpression(node) && node.arguments.length === 2) {
    const { expression: callee, arguments: operands } = node;
    const name = callee.getText();
    const dropped = DROPS_EITHER.test(name) ? [0, 1] : DROPS_SECOND.test(name) ? [1] : [];
    return dropped.flatMap((i) => [
      [callee.getStart(), `(${isOn(operands[i] ?? node, name)} ? `],
      [callee.end, ` : (...x) => x[${1 - i}])`],
    ]);
  }
  if (ts.isBinaryExpression(node) && !isText(node)) {
    const { kind } = node.operatorToken;
    const isSum = kind === ts.SyntaxKind.PlusToken || kind === ts.SyntaxKind.MinusToken;
    return isSum && !ts.isNumericLiteral(node.right) ? orZero(node.right) : [];
  }
  const isMargin = ts.isVariableDeclaration(node) && MARGIN.test(node.name.getText());
  return isMargin && node.initializer ? orZero(node.initializer) : [];
}

/**
 * The source with a switch on each term. Its lines and its behaviour are unchanged.
 * @param {string} source
 * @param {(node: ts.Node, without: string) => string} isOn
 */
export function withSwitches(source, isOn = () => 'true') {
  /** @type {[number, string][]} */
  const insertions = [];
  /** @param {ts.Node} node */
  function visit(node) {
    const own = switchesOf(node, isOn);
    // At one position, an outer switch opens before an inner one and closes after it.
    insertions.push(...own.filter((_, i) => i % 2 === 0));
    ts.forEachChild(node, visit);
    insertions.push(...own.filter((_, i) => i % 2 === 1).reverse());
  }
  visit(ts.createSourceFile('source.ts', source, ts.ScriptTarget.Latest, true));
  let [text, done] = ['', 0];
  for (const [at, inserted] of insertions.toSorted((a, b) => a[0] - b[0])) {
    text += source.slice(done, at) + inserted;
    done = at;
  }
  return text + source.slice(done);
}
