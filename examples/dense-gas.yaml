# yaml-language-server: $schema=../schema/case.schema.json
# A van der Waals gas of heavy molecules, in units of its critical point. It is not convex here.
closure:
  hydro:
    model: formula
    pressure: (gamma - 1)*(e + a*rho)/free - a*rho^2
    where: { free: v - b }
    constants: { gamma: 1.0125, a: 3, b: 0.3333 }
    domain: { rho: [0, 1/b] }
left: { rho: 0.879, u: 0, p: 1.09 }
right: { rho: 0.562, u: 0, p: 0.885 }
