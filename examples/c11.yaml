# yaml-language-server: $schema=../schema/case.schema.json
# Case C11 of Favrie and Maier: the right wave is an expansive shock with a fan behind it.
closure:
  hydro: { model: nasg, gamma: 1.4 }
  barotropic: { model: bump, c0: 0.1, rho0: 1, epsilon: 0.01 }
left: { rho: 0.5, u: 0.517362, ph: 0.3 }
right: { rho: 1.2, u: 0.926837, ph: 1 }
