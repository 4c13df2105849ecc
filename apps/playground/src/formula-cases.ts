/** Cases whose laws are formulas. They show each form, and waves that no convex law has. */
import type { Preset } from './presets.js';

/** `delta` is R/cv. */
const DENSE_GAS = {
  hydro: {
    model: 'formula',
    pressure: 'delta*(e + a*rho)/(v - b) - a*rho^2',
    constants: { delta: 0.0125, a: 3, b: 1 / 3 },
    domain: { rho: [0, '1/b'] },
  },
  barotropic: [],
};
const ARGROW = 'after Argrow, Shock Waves 6 (1996) 241 (recalled, not checked against it)';
const CRITICAL = 'Density and pressure are in units of the critical point.';

export const FORMULA_CASES: readonly Preset[] = [
  {
    about: `A van der Waals gas of heavy molecules, ${ARGROW}. ${CRITICAL}`,
    draft: {
      name: 'Dense gas: an expansive shock',
      closure: DENSE_GAS,
      left: { rho: 0.879, u: 0, p: 1.09 },
      right: { rho: 0.562, u: 0, p: 0.885 },
    },
  },
  {
    about: `Both waves cross G = 0 in this van der Waals gas, ${ARGROW}. ${CRITICAL}`,
    draft: {
      name: 'Dense gas: composite waves',
      closure: DENSE_GAS,
      left: { rho: 1.818, u: 0, p: 3 },
      right: { rho: 0.275, u: 0, p: 0.575 },
    },
  },
  {
    about:
      'The Peng-Robinson law as a Helmholtz energy, with the parameters of an example of Trixi.jl. SI units.',
    isSi: true,
    draft: {
      name: 'Transcritical nitrogen',
      closure: {
        hydro: {
          model: 'formula',
          helmholtz:
            '-cv*T*log(T) - R*T*log(v - b) + a/(sqrt(8)*b)*log((v + (1 - sqrt(2))*b)/(v + (1 + sqrt(2))*b))',
          where: {
            b: '0.077796*R*Tc/pc',
            k: '0.37464 + 1.54226*omega - 0.26992*omega^2',
            a: '0.457236*(R*Tc)^2/pc*(1 + k*(1 - sqrt(T/Tc)))^2',
          },
          constants: { R: 296.8390795484912, Tc: 126.2, pc: 3.4e6, omega: 0.0372, cv: 743.2 },
          domain: { rho: [0, '1/b'] },
        },
        barotropic: [],
      },
      left: { rho: 800, u: 0, p: 6e7 },
      right: { rho: 80, u: 0, p: 6e6 },
    },
  },
  {
    about: 'A monatomic gas in equilibrium with radiation. Dimensionless.',
    draft: {
      name: 'Gas with radiation',
      closure: {
        hydro: {
          model: 'formula',
          pressure: 'rho*R*T + a*T^4/3',
          energy: '1.5*R*T + a*T^4*v',
          constants: { R: 1, a: 0.3 },
        },
        barotropic: [],
      },
      left: { rho: 1, u: 0, T: 2 },
      right: { rho: 0.125, u: 0, T: 0.8 },
    },
  },
  {
    about: 'A barotropic part softens at a kink, which splits a shock in two. Dimensionless.',
    draft: {
      name: 'A kink: split shocks',
      closure: {
        hydro: { model: 'nasg', gamma: 1.4 },
        barotropic: [
          { model: 'formula', pressure: 'K*min(rho, kink)', constants: { K: 6, kink: 1.2 } },
        ],
      },
      left: { rho: 1, u: 0.8, ph: 1 },
      right: { rho: 1, u: -0.8, ph: 1 },
    },
  },
];
