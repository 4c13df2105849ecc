# yaml-language-server: $schema=../schema/case.schema.json
# A gas that expands into a vacuum. `exact` solves it; the bounds need rho > 0.
closure:
  hydro: { model: nasg, gamma: 1.4 }
left: { rho: 1, u: 0, p: 1 }
right: { rho: 0 }
