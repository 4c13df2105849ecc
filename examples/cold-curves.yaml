# yaml-language-server: $schema=../schema/case.schema.json
# One case for each cold curve. SI units.
cases:
  - name: Vinet, copper on aluminium
    left: { closure: { material: copper-vinet }, rho: 8933.8, u: 1000, ph: 0 }
    right: { closure: { material: aluminium-vinet }, rho: 2698.4, u: 0, ph: 0 }
  - name: Birch-Murnaghan, release of MgO
    closure: { material: mgo-bm3 }
    left: { rho: 4200, u: 0, ph: 1.0e9 }
    right: { rho: 3583.8, u: 0, p: 1.0e5 }
  - name: Cochran-Chan, nitromethane pulled past its spinodal
    closure: { material: nitromethane, barotropic: { belowSpinodal: flat } }
    left: { rho: 1134, u: -400, p: 1.0e5 }
    right: { rho: 1134, u: 400, p: 1.0e5 }
  - name: Tait, water hammer
    closure:
      hydro: { model: gruneisen, rho0: 1000, Gamma0: 0.5 }
      barotropic: { model: tait, B: 3.0e8, n: 7, rho0: 1000 }
    left: { rho: 1000, u: 10, p: 1.0e5 }
    right: { rho: 1000, u: 0, p: 1.0e5 }
  - name: Polytrope, a gas with magnetic pressure
    closure:
      hydro: { model: nasg, gamma: 1.4 }
      barotropic: { model: polytrope, K: 5.0e4, gamma: 2 }
    left: { rho: 1, u: 0, ph: 1.0e5 }
    right: { rho: 0.125, u: 0, ph: 1.0e4 }
