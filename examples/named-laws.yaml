# yaml-language-server: $schema=../schema/case.schema.json
# One problem for each named law. The presets are in SI units.
cases:
  - name: expansive shock in a dense gas, in reduced units
    closure: { hydro: { model: van-der-waals, gamma: 1.0125, a: 3, b: 0.3333 } }
    left: { rho: 0.879, u: 0, p: 1.09 }
    right: { rho: 0.562, u: 0, p: 0.885 }
  - name: transcritical nitrogen, Peng-Robinson
    closure: { material: nitrogen-pr }
    left: { rho: 800, u: 0, p: 6e7 }
    right: { rho: 80, u: 0, p: 6e6 }
  - name: transcritical nitrogen, Soave-Redlich-Kwong
    closure: { material: nitrogen-srk }
    left: { rho: 800, u: 0, p: 6e7 }
    right: { rho: 80, u: 0, p: 6e6 }
  - name: hard spheres
    closure: { hydro: { model: carnahan-starling, gamma: 1.6667, b: 0.1 } }
    left: { rho: 4, u: 0, p: 30 }
    right: { rho: 1, u: 0, p: 1 }
  - name: gas and radiation
    closure: { material: monatomic-radiation }
    left: { rho: 0.01, u: 0, T: 1.5e6 }
    right: { rho: 0.01, u: 0, T: 3e5 }
  - name: products against their explosive
    left: { rho: 2500, u: 0, p: 3e10, closure: { material: products-davis } }
    right: { rho: 1890, u: 0, p: 1e5, closure: { material: explosive-davis } }
  - name: copper impact, simple MACAW
    closure: { material: copper-macaw }
    left: { rho: 8952, u: 1000, p: 1e9 }
    right: { rho: 8952, u: -1000, p: 1e9 }
  - name: copper in tension
    closure: { material: copper-mg, hydro: { tension: linear } }
    left: { rho: 8960, u: -100, p: 0 }
    right: { rho: 8960, u: 100, p: 0 }
  - name: iron strikes granite
    left: { rho: 7800, u: 10000, e: 0, closure: { material: iron-tillotson } }
    right: { rho: 2680, u: 0, e: 0, closure: { material: granite-tillotson } }
