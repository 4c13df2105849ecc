# yaml-language-server: $schema=../schema/case.schema.json
# Sod's shock tube.
closure:
  hydro: { model: nasg, gamma: 1.4 }
left: { rho: 1, u: 0, p: 1 }
right: { rho: 0.125, u: 0, p: 0.1 }
