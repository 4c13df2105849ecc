/** The stages of `fast` as C functions. Each is for the pairs that those before it leave. */
import { type Closure, type Program, showValue, traceBounds, WaveboundError } from '@ws/core';
import { lowered } from '../elementary.js';
import { MOST_STAGES } from '../stages.js';
import { defineInterpreted } from './interpreter.js';
import { literal, statementsOf } from './statements.js';

/** The bits of lambda3 for a pair that a stage has not settled. */
export const REFUSED = literal(Infinity);

function tracedStages(left: Closure, right: Closure): Program[] {
  if (!left?.curves || !right?.curves) {
    throw new WaveboundError('input', 'exportC: a closure must come from composite(hydro, …).');
  }
  const stages = Array.from(
    { length: MOST_STAGES },
    (_, stage) => traceBounds(left, right, { stage }) ?? [],
  ).flat();
  if (stages.length > 0) return stages;
  const lacking = [left, right]
    .flatMap(({ hydro, parts }) => [hydro, ...parts])
    .filter((law) => !law.stated)
    .filter((law) => !law.formulas || (law.role === 'hydro' && law.brokenRule))
    .map(({ name }) => showValue(name));
  // A stated part without `formulas` needs the bound for any law, and that a stated hydro law.
  const opaque = [left, right]
    .filter(({ hydro }) => !hydro.stated)
    .map(({ hydro }) => showValue(hydro.name));
  throw new WaveboundError(
    'input',
    `${[...new Set(lacking.length > 0 ? lacking : opaque)].join(' and ')} cannot be exported: a law must be a formula, ` +
      'or have vector formulas and a domain that is an interval of densities, as must its partners. ' +
      'Its bounds are available from the library.',
  );
}

/** With -Infinity and Infinity for a pair that is not settled. */
const marked = (program: Program) =>
  lowered(program, ({ add, sub, ifLess }, [lambda1, lambda3]) => {
    const zeroIfFinite = add(sub(lambda1!, lambda1!), sub(lambda3!, lambda3!));
    return [
      ifLess(zeroIfFinite, 1, lambda1!, -Infinity),
      ifLess(zeroIfFinite, 1, lambda3!, Infinity),
    ];
  });

/** Defines `PREFIX_formula` for the first stage, and `PREFIX_stageN` for the later ones. */
export function defineStages(left: Closure, right: Closure, prefix: string) {
  const [first, ...later] = tracedStages(left, right).map(marked);
  const { body, helpers } = statementsOf(first!, prefix);
  const formula = `#if ${prefix.toUpperCase()}_LANES > 1 /* Lets the loop keep the constants. */
__attribute__((__always_inline__))
#endif
static inline void ${prefix}_formula(const ${prefix}_real *in, ${prefix}_real *out)
{
${body}
}`;
  const code =
    later.length > 0 ? `${formula}\n\n${defineInterpreted(later, prefix, helpers)}` : formula;
  return { code, helpers, stageCount: 1 + later.length };
}
