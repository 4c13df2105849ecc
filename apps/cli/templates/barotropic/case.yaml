closure:
  hydro: { model: nasg, gamma: 1.4 }
  barotropic: { model: my-law, K: 0.1 }
left: { rho: 1, u: 0, ph: 1 }
right: { rho: 0.125, u: 0, ph: 0.1 }
