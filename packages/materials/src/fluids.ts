import type { Material } from './material.js';

const TRIXI = 'trixi-framework/Trixi.jl@040081b src/equations/equation_of_state_peng_robinson.jl';
const NITROGEN = { R: 8.31446261815324 / 0.02801, cv: 743.2, Tc: 126.2, pc: 3.4e6, omega: 0.0372 };

/** Where a source gives omega or Gamma, gamma is 1 more. */
export const FLUIDS: readonly Material[] = [
  {
    id: 'air',
    description: 'Dry air, ideal gas',
    source: 'International Standard Atmosphere, at sea level',
    rho0: 1.225,
    hydro: { model: 'nasg', gamma: 1.4 },
  },
  {
    id: 'water-liquid-nasg',
    description: 'Liquid water, NASG',
    source: 'code-mphi/ECOGEN@dab2c84 libEOS/NASG_waterLiq.xml',
    hydro: { model: 'nasg', gamma: 1.19, pInf: 7.028e8, b: 0.000661, q: -1.177788e6 },
  },
  {
    id: 'water-vapour-nasg',
    description: 'Water vapour, ideal gas, to pair with water-liquid-nasg',
    source: 'code-mphi/ECOGEN@dab2c84 libEOS/IG_waterVap2.xml',
    hydro: { model: 'nasg', gamma: 1.47, q: 2.077616e6 },
  },
  {
    id: 'water-liquid-nasg-298-474K',
    description: 'Liquid water from 298 to 474 K, NASG',
    source: 'code-mphi/ECOGEN@dab2c84 libEOS/NASG_waterLiq_298_474.xml',
    hydro: { model: 'nasg', gamma: 1.14601, pInf: 6.13161e8, b: 0.000721886, q: -1.16679e6 },
  },
  {
    id: 'dodecane-liquid-nasg',
    description: 'Liquid dodecane, NASG',
    source: 'code-mphi/ECOGEN@dab2c84 libEOS/NASG_dodLiq.xml',
    hydro: { model: 'nasg', gamma: 1.09, pInf: 1.159e8, b: 0.000751, q: -794696 },
  },
  {
    id: 'water-sg',
    description: 'Water, stiffened gas',
    source: 'Saurel, Petitpas, Berry, J. Comput. Phys. 228 (2009) 1678, section 4.3.1',
    rho0: 1000,
    hydro: { model: 'nasg', gamma: 4.4, pInf: 6e8 },
  },
  {
    id: 'water-liquid-sg',
    description: 'Liquid water for cavitation, stiffened gas',
    source: 'code-mphi/ECOGEN@dab2c84 libEOS/SG_waterLiq_cavitation.xml',
    hydro: { model: 'nasg', gamma: 2.35, pInf: 1e9, q: -1.167e6 },
  },
  {
    id: 'dodecane-liquid-sg',
    description: 'Liquid dodecane for cavitation, stiffened gas',
    source: 'code-mphi/ECOGEN@dab2c84 libEOS/SG_dodLiq_cavitation.xml',
    hydro: { model: 'nasg', gamma: 2.35, pInf: 4e8, q: -755000 },
  },
  {
    id: 'dodecane-vapour-sg',
    description: 'Dodecane vapour for cavitation, ideal gas',
    source: 'code-mphi/ECOGEN@dab2c84 libEOS/IG_dodVap_cavitation.xml',
    hydro: { model: 'nasg', gamma: 1.025, q: -237000 },
  },
  {
    id: 'shyue-2001-products',
    description: "Detonation products of Shyue's shock tube, JWL",
    source: 'lanl/ExactPack@9bacc47 exactpack/tests/test_riemann.py',
    rho0: 1840,
    hydro: { model: 'nasg', gamma: 1.25 },
    barotropic: { model: 'jwl', A: 8.545e11, B: 2.05e10, R1: 4.6, R2: 1.35, rho0: 1840 },
  },
  {
    id: 'nitromethane',
    description: 'Nitromethane, Cochran-Chan',
    source: 'Saurel, Petitpas, Berry, J. Comput. Phys. 228 (2009) 1678, p. 1694',
    rho0: 1134,
    hydro: { model: 'nasg', gamma: 2.19 },
    barotropic: {
      model: 'cochran-chan',
      A1: 8.19181e8,
      A2: 1.50835e9,
      E1: 4.52969,
      E2: 1.42144,
      rho0: 1134,
    },
  },
  {
    id: 'gas-vdw',
    description: 'Gas of a shock tube against water, van der Waals',
    source: 'synthetik-technologies/blastfoam@4e6ee07 validation/blastFoam/shockTube_twoFluids',
    hydro: { model: 'van-der-waals', gamma: 1.4, a: 5, b: 0.001 },
  },
  {
    id: 'nitrogen-pr',
    description: 'Nitrogen, Peng-Robinson',
    source: TRIXI,
    hydro: { model: 'peng-robinson', ...NITROGEN },
  },
  {
    id: 'nitrogen-srk',
    description: 'Nitrogen, Soave-Redlich-Kwong',
    source: TRIXI,
    note: "The source uses these constants of the fluid in Peng and Robinson's law.",
    hydro: { model: 'soave-redlich-kwong', ...NITROGEN },
  },
  {
    id: 'monatomic-radiation',
    description: 'Monatomic gas of 1 g/mol, with radiation',
    source: 'The defining constants of the SI: R = k NA/M, and a = 8 pi^5 k^4/(15 h^3 c^3)',
    note: 'For a mean molecular weight mu, divide R by mu.',
    hydro: { model: 'gas-radiation', gamma: 5 / 3, R: 8314.46261815324, a: 7.565733250280007e-16 },
  },
];
