import { type Closure, composite, isWaveboundError, totals, waveSpeedBounds } from '@ws/core';
import { formulaHydro } from '@ws/eos-formula';
import { createBatch } from '@ws/kernel';
import { type AnyLawCase, anyLawCases, anyLaws } from '@ws/reference';
import { measure, report, reportCost, threeDigits } from '../measure.js';
import { fillBatch, type Pair, seededRandom } from '../pairs.js';

const PAIRS = 4096;
const LIMITS: Record<string, number> = {
  'dense-gas': 2,
  'liquid-in-tension': 2,
  'hard-spheres': 2,
  'davis-products': 6,
  nitrogen: 10,
  radiation: 10,
};

function closureOf(law: string): Closure {
  const { model: _, ...statement } = anyLaws[law]!;
  return composite(formulaHydro(statement));
}

function isValid(closure: Closure, [left, right]: Pair): boolean {
  try {
    return Boolean(waveSpeedBounds(closure, left, right));
  } catch (error) {
    if (isWaveboundError(error)) return false;
    throw error;
  }
}

/** From each left state of the reference problems, rho, p and u/a change by up to 1%. */
function closePairs(closure: Closure, cases: readonly AnyLawCase[]): Pair[] {
  const random = seededRandom(3);
  const step = () => 0.01 * (2 * random() - 1);
  const pairs = Array.from({ length: 2 * PAIRS }, (_, i): Pair => {
    const { rho, p: ph } = cases[i % cases.length]!.left;
    const u = step() * totals({ rho, ph, closure }).soundSpeed;
    return [
      { rho, u: 0, ph },
      { rho: rho * (1 + step()), u, ph: ph * (1 + step()) },
    ];
  });
  return pairs.filter((pair) => isValid(closure, pair)).slice(0, PAIRS);
}

function milliseconds(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** Each happens once for a closure, and is timed once. The first law also meets a cold engine. */
function reportMaking(): void {
  const times = Object.keys(anyLaws).map((law) => {
    const { left, right } = anyLawCases.find((problem) => problem.law === law)!;
    let closure!: Closure;
    const making = milliseconds(() => (closure = closureOf(law)));
    const code = milliseconds(() => waveSpeedBounds(closure, left, right));
    const certificates = milliseconds(() =>
      waveSpeedBounds(closure, left, right, { method: 'general' }),
    );
    return { making, code, certified: making + certificates };
  });
  const slowest = (key: keyof (typeof times)[number]) =>
    Math.max(...times.map((time) => time[key]));
  report('making a closure, slowest', slowest('making'), 'ms');
  report('with the certificates for general, slowest', slowest('certified'), 'ms', 100);
  report('generating the code for a first bound, slowest', slowest('code'), 'ms');
}

function reportOvershoots(closures: ReadonlyMap<string, Closure>): void {
  console.log('\n  overshoot of a side: median, nine in ten, largest');
  for (const strength of [0.01, 0.1, 1]) {
    const sides = anyLawCases
      .filter((problem) => problem.strength === strength)
      .flatMap(({ law, left, right, expected }) => {
        const { lambda1, lambda3 } = waveSpeedBounds(closures.get(law)!, left, right);
        return [
          (lambda1 - left.u) / (expected.lambda1 - left.u),
          (lambda3 - right.u) / (expected.lambda3 - right.u),
        ];
      })
      .sort((a, b) => a - b);
    const figures = [0.5, 0.9, 1].map(
      (share) => `${threeDigits(100 * (sides[Math.floor(share * (sides.length - 1))]! - 1))}%`,
    );
    console.log(`  strength ${strength}: ${figures.join(', ')}`);
  }
}

export async function run(): Promise<void> {
  reportMaking();
  const closures = new Map(Object.keys(anyLaws).map((law) => [law, closureOf(law)]));
  for (const [law, closure] of closures) {
    const cases = anyLawCases.filter((problem) => problem.law === law);
    const pairs = closePairs(closure, cases);
    const batch = fillBatch(await createBatch(closure, { capacity: pairs.length }), pairs);
    reportCost(
      `batch (${batch.backend}) at 1% jumps, ${law}`,
      measure(pairs.length, () => batch.run()),
      LIMITS[law],
    );
    const strong = cases.filter(({ strength }) => strength === 1);
    reportCost(
      '  one call at full strength',
      measure(strong.length, () =>
        strong.map(({ left, right }) => waveSpeedBounds(closure, left, right)),
      ),
    );
  }
  reportOvershoots(closures);
}
