# yaml-language-server: $schema=../schema/case.schema.json
# Detonation products at 20 GPa expand into air. SI units.
left: { closure: { material: shyue-2001-products }, rho: 1840, u: 0, p: 2.0e10 }
right: { closure: { material: air }, rho: 1.225, u: 0, p: 101325 }
