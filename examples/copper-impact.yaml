# yaml-language-server: $schema=../schema/case.schema.json
# A copper plate hits another at 2 km/s. The shock runs at 3940 + 1.489 · 1000 = 5429 m/s.
closure: { material: copper-usup }
left: { rho: 8930, u: 2000, ph: 0 }
right: { rho: 8930, u: 0, ph: 0 }
