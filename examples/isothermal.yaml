# yaml-language-server: $schema=../schema/case.schema.json
# A barotropic fluid, p = a² rho. Its closure has no hydro law, and its states no pressure.
closure:
  barotropic: { model: formula, pressure: a^2*rho, constants: { a: 1 } }
left: { rho: 1, u: 0 }
right: { rho: 0.125, u: 0 }
