/** The keys of a case file, for both the loader and the schema. */
export const IGNORED_KEYS = ['name', 'source', 'expected', '$schema'] as const;
const SETUP_KEYS = ['pieces', 'profile', 'domain', 'boundaries'] as const;
export const CASE_KEYS = ['closure', 'left', 'right', ...SETUP_KEYS] as const;
export const BOUNDARIES = ['outflow', 'wall', 'periodic'] as const;
export const CLOSURE_KEYS = ['hydro', 'barotropic', 'material'] as const;
export const THERMAL_KEYS = ['ph', 'p', 'e', 'T'] as const;
export const STATE_VALUES = ['rho', 'u', ...THERMAL_KEYS] as const;
