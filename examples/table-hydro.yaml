# yaml-language-server: $schema=../schema/case.schema.json
# A shock tube in a tabulated fluid. `check` lists the loops of its coldest isotherms.
closure:
  hydro: { model: tabulated, file: tables/van-der-waals.csv }
left: { rho: 1, u: 0, p: 14 }
right: { rho: 0.25, u: 0, p: 2 }
