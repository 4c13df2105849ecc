export { type Arithmetic, numberArithmetic, type Operand } from './code/arithmetic.js';
export {
  type CompiledProgram,
  compileToJavaScript,
  type Executable,
  executable,
  RUNS_BEFORE_COMPILING,
} from './code/javascript.js';
export { defineLoop, type Loop, type LoopState, loopCallOf, loopOf, repeat } from './code/loop.js';
export {
  type Calculator,
  numberCalculator,
  type Operation,
  type Program,
  type Term,
  trace,
} from './code/trace.js';
export { FormulaError, type Place, pointAt } from './errors.js';
export { type Ball, type BallAlgebra, ballAlgebra, LEAST_RADIUS } from './graph/balls.js';
export { collect, collectQuotient } from './graph/collect.js';
export { type DerivativeOptions, differentiator } from './graph/derivative.js';
export {
  type Algebra,
  type Constant,
  dependsOn,
  type Expr,
  evaluator,
  isExactly,
  nodesOf,
} from './graph/expr.js';
export { Graph } from './graph/graph.js';
export { type Interval, type IntervalAlgebra, intervalAlgebra } from './graph/intervals.js';
export { pointAlgebra } from './graph/points.js';
export { substitution } from './graph/substitute.js';
export { LIMITS } from './limits.js';
export { type Box, boxAt, cutOf, middleOf, type Point } from './proof/boxes.js';
export { finite, positive } from './proof/claims.js';
export { encloser, type Hazard } from './proof/enclose.js';
export { type Claim, type Proof, prove } from './proof/prove.js';
export { isName } from './text/parse.js';
export { readFormula, type Scope } from './text/read.js';
