export const referenceDensity = (example: number) =>
  ({ help: 'reference density', unit: 'density', above: 0, example }) as const;

/** The examples are those of copper. */
export const ELASTIC = {
  K0: { help: 'bulk modulus at rho0', unit: 'pressure', above: 0, example: 1.3341e11 },
  K0Prime: { help: 'dK/dp at rho0', unit: '1', above: 0, example: 5.37 },
  rho0: referenceDensity(8933.8),
} as const;
