import { composite, totals, WaveboundError } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { gruneisen } from '@ws/eos-gruneisen';
import { nasg } from '@ws/eos-nasg';
import { solveRiemann } from '@ws/exact';
import { describe, expect, it } from 'vitest';
import { idealGas, paperClosure, state, stripped } from './support.js';

const SOD = [state(1, 0, 1), state(0.125, 0, 0.1)] as const;
const patterns = ({ left, right }) => [left.pattern, right.pattern];
const failure = (kind, text) =>
  expect.objectContaining({ kind, message: expect.stringMatching(text) });

describe.each([
  { path: 'closed forms', change: (law) => law },
  { path: 'the required part of a law', change: stripped },
])('with $path', ({ change }) => {
  const gas = composite(change(nasg({ gamma: 1.4 })));

  it('solves equal states, and a lone contact', () => {
    const solution = solveRiemann(gas, state(1, 0, 1), state(1, 0, 1));
    expect(solution).toMatchObject({ pStar: 1, uStar: 0, lambda3: Math.sqrt(1.4), vacuum: false });
    expect(solution.left).toEqual({ pattern: '', rhoStar: 1, phStar: 1, waves: [] });
    const contact = solveRiemann(gas, state(1, 2, 1), state(3, 2, 1));
    expect([contact.sample(1.9).rho, contact.sample(2.1).rho]).toEqual([1, 3]);
  });

  it('solves the collision (1, ±10, 1)', () => {
    const speed = 6 + Math.sqrt(36 + 1.4);
    const solution = solveRiemann(gas, state(1, 10, 1), state(1, -10, 1));
    expect(patterns(solution)).toEqual(['S', 'S']);
    expect(solution.pStar).toBeCloseTo(1 + 10 * speed, 10);
    expect(solution.lambda3).toBeCloseTo(speed - 10, 11);
  });

  it('solves the vacuum (1, ∓4, 0.4)', () => {
    const solution = solveRiemann(gas, state(1, -4, 0.4), state(1, 4, 0.4));
    const a = Math.sqrt(0.56);
    expect(solution).toMatchObject({ vacuum: true, pStar: 0, uStar: 0, left: { rhoStar: 0 } });
    expect(solution.lambda3).toBeCloseTo(4 + a, 12);
    expect(solution.right.waves[0].tailSpeed).toBeCloseTo(4 - 5 * a, 9);
    expect(solution.sample(0.1)).toEqual({ rho: 0, u: 0.1, p: 0, ph: 0, e: 0 });
    expect(solution.sample(3).rho).toBeCloseTo(((5 * a - 1) / (6 * a)) ** 5, 10);
    expect(JSON.stringify(solution)).not.toContain('null');
  });

  it('resolves a star pressure of 1e-28', () => {
    const u = 5 * Math.sqrt(1.4) * (1 - 1e-4);
    const { pStar, vacuum } = solveRiemann(gas, state(1, -u, 1), state(1, u, 1));
    expect(vacuum).toBe(false);
    expect(pStar / 1e-28).toBeCloseTo(1, 5);
  });

  it('expands into a given vacuum on either side', () => {
    const front = 1 + 5 * Math.sqrt(1.4);
    const right = solveRiemann(gas, state(1, 1, 1), { rho: 0 });
    expect(patterns(right)).toEqual(['R', '']);
    expect(right.lambda3).toBeCloseTo(front, 9);
    expect(right.sample(front + 1).rho).toBe(0);
    const left = solveRiemann(gas, { rho: 0 }, state(1, -1, 1));
    expect(left.lambda1).toBe(-right.lambda3);
    expect(left.sample(-2).rho).toBeCloseTo(right.sample(2).rho, 12);
  });

  it.each([0, 2])('collides and parts cold gas, with pInf = %d', (pInf) => {
    const cold = composite(change(nasg({ gamma: 1.4, pInf })));
    const collision = solveRiemann(cold, state(1, 1, -pInf), state(1, -1, -pInf));
    expect(collision.lambda3).toBeCloseTo(0.2, 11);
    expect(collision.left.rhoStar).toBeCloseTo(6, 10);
    expect(collision.left.waves[0].from.G).toBeCloseTo(1.2, 4);
    const parting = solveRiemann(cold, state(1, -1, -pInf), state(2, 3, -pInf));
    expect(parting).toMatchObject({ vacuum: true, lambda1: -1, lambda3: 3, uStar: 1 });
    expect([-1.1, 0, 3.1].map((ray) => parting.sample(ray).rho)).toEqual([1, 0, 2]);
  });

  it("gives Sod's solution under tension", () => {
    const stiffened = composite(change(nasg({ gamma: 1.4, pInf: 2 })));
    const { pStar, uStar } = solveRiemann(stiffened, state(1, 0, -1), state(0.125, 0, -1.9));
    expect(pStar).toBeCloseTo(0.30313017805 - 2, 10);
    expect(uStar).toBeCloseTo(0.92745262005, 10);
  });

  it('leaves a liquid a free surface when the gas beside it runs out', () => {
    const liquid = {
      ...state(1000, 100, 1e5),
      closure: composite(change(nasg({ gamma: 4.4, pInf: 6e8 }))),
    };
    const solution = solveRiemann(gas, state(1, -3000, 1e5), liquid);
    expect(solution).toMatchObject({ vacuum: true, pStar: 0, left: { rhoStar: 0 } });
    expect(solution.right.rhoStar).toBeCloseTo(1000 * (6e8 / 6.001e8) ** (1 / 4.4), 8);
    expect([solution.sample(50).rho, solution.sample(101).rho]).toEqual([
      0,
      solution.right.rhoStar,
    ]);
  });

  it.each([1e-4, 1e-8, 1e-12])('gets the speed of a shock of strength %d', (u) => {
    const { lambda3 } = solveRiemann(gas, state(1, u, 1), state(1, -u, 1));
    expect(lambda3).toBeCloseTo(Math.sqrt(1.4 + 0.36 * u * u) - 0.4 * u, 13);
  });

  const scalings = [1e150, 1e-150].flatMap((s) => [
    [s, s],
    [1, s],
    [s, 1],
    [s, 1 / s],
  ]);
  it.each(scalings)('scales with rho by %d and p by %d', (density, pressure) => {
    const speed = Math.sqrt(pressure) / Math.sqrt(density);
    const [left, right] = SOD.map(({ rho, ph }) => state(rho * density, 0, ph * pressure));
    const solution = solveRiemann(gas, left, right);
    expect(solution.pStar / pressure).toBeCloseTo(0.30313017805, 10);
    expect(solution.lambda3 / speed).toBeCloseTo(1.75215573203, 10);
    expect(solution.right.waves[0].to.G).toBeCloseTo(1.2, 6);
  });
});

describe('composite waves', () => {
  it('finds a sonic shock that is narrower than a mesh cell', () => {
    // The speed is from a 40-digit solution of the jump and sonic conditions.
    const closure = composite(
      nasg({ gamma: 3, b: 0.05, pInf: 1 }),
      bump({ c0: 0.1793, rho0: 1, epsilon: 0.01 }),
    );
    const { lambda3 } = solveRiemann(
      closure,
      state(0.8303, 0, 1.85),
      state(1.021, 1.0665727454727416, 3.729),
    );
    expect(lambda3).toBeCloseTo(7.771999321470375, 11);
  });

  it.each([1e-4, 1e-8, 1e-12])(
    'finds a faint bump of epsilon = %d beside a broad one',
    (epsilon) => {
      const needle = bump({ c0: 0.1 * epsilon ** 0.75, rho0: 0.777, epsilon });
      const closure = composite(nasg({ gamma: 1.4 }), bump({ c0: 1, rho0: 5, epsilon: 1 }), needle);
      const { right } = solveRiemann(closure, state(1, -0.6, 1), state(1, 0.6, 1));
      expect(right.pattern).toBe(epsilon > 1e-5 ? 'R' : 'R+S†+R');
    },
  );

  it('shocks a cold state whose fan would reach the covolume, as it does a barely warm one', () => {
    const closure = composite(
      nasg({ gamma: 1.4, b: 0.05 }),
      bump({ c0: 0.1, rho0: 1, epsilon: 0.05 }),
    );
    const [cold, warm] = [0, 1e-12].map((ph) =>
      solveRiemann(closure, state(2, 0.3, ph), state(2, -0.3, ph)),
    );
    expect(cold.left.pattern).toBe(warm.left.pattern);
    expect(cold.left.pattern).toContain('S');
    expect(cold.left.rhoStar).toBeCloseTo(warm.left.rhoStar, 7);
  });

  it('sees no wave between states of one total pressure', () => {
    const solution = solveRiemann(
      paperClosure(0.1),
      { rho: 0.7, u: 1, p: 3.3 },
      { rho: 1.3, u: 1, p: 3.3 },
    );
    expect(patterns(solution)).toEqual(['', '']);
    expect(solution.uStar).toBeCloseTo(1, 14);
  });

  it('has the JSON of the interface, and samples within a fan', () => {
    const closure = paperClosure(0.1);
    const solution = solveRiemann(closure, state(0.95, 0.944406, 1), state(1.55, -0.52673, 0.9));
    expect(Object.keys(JSON.parse(JSON.stringify(solution)))).toEqual([
      'pStar',
      'uStar',
      'lambda1',
      'lambda3',
      'vacuum',
      'left',
      'right',
    ]);
    const fan = solution.left.waves[1];
    const ray = (fan.headSpeed + fan.tailSpeed) / 2;
    const inside = solution.sample(ray);
    expect(inside.u - totals({ ...inside, closure }).soundSpeed).toBeCloseTo(ray, 12);
    expect(solution.sample(-Infinity)).toMatchObject(state(0.95, 0.944406, 1));
  });
});

describe('edges of a domain', () => {
  const law = stripped(nasg({ gamma: 1.4 }));
  const onTable = (method) => (v, x) => {
    const ph = method === 'pressure' ? law.pressure(v, x) : x;
    if (ph < 0.2 || ph > 3) throw new WaveboundError('domain', `ph = ${ph} is off the table.`);
    return law[method](v, x);
  };
  const methods = ['pressure', 'energy', 'soundSpeedSquared'].map((name) => [name, onTable(name)]);
  const table = composite({ ...law, ...Object.fromEntries(methods) });
  const collide = (closure, u) => solveRiemann(closure, state(1, u, 1), state(1, -u, 1));

  it.each([1.025, -1.2])('solves up to the edge of a table, for u = %d', (u) => {
    expect(collide(table, u).pStar).toBeCloseTo(collide(idealGas, u).pStar, 10);
  });

  it.each([1.04, -1.25])('passes on its message beyond, for u = %d', (u) => {
    expect(() => collide(table, u)).toThrow(failure('domain', /off the table/));
  });

  it('names the end of a barotropic part', () => {
    const domain = { vMin: 0.5, vMax: 2, compressionRule: 'too dense', expansionRule: 'too thin' };
    for (const c0 of [0, 0.1]) {
      const closure = composite(nasg({ gamma: 1.4 }), {
        ...bump({ c0, rho0: 1, epsilon: 0.01 }),
        domain,
      });
      expect(() => collide(closure, 5)).toThrow(failure('domain', /rho = 2 .*too dense/));
      expect(() => collide(closure, -3)).toThrow(failure('domain', /rho = 0.5 .*too thin/));
    }
  });
});

it.each([0, 1e-10, 1e-8])(
  'finds the shock into a solid at ph = %d whose weaker waves collapse',
  (ph) => {
    const solid = composite(
      gruneisen({ rho0: 1, Gamma0: 7.0315 }),
      bump({ c0: 0.004356, rho0: 1, epsilon: 0.0018228 }),
    );
    const solve = (ahead) =>
      solveRiemann(solid, state(1.21768, -0.0173, 0.014937), state(1.79615, 0.009589, ahead));
    // At ph = 1e-7 the wave curve is connected. A cold shock has the volume jump 2/(rho0 Gamma0).
    const [solution, warmer] = [solve(ph), solve(1e-7)];
    expect(solution.right.pattern).toBe('S');
    expect(solution.lambda3).toBeCloseTo(warmer.lambda3, 4);
    expect(1 / 1.79615 - 1 / solution.right.rhoStar).toBeCloseTo(2 / 7.0315, 2);
  },
);

it('refuses bad input', () => {
  expect(() => solveRiemann(idealGas, { rho: 0 }, { rho: 0 })).toThrow(
    failure('domain', /Both sides/),
  );
  expect(() => solveRiemann(idealGas, state(-1, 0, 1), SOD[1])).toThrow(
    failure('domain', /left: rho = -1/),
  );
  expect(() => solveRiemann(idealGas, SOD[0], undefined)).toThrow(failure('input', /right/));
  expect(() => solveRiemann(undefined, { rho: 0 }, SOD[1])).toThrow(failure('input', /composite/));
  expect(() => solveRiemann(idealGas, ...SOD).sample(Number.NaN)).toThrow(failure('input', /x\/t/));
  for (const closure of [idealGas, paperClosure(0.1)]) {
    expect(() => solveRiemann(closure, state(1, 1e200, 1), SOD[1])).toThrow(/double precision/);
    expect(() => solveRiemann(closure, state(1e-200, 0, 1e200), SOD[1])).toThrow(WaveboundError);
  }
});

it.each([1e20, 1e40])('refuses a shock at rho = %d that rounding of the energy hides', (rho) => {
  expect(() => solveRiemann(paperClosure(0.1), state(rho, 0, 0), state(rho, 1, 0))).toThrow(
    failure('numerics', /conservation of momentum/),
  );
});

it('gives up on a wave that rounding keeps it from tracing', () => {
  expect(() => solveRiemann(paperClosure(0.1), state(1e30, 0, 0), state(1e30, 1, 0))).toThrow(
    failure('numerics', /not traced/),
  );
});
