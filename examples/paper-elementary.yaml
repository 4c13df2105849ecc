# yaml-language-server: $schema=../schema/case.schema.json
# Cases E1-E10 of Favrie and Maier, at c0 = 0. `wavebound paper` also runs them with a weak bump.
closure:
  hydro: { model: nasg, gamma: 1.4 }
cases:
  - name: E1
    left: { rho: 1, u: 0, ph: 0.0666667 }
    right: { rho: 0.001, u: 0, ph: 6.66667e-11 }
  - name: E2
    left: { rho: 1, u: 0, ph: 1 }
    right: { rho: 0.125, u: 0, ph: 0.1 }
  - name: E3
    left: { rho: 0.445, u: 0.698, ph: 3.528 }
    right: { rho: 0.5, u: 0, ph: 0.571 }
  - name: E4
    left: { rho: 1, u: 10, ph: 1000 }
    right: { rho: 1, u: 10, ph: 0.01 }
  - name: E5
    left: { rho: 1, u: 0.02, ph: 1 }
    right: { rho: 1, u: -0.02, ph: 1 }
  - name: E6
    left: { rho: 2, u: 1, ph: 1 }
    right: { rho: 1, u: -1, ph: 10 }
  - name: E7
    left: { rho: 10, u: 0.5, ph: 0.1 }
    right: { rho: 2, u: -0.5, ph: 10 }
  - name: E8
    left: { rho: 5, u: 0.25, ph: 0.1 }
    right: { rho: 2, u: -0.25, ph: 1 }
  - name: E9
    left: { rho: 0.02, u: -0.25, ph: 10 }
    right: { rho: 0.02, u: 0.25, ph: 10 }
  - name: E10
    left: { rho: 1, u: -0.25, ph: 10 }
    right: { rho: 10, u: 0.25, ph: 10 }
