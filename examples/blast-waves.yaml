# yaml-language-server: $schema=../schema/case.schema.json
# The two blast waves of Woodward and Colella, between walls. Simulate to t = 0.038.
closure:
  hydro: { model: nasg, gamma: 1.4 }
domain: [0, 1]
boundaries: wall
pieces:
  - { until: 0.1, rho: 1, u: 0, p: 1000 }
  - { until: 0.9, rho: 1, u: 0, p: 0.01 }
  - { rho: 1, u: 0, p: 100 }
