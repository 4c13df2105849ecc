import type { Material } from './material.js';

function coldCurve(model: string, curve: { K0: number; K0Prime: number; rho0: number }) {
  return {
    note:
      "The source's curve serves as p_b. The hydro part is wavebound's choice: " +
      'a constant Gamma = (K0Prime - 1)/2, the estimate of Dugdale and MacDonald.',
    rho0: curve.rho0,
    hydro: { model: 'nasg', gamma: (curve.K0Prime + 1) / 2 },
    barotropic: { model, ...curve },
  };
}

function linearUsUp(fit: { rho0: number; c0: number; s: number; Gamma0: number }) {
  const { rho0, Gamma0 } = fit;
  return {
    rho0,
    hydro: { model: 'gruneisen', rho0, Gamma0 },
    barotropic: { model: 'us-up', ...fit },
  };
}

export const SOLIDS: readonly Material[] = [
  {
    id: 'copper-cc',
    description: 'Copper, Cochran-Chan',
    source:
      'synthetik-technologies/blastfoam@4e6ee07 validation/blastFoam/solidImpact/constant/phaseProperties',
    rho0: 8900,
    hydro: { model: 'nasg', gamma: 3 },
    barotropic: {
      model: 'cochran-chan',
      A1: 1.45667e11,
      A2: 1.4775e11,
      E1: 2.994,
      E2: 1.994,
      rho0: 8900,
      e0: 117900,
    },
  },
  {
    id: 'copper-vinet',
    description: 'Copper, Vinet',
    source: 'geodynamics/burnman@f743a07 burnman/calibrants/Dorogokupets_2007.py',
    ...coldCurve('vinet', { K0: 1.3341e11, K0Prime: 5.37, rho0: 8933.8 }),
  },
  {
    id: 'aluminium-vinet',
    description: 'Aluminium, Vinet',
    source: 'geodynamics/burnman@f743a07 burnman/calibrants/Dorogokupets_2007.py',
    ...coldCurve('vinet', { K0: 7.267e10, K0Prime: 4.62, rho0: 2698.4 }),
  },
  {
    id: 'copper-vinet-dewaele',
    description: 'Copper, Vinet (Dewaele 2004)',
    source:
      'CPrescher/peritheos@6fde7a8 output/dewaele-2008-ruby-construction/dewaele-2004-table2-vinet-branches.csv',
    ...coldCurve('vinet', { K0: 1.324e11, K0Prime: 5.32, rho0: 8934.9 }),
  },
  {
    id: 'aluminium-vinet-dewaele',
    description: 'Aluminium, Vinet (Dewaele 2004)',
    source:
      'CPrescher/peritheos@6fde7a8 output/dewaele-2008-ruby-construction/dewaele-2004-table2-vinet-branches.csv',
    ...coldCurve('vinet', { K0: 7.43e10, K0Prime: 4.47, rho0: 2703.4 }),
  },
  {
    id: 'mgo-vinet',
    description: 'MgO, Vinet',
    source: 'geodynamics/burnman@f743a07 burnman/calibrants/Tange_2009.py',
    ...coldCurve('vinet', { K0: 1.6063e11, K0Prime: 4.367, rho0: 3583.8 }),
  },
  {
    id: 'iron-bcc-vinet',
    description: 'Iron, bcc, Vinet',
    source: 'geodynamics/burnman@f743a07 burnman/calibrants/Dorogokupets_2017.py',
    ...coldCurve('vinet', { K0: 1.64e11, K0Prime: 5.5, rho0: 7874.4 }),
  },
  {
    id: 'iron-hcp-vinet',
    description: 'Iron, hcp, Vinet',
    source: 'geodynamics/burnman@f743a07 burnman/calibrants/Dorogokupets_2017.py',
    ...coldCurve('vinet', { K0: 1.48e11, K0Prime: 5.86, rho0: 8191.9 }),
  },
  {
    id: 'mgo-bm3',
    description: 'MgO, Birch-Murnaghan',
    source: 'geodynamics/burnman@f743a07 burnman/calibrants/Tange_2009.py',
    ...coldCurve('birch-murnaghan', { K0: 1.6064e11, K0Prime: 4.221, rho0: 3583.8 }),
  },
  {
    id: 'mgo-bm3-speziale',
    description: 'MgO, Birch-Murnaghan (Speziale 2001)',
    source: 'geodynamics/burnman@f743a07 burnman/calibrants/Speziale_2001.py',
    ...coldCurve('birch-murnaghan', { K0: 1.602e11, K0Prime: 3.99, rho0: 3583.8 }),
  },
  {
    id: 'iron-hcp-bm3',
    description: 'Iron, hcp, Birch-Murnaghan',
    source: 'geodynamics/burnman@f743a07 burnman/calibrants/Fei_2016.py',
    ...coldCurve('birch-murnaghan', { K0: 1.727e11, K0Prime: 4.79, rho0: 8206.5 }),
  },
  {
    id: 'copper-usup',
    description: 'Copper, linear Us-Up',
    source:
      'Jake-Diamond-9/shock_calculations@71d57d8 shock_calculations.m; lanl/singularity-eos@a349de5 test/test_eos_gruneisen.cpp (same rho0, c0, s; Gamma0 2.02, cv 383)',
    ...linearUsUp({ rho0: 8930, c0: 3940, s: 1.489, Gamma0: 1.99 }),
  },
  {
    id: 'aluminium-2024-usup',
    description: 'Aluminium 2024, linear Us-Up',
    source: 'Jake-Diamond-9/shock_calculations@71d57d8 shock_calculations.m',
    ...linearUsUp({ rho0: 2785, c0: 5328, s: 1.338, Gamma0: 2 }),
  },
  {
    id: 'aluminium-6061-usup',
    description: 'Aluminium 6061, linear Us-Up',
    source: 'Jake-Diamond-9/shock_calculations@71d57d8 shock_calculations.m',
    ...linearUsUp({ rho0: 2700, c0: 5350, s: 1.34, Gamma0: 2 }),
  },
];
