/** What both parts of the Mie-Grüneisen model share. The examples are those of copper. */
export const REFERENCE_STATE = {
  rho0: { help: 'reference density', unit: 'density', above: 0, example: 8930 },
  Gamma0: { help: 'Grüneisen coefficient at rho0', unit: '1', above: 0, example: 1.99 },
} as const;
