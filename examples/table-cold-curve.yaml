# yaml-language-server: $schema=../schema/case.schema.json
# An impact, with a cold curve from noisy points. The table has units, so everything is in SI.
closure:
  hydro: { model: nasg, gamma: 3 }
  barotropic: { model: tabulated, file: tables/noisy-curve.csv, fit: monotone }
left: { rho: 8900, u: 1000, ph: 1e9 }
right: { rho: 8900, u: 0, ph: 1e9 }
