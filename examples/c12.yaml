# yaml-language-server: $schema=../schema/case.schema.json
# Case C12 of Favrie and Maier: both waves are composite, S+R† and R+S†.
closure:
  hydro: { model: nasg, gamma: 1.4 }
  barotropic: { model: bump, c0: 0.1, rho0: 1, epsilon: 0.01 }
left: { rho: 0.95, u: 0.522434, ph: 0.7 }
right: { rho: 1.7, u: 0.39206, ph: 1.4 }
