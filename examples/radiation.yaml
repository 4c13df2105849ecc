# yaml-language-server: $schema=../schema/case.schema.json
# A monatomic gas in equilibrium with radiation. The law and the states are given in the temperature.
closure:
  hydro:
    model: formula
    pressure: rho*R*T + a*T^4/3
    energy: 1.5*R*T + a*T^4*v
    constants: { R: 1, a: 0.3 }
left: { rho: 1, u: 0, T: 2 }
right: { rho: 0.125, u: 0, T: 0.8 }
