closure:
  hydro: { model: my-law, gamma: 1.4 }
left: { rho: 1, u: 0, ph: 1 }
right: { rho: 0.125, u: 0, ph: 0.1 }
