# yaml-language-server: $schema=../schema/case.schema.json
# A pulse of pressure on a ring, from a CSV profile. It splits and steepens; simulate to t = 0.3.
closure:
  hydro: { model: nasg, gamma: 1.4 }
  barotropic: { model: bump, c0: 0.1, rho0: 1, epsilon: 0.01 }
boundaries: periodic
profile: pulse.csv
