import { waveSpeedBounds } from '@ws/core';
import { createBatch, exportC, exportFortran } from '@ws/kernel';
import { expect, it } from 'vitest';
import { boundsFrom, driverFor, folderWith, STRICT } from './native.js';
import { CLOSURES, fillRandomly, largestDifference } from './samples.js';

const { CC = 'cc', CXX = 'c++', FC = 'gfortran' } = process.env;
const [[, paper], [, stiffened], [, products]] = CLOSURES;

const PAIRS = 100_003;

it.each(CLOSURES)(
  'the header for %s agrees with the library within 1e-12',
  async (_, left, rightClosure) => {
    const batch = await createBatch(left, { capacity: PAIRS, rightClosure, backend: 'scalar' });
    fillRandomly(batch);
    const invalid = batch.run();
    expect(invalid.length).toBeLessThan(PAIRS / 2);
    const run = folderWith({
      'bounds.h': exportC(left, { rightClosure }),
      'main.c': driverFor(PAIRS),
    });
    for (const compiler of [
      `${CC} -std=c99 -O2`,
      `${CC} -O3 -march=native -DWAVEBOUND_PORTABLE`,
      `${CXX} -x c++ -O3 -march=native`,
    ]) {
      run(`${compiler} ${STRICT} main.c -o main -lm`);
      const { found, expected, count } = boundsFrom(run, './main', batch);
      expect(largestDifference(found, expected), compiler).toBeLessThan(1e-12);
      expect(count).toBe(invalid.length);
    }
  },
);

const sod = (closure) =>
  waveSpeedBounds(closure, { rho: 1, u: 0, ph: 1 }, { rho: 0.125, u: 0, ph: 0.5 });
const call = (prefix) =>
  `{ double a, b; ${prefix}_bounds(1, 0, 1, 0.125, 0, 0.5, &a, &b); return b; }`;

it.each([`${CC} -std=c99`, `${CXX} -x c++ -std=c++11`, `${CXX} -x c++ -std=c++20 -O2`])(
  'serves several files, and several closures in one file, with %s',
  (compiler) => {
    const run = folderWith({
      'gas.h': exportC(paper, { prefix: 'gas' }),
      'jwl.h': exportC(products, { prefix: 'jwl' }),
      'unused.c': '#include "gas.h"\n',
      'other.c': `#include "gas.h"\ndouble other(void) ${call('gas')}\n`,
      'main.c': `#include <stdio.h>\n#include "gas.h"\n#include "jwl.h"\n#include "gas.h"
        double other(void);\nstatic double own(void) ${call('jwl')}
        int main(void) { printf("%.17g %.17g", other(), own()); return 0; }\n`,
    });
    run(`${compiler} ${STRICT} main.c other.c unused.c -o main -lm`);
    expect(`${run('./main')}`.split(' ').map(Number)).toEqual([
      sod(paper).lambda3,
      sod(products).lambda3,
    ]);
  },
);

it('does not compile with two closures under one prefix', () => {
  const run = folderWith({
    'a.h': exportC(paper),
    'b.h': exportC(stiffened),
    'both.c': '#include "a.h"\n#include "b.h"\n',
  });
  expect(() => run(`${CC} -c both.c`)).toThrow(/redefinition/);
});

it.each([
  [`${CC} -x c`, '-O0'],
  [`${CXX} -x c++`, '-O0'],
  ['gcc -x c -Ofast -march=native -flto', '-Ofast -march=native -flto'],
  ['clang -x c -funsafe-math-optimizations -fno-honor-nans', '-ffpe-trap=invalid,zero,overflow'],
])('is called from Fortran when compiled by %s, and the caller with %s', (compiler, flags) => {
  const prefix = 'the_longest_prefix_that_is_taken';
  const run = folderWith({
    'bounds.h': exportC(products, { prefix }),
    'module.f90': exportFortran({ prefix }),
    'main.f90': `program main
      use, intrinsic :: iso_c_binding
      use ${prefix}_interface
      real(c_double) :: a, b, low(2), high(2), zero(2) = 0, one(2) = 1
      integer(c_size_t) :: invalid
      call ${prefix}_bounds(1d0, 0d0, 1d0, 0.125d0, 0d0, 0.5d0, a, b)
      invalid = ${prefix}_bounds_array(2_c_size_t, one, zero, one, &
        [-1d0, 0.125d0], zero, one / 2, low, high)
      print '(4es26.17, i3)', a, b, high, invalid
    end program\n`,
  });
  run(`${compiler} ${STRICT} -O3 -D${prefix.toUpperCase()}_EXTERN -c bounds.h -o bounds.o`);
  run(
    `${FC} ${flags} -std=f2003 -Wall -Wextra -pedantic -Werror module.f90 main.f90 bounds.o -o main`,
  );
  const { lambda1, lambda3 } = sod(products);
  expect(`${run('./main')}`.trim().split(/\s+/).map(Number)).toEqual([
    lambda1,
    lambda3,
    Infinity,
    lambda3,
    1,
  ]);
});
