/** Whole laws, with no barotropic part, from codes for impacts and explosives. */
import type { Material } from './material.js';

const DAVIS = 'lanl/singularity-eos@023ab71 test/test_eos_davis.cpp';
const SWIFT = 'SWIFTSIM/SWIFT@03a96be src/equation_of_state/planetary/tillotson.h';

const condensed = (model: string, fit: { rho0: number } & Record<string, number>) => ({
  rho0: fit.rho0,
  hydro: { model, ...fit },
});

export const IMPACTS: readonly Material[] = [
  {
    id: 'copper-mg',
    description: 'Copper, Mie-Grüneisen',
    source: 'kevinwgy/m2c@aaf7017 Tests/RiemannProblems/Test10',
    ...condensed('mie-gruneisen', { rho0: 8960, c0: 3970, s: 1.479, Gamma0: 2.12 }),
  },
  {
    id: 'tantalum-mg',
    description: 'Tantalum, Mie-Grüneisen',
    source: 'kevinwgy/m2c@aaf7017 Tests/HVImpactShafquatIslam/1D_HypervelocityImpact',
    ...condensed('mie-gruneisen', { rho0: 16650, c0: 3293, s: 1.307, Gamma0: 1.64 }),
  },
  {
    id: 'glass-mg',
    description: 'Glass, Mie-Grüneisen',
    source: 'kevinwgy/m2c@aaf7017 Tests/RiemannProblems/Test8',
    ...condensed('mie-gruneisen', { rho0: 2204, c0: 2220, s: 1.61, Gamma0: 0.65 }),
  },
  {
    id: 'copper-macaw',
    description: 'Copper, simple MACAW',
    source: 'lanl/singularity-eos@0881391 test/test_eos_simple_macaw.cpp',
    ...condensed('simple-macaw', { rho0: 8952, A: 7.3e9, B: 3.9, Gamma: 0.5 }),
  },
  {
    id: 'water-tillotson',
    description: 'Water, Tillotson',
    source: SWIFT,
    ...condensed('tillotson', {
      rho0: 998,
      a: 0.7,
      b: 0.15,
      A: 2.18e9,
      B: 1.325e10,
      e0: 7e6,
      eIV: 4.19e5,
      eCV: 2.69e6,
      alpha: 10,
      beta: 5,
    }),
  },
  {
    id: 'iron-tillotson',
    description: 'Iron, Tillotson',
    source: SWIFT,
    ...condensed('tillotson', {
      rho0: 7800,
      a: 0.5,
      b: 1.5,
      A: 1.28e11,
      B: 1.05e11,
      e0: 9.5e6,
      eIV: 2.4e6,
      eCV: 8.67e6,
      alpha: 5,
      beta: 5,
    }),
  },
  {
    id: 'granite-tillotson',
    description: 'Granite, Tillotson',
    source: SWIFT,
    ...condensed('tillotson', {
      rho0: 2680,
      a: 0.5,
      b: 1.3,
      A: 1.8e10,
      B: 1.8e10,
      e0: 1.6e7,
      eIV: 3.5e6,
      eCV: 1.8e7,
      alpha: 5,
      beta: 5,
    }),
  },
  {
    id: 'basalt-tillotson',
    description: 'Basalt, Tillotson',
    source: SWIFT,
    ...condensed('tillotson', {
      rho0: 2700,
      a: 0.5,
      b: 1.5,
      A: 2.67e10,
      B: 2.67e10,
      e0: 4.87e8,
      eIV: 4.72e6,
      eCV: 1.82e7,
      alpha: 5,
      beta: 5,
    }),
  },
  {
    id: 'explosive-davis',
    description: 'An unreacted explosive, Davis',
    source: DAVIS,
    ...condensed('davis-reactants', {
      rho0: 1890,
      A: 1800,
      B: 4.6,
      C: 0.34,
      Gamma0: 0.56,
      p0: 1e5,
      e0: 4.115e6,
    }),
  },
  {
    id: 'products-davis',
    description: 'Detonation products of explosive-davis',
    source: DAVIS,
    hydro: {
      model: 'davis-products',
      a: 0.798311,
      b: 0.58,
      k: 1.35,
      n: 2.66182,
      vc: 7.5419e-4,
      pc: 3.2e9,
    },
  },
];
