# yaml-language-server: $schema=../schema/case.schema.json
# Cases C1-C12 of Favrie and Maier, whose waves are anomalous or composite.
closure:
  hydro: { model: nasg, gamma: 1.4 }
  barotropic: { model: bump, c0: 0.1, rho0: 1, epsilon: 0.01 }
cases:
  - name: C1
    left: { rho: 0.7, u: 0.759793, ph: 0.8 }
    right: { rho: 1.25, u: 0.324946, ph: 1 }
  - name: C2
    left: { rho: 1.5, u: 0.139109, ph: 1 }
    right: { rho: 1.05, u: -0.334366, ph: 1 }
  - name: C3
    left: { rho: 0.9, u: -0.27341, ph: 2.5 }
    right: { rho: 1.25, u: 0.324946, ph: 1 }
  - name: C4
    left: { rho: 1.8, u: -0.289923, ph: 1.75 }
    right: { rho: 1.05, u: -0.334366, ph: 1 }
  - name: C5
    left: { rho: 1.2, u: -0.268028, ph: 1 }
    right: { rho: 1.28, u: 0.359416, ph: 1.1 }
  - name: C6
    left: { rho: 1.03, u: 0.399106, ph: 0.9 }
    right: { rho: 1.06, u: -0.272185, ph: 1 }
  - name: C7
    left: { rho: 0.95, u: 0.60589, ph: 1 }
    right: { rho: 1.45, u: -0.448205, ph: 0.6 }
  - name: C8
    left: { rho: 1.05, u: 0.650388, ph: 1 }
    right: { rho: 1.5, u: -0.534831, ph: 0.8 }
  - name: C9
    left: { rho: 0.95, u: 0.534021, ph: 1 }
    right: { rho: 0.95, u: -0.534021, ph: 1 }
  - name: C10
    left: { rho: 0.95, u: 0.944406, ph: 1 }
    right: { rho: 1.55, u: -0.52673, ph: 0.9 }
  - name: C11
    left: { rho: 0.5, u: 0.517362, ph: 0.3 }
    right: { rho: 1.2, u: 0.926837, ph: 1 }
  - name: C12
    left: { rho: 0.95, u: 0.522434, ph: 0.7 }
    right: { rho: 1.7, u: 0.39206, ph: 1.4 }
