# yaml-language-server: $schema=../schema/case.schema.json
# The closure beside the list serves each case that has none of its own.
closure:
  hydro: { model: nasg, gamma: 1.4 }
cases:
  - name: cold collision
    left: { rho: 1, u: 1, ph: 0 }
    right: { rho: 1, u: -1, ph: 0 }
  - name: vacuum forms
    left: { rho: 1, u: -4, ph: 0.4 }
    right: { rho: 1, u: 4, ph: 0.4 }
  - name: shock tube with a covolume
    closure:
      hydro: { model: nasg, gamma: 1.4, b: 0.3 }
    left: { rho: 1, u: 0, ph: 1 }
    right: { rho: 0.125, u: 0, ph: 0.1 }
