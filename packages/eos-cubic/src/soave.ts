/** The cubic laws p = R T/(v - b) - a(T)/D(v) with Soave's a(T) = ac (1 + k (1 - sqrt(T/Tc)))². */
import { defineHydro, WaveboundError } from '@ws/core';

/** Both fits of k turn down between 2.8 and 4.5. */
const LARGEST_OMEGA = 2;

/** The examples are those of nitrogen. */
const FLUID = {
  R: { help: 'specific gas constant', unit: 'energy/mass/temperature', above: 0, example: 296.839 },
  cv: {
    help: 'heat capacity of the dilute gas',
    unit: 'energy/mass/temperature',
    above: 0,
    example: 743.2,
  },
  Tc: { help: 'critical temperature', unit: 'temperature', above: 0, example: 126.2 },
  pc: { help: 'critical pressure', unit: 'pressure', above: 0, example: 3.4e6 },
  omega: {
    help: `acentric factor, at most ${LARGEST_OMEGA}`,
    unit: '1',
    atLeast: -0.5,
    example: 0.0372,
  },
} as const;

/** What the laws differ in, as formulas. */
interface Cubic {
  readonly ac: string;
  readonly b: string;
  readonly k: string;
  readonly D: string;
  /** The integral of 1/D from v to infinity. */
  readonly I: string;
  /** b I at v = b, where it is largest. */
  readonly mostIntegral: string;
  /** The least D/(b (v - b)). */
  readonly leastQuotient: string;
}

/**
 * With t = sqrt(T/Tc), p grows with T at every volume if m - k² + k (1 + k)/t > 0, and e does if
 * 1 + n k (1 + k)/t > 0. So a large k ends the domain above, and a negative one below.
 */
function cubic(name: string, description: string, law: Cubic) {
  const { mostIntegral, leastQuotient, ...terms } = law;
  return defineHydro({
    name,
    contract: 2,
    description,
    parameters: FLUID,
    pressure: 'R*T/(v - b) - ac*root^2/D',
    energy: 'cv*T - ac*(1 + k)*root*I',
    where: {
      ...terms,
      root: '1 + k*(1 - sqrt(T/Tc))',
      m: `${leastQuotient}*b*R*Tc/ac`,
      n: `${mostIntegral}*ac/(2*b*cv*Tc)`,
      Tmin: 'if(k < 0, Tc*(k*(1 + k)*max(n, 1/(m - k^2)))^2, 0)',
      Tmax: 'Tc*((1 + k)/max(k - m/max(k, 0), 0))^2',
    },
    domain: { v: ['b', null], T: ['Tmin', 'Tmax'] },
    create({ omega }) {
      if (omega <= LARGEST_OMEGA) return {};
      throw new WaveboundError('input', `${name}: omega = ${omega} must be <= ${LARGEST_OMEGA}.`);
    },
  });
}

/** The law of Peng and Robinson (1976), with a constant heat capacity of the dilute gas. */
export const pengRobinson = cubic('peng-robinson', 'Peng-Robinson fluid, from its critical point', {
  ac: '0.457236*(R*Tc)^2/pc',
  b: '0.077796*R*Tc/pc',
  k: '0.37464 + 1.54226*omega - 0.26992*omega^2',
  D: '(v + b)^2 - 2*b^2',
  I: 'log(1 + sqrt(8)*b/(v + (1 - sqrt(2))*b))/(sqrt(8)*b)',
  mostIntegral: 'log(3 + sqrt(8))/sqrt(8)',
  leastQuotient: '(4 + sqrt(8))',
});

/** Soave's (1972) form of the Redlich-Kwong law, with a constant heat capacity of the dilute gas. */
export const soaveRedlichKwong = cubic(
  'soave-redlich-kwong',
  'Soave-Redlich-Kwong fluid, from its critical point',
  {
    ac: '0.42748*(R*Tc)^2/pc',
    b: '0.08664*R*Tc/pc',
    k: '0.48 + 1.574*omega - 0.176*omega^2',
    D: 'v*(v + b)',
    I: 'log(1 + b*rho)/b',
    mostIntegral: 'log(2)',
    leastQuotient: '(3 + sqrt(8))',
  },
);
