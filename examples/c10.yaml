# yaml-language-server: $schema=../schema/case.schema.json
# An ideal gas with a bump in its sound speed, which makes the closure nonconvex.
closure:
  hydro: { model: nasg, gamma: 1.4 }
  barotropic: { model: bump, c0: 0.1, rho0: 1, epsilon: 0.01 }
left: { rho: 0.95, u: 0.944406, ph: 1 }
right: { rho: 1.55, u: -0.52673, ph: 0.9 }
