/** What both parts of the Mie-Grüneisen model share. The examples are those of copper. */
export const REFERENCE_STATE = {
  rho0: { help: 'reference density', unit: 'density', above: 0, example: 8930 },
  Gamma0: { help: 'Grüneisen coefficient at rho0', unit: '1', above: 0, example: 1.99 },
} as const;

/** Us = c0 + s up. */
export const LINEAR_HUGONIOT = {
  c0: { help: 'bulk sound speed at rho0', unit: 'velocity', above: 0, example: 3940 },
  s: { help: 'slope dUs/dup', unit: '1', above: 0, example: 1.489 },
} as const;
