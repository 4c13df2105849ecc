/**
 * Searches for the problem on which a method comes closest to breaking a promise. A problem is a
 * function of the uniform numbers from which its family draws it. The search moves those numbers,
 * so every trial is a valid problem of that family, whatever its law.
 */
import { type Aim, aimsOf } from './aims.js';
import { examine } from './examine.js';
import { COSTS, type Family } from './families/family.js';
import { familiesNamed } from './families/index.js';
import { type Methods, methodsNamed } from './judge.js';
import { type Random, randomFrom, randomStream } from './random.js';
import { type SweepOptions, sharesOf, type Task } from './sweep.js';
import { addTally, emptyTally, type Tally } from './tally.js';

/** One search, whose trials have the indices [first, end). */
export interface Search extends Task {
  readonly method: string;
  readonly aim: string;
}

export const TRIALS_PER_SEARCH = 400;
/** These are plain draws. The best of them is the start. */
const DRAWN_SHARE = 0.1;
const [LEAST_STEP, FIRST_STEP] = [1e-6, 0.25];
/** The step grows after a gain and shrinks otherwise. It is steady if one trial in six gains. */
const [GROWTH, DECAY] = [1.5, 1.5 ** -0.2];

/** A family's searches take its methods and their aims in turn. */
export function searches({ count, families: names, methods }: SweepOptions): Search[] {
  const families = familiesNamed(names).map((family) => ({ ...family, weight: 1 }));
  const targets = Object.keys(methodsNamed(methods)).flatMap((method) =>
    aimsOf(method).map(({ name }) => ({ method, aim: name })),
  );
  return sharesOf(families, count)
    .flatMap((size, i) =>
      Array.from({ length: Math.ceil(size / TRIALS_PER_SEARCH) }, (_, turn) => ({
        family: families[i]!.name,
        first: turn * TRIALS_PER_SEARCH,
        end: Math.min((turn + 1) * TRIALS_PER_SEARCH, size),
        ...targets[(i + turn) % targets.length]!,
      })),
    )
    .sort((a, b) => a.first - b.first);
}

/** The uniform numbers behind a closure, and behind its pair of states. */
type Point = readonly [closure: readonly number[], states: readonly number[]];

/** Draws from the given numbers, and from fresh ones when they run out. */
function replay<Value>(given: readonly number[], fresh: Random, draw: (random: Random) => Value) {
  const used: number[] = [];
  const value = draw(
    randomFrom(() => {
      used.push(given[used.length] ?? fresh.uniform(0, 1));
      return used.at(-1)!;
    }),
  );
  return { value, used };
}

/** Moves about three of the numbers. One that passes an end of [0, 1) goes halfway to it. */
function moved(numbers: readonly number[], step: number, random: Random): number[] {
  const sure = Math.floor(random.uniform(0, numbers.length));
  return numbers.map((x, i) => {
    if (i !== sure && random.uniform(0, numbers.length) > 2) return x;
    const next = x + step * random.uniform(-1, 1) * random.logUniform(0.3, 3);
    return next < 0 ? x / 2 : next < 1 ? next : Math.min((x + 1) / 2, 1 - Number.EPSILON);
  });
}

/** A (1+1) evolution strategy. It ends early at a violation. */
export function optimise(
  { seed, auditEvery }: SweepOptions,
  { family: name, first, end, method, aim: aimName }: Search,
  methods: Methods = methodsNamed([method]),
): Tally {
  const tally = emptyTally();
  const family: Family = familiesNamed([name])[0]!;
  const aim: Aim = aimsOf(method).find((one) => one.name === aimName)!;
  const random = randomStream(seed, `${name}/search`, first);
  // A formula's code costs as much as the whole search, so its parameters stay.
  const movesLaw = family.reuse <= COSTS.closedForm.reuse;
  const firstLaw = replay([], random, family.draw);

  function trial(index: number, [numbers, states]: Point, known: typeof firstLaw) {
    const law = numbers === known.used ? known : replay(numbers, random, family.draw);
    const [closure, drawPair] = law.value;
    const { value, used } = replay(states, random, drawPair);
    const item = {
      name: `search-${name}-${seed}-${index}`,
      closure,
      left: value[0],
      right: value[1],
    };
    const audits = index % auditEvery === 0;
    const found = examine(tally, item, { family: name, methods, audits, confirmsEdge: false });
    const verdict = found?.verdicts[0];
    const margin = found && verdict?.bounds ? aim.margin(verdict.bounds, found.exact) : Infinity;
    return { law, states: used, item, margin, isViolated: Boolean(verdict?.violations.length) };
  }

  let best: ReturnType<typeof trial> | undefined;
  let step = FIRST_STEP;
  for (let index = first; index < end; index++) {
    const law = best?.law ?? firstLaw;
    let point: Point = [movesLaw ? [] : law.used, []];
    const isStep = best && index - first >= DRAWN_SHARE * (end - first);
    if (best && isStep) {
      point =
        movesLaw && random.pick([true, false, false])
          ? [moved(law.used, step, random), best.states]
          : [law.used, moved(best.states, step, random)];
    }
    const next = trial(index, point, law);
    const least = best?.margin ?? Infinity;
    // A number that the family drew and did not use changes nothing, and tells nothing of the step.
    if (isStep && next.margin !== least) step *= next.margin < least ? GROWTH : DECAY;
    if (step < LEAST_STEP || step > FIRST_STEP) step = FIRST_STEP;
    if (next.margin < least) best = next;
    if (next.isViolated) break;
  }
  if (best) {
    const closest = { margin: best.margin, case: best.item };
    addTally(tally, { closest: { [`${name}/${method}/${aimName}`]: closest } });
  }
  return tally;
}
