import { defineBarotropic, defineHydro } from '@ws/core';

const formula = (help: string) => ({ type: 'formula', help, optional: true }) as const;

const SHARED = {
  where: {
    type: 'mapping',
    of: 'formula',
    help: 'named terms; each may use the earlier ones',
    optional: true,
  },
  constants: { type: 'mapping', of: 'number', help: 'named numbers', optional: true },
  domain: { type: 'mapping', of: 'range', help: 'open intervals of the variables', optional: true },
} as const;

/** A hydrodynamical law whose formula is a parameter. */
export const formulaHydro = defineHydro({
  name: 'formula',
  contract: 2,
  description: 'Any law, from p(rho, e); or p and e in (rho, T); or a Helmholtz energy',
  parameters: {
    pressure: { ...formula('in rho, v and e; with energy, in rho, v and T'), example: '0.4*rho*e' },
    energy: formula('specific internal energy, in rho, v and T'),
    helmholtz: formula('specific Helmholtz energy, in rho, v and T; it stands alone'),
    ...SHARED,
  },
  create: (statement) => statement,
});

/** A barotropic part whose formula is a parameter. */
export const formulaBarotropic = defineBarotropic({
  name: 'formula',
  contract: 2,
  description: 'Any barotropic part, from its pressure, its energy or both',
  parameters: {
    pressure: { ...formula('in rho and v'), example: 'rho^2' },
    energy: formula('specific energy, in rho and v'),
    ...SHARED,
  },
  create: (statement) => statement,
});
