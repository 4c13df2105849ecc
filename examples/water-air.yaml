# yaml-language-server: $schema=../schema/case.schema.json
# Two materials, in SI units: water at 1 GPa, as a stiffened gas, against air.
left:
  closure:
    hydro: { model: nasg, gamma: 4.4, pInf: 6e8 }
  rho: 1000
  u: 0
  p: 1e9
right:
  closure:
    hydro: { model: nasg, gamma: 1.4 }
  rho: 50
  u: 0
  p: 1e5
