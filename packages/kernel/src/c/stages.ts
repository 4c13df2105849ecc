/** The stages of `fast` as C functions. Each is for the pairs that those before it leave. */
import { type Closure, type Program, showValue, traceBounds, WaveboundError } from '@ws/core';
import { lowered } from '../elementary.js';
import { MOST_STAGES } from '../stages.js';
import { literal, Statements } from './statements.js';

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
  const statements = new Statements(prefix);
  const [first, ...later] = tracedStages(left, right).map((stage) => statements.of(marked(stage)));
  const define = (name: string, body: string) =>
    `void ${name}(const ${prefix}_real *in, ${prefix}_real *out)\n{\n${body}\n}`;
  const apart = (name: string, body: string) => `#ifdef __GNUC__
__attribute__((__noinline__, __unused__))
#endif
static ${define(name, body)}`;
  const functions = [
    `#if ${prefix.toUpperCase()}_LANES > 1 /* Lets the loop keep the constants. */
__attribute__((__always_inline__))
#endif
static inline ${define(`${prefix}_formula`, first!)}`,
    ...(later.length > 0
      ? [
          `static inline uint64_t ${prefix}_first(const ${prefix}_real *x) { uint64_t bits; memcpy(&bits, x, 8); return bits; }`,
        ]
      : []),
    ...[...statements.loops.values()].map(({ name, body }) => apart(name, body)),
    ...later.map((body, i) => apart(`${prefix}_stage${i + 1}`, body)),
  ];
  return {
    code: functions.join('\n\n'),
    helpers: statements.helpers,
    stageCount: 1 + later.length,
  };
}
