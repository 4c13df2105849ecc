// No floating-point flag may change a bit of a result. WebAssembly does the same operations.
import { spawnSync } from 'node:child_process';
import { createBatch, exportC } from '@ws/kernel';
import { describe, expect, it } from 'vitest';
import { boundsFrom, driverFor, folderWith, STRICT } from './native.js';
import { CLOSURES, fillRandomly } from './samples.js';

const PAIRS = 4003;
const closure = (wanted) => CLOSURES.find(([name]) => name === wanted)[1];
/** Between them they have exp, log and a domain with ends. */
const [left, rightClosure] = [closure('JWL'), closure('Us-Up')];
const FILES = { 'bounds.h': exportC(left, { rightClosure }), 'main.c': driverFor(PAIRS) };

const batch = await createBatch(left, { capacity: PAIRS, rightClosure });
fillRandomly(batch);
// Subnormal numbers: flushed to zero, the first state would be refused and the second accepted.
batch.rhoL[100] = batch.phL[100] = 1e-308;
batch.phL[101] = -1e-320;
const invalid = batch.run().length;

const isX86 = process.arch === 'x64';
const NATIVE = isX86 ? '-march=native' : '';
const PORTABLE = `${NATIVE} -DWAVEBOUND_PORTABLE`;

function expectBitsOfBatch(run, program, message) {
  const { found, expected, count } = boundsFrom(run, program, batch);
  const wrong = expected.filter((value, i) => !Object.is(value, found[i])).length;
  expect({ wrong, count }, message).toEqual({ wrong: 0, count: invalid });
}

function expectSameBits(compiler, program = './main') {
  const run = folderWith(FILES);
  run(`${compiler} ${STRICT} main.c -o main -lm`);
  expectBitsOfBatch(run, program, compiler);
}

function expectStop(compiler) {
  expect(() => folderWith(FILES)(`${compiler} -c main.c`)).toThrow(/needs IEEE doubles/);
}

/** Compiler, flags, and whether the portable code stops the build. */
const FLAGS = [
  ['gcc', '-O3 -ffast-math -flto', 'stops'],
  ['gcc', '-funsafe-math-optimizations', 'stops'],
  ['gcc', '-ffinite-math-only', 'stops'],
  ['gcc', '-freciprocal-math -fno-signed-zeros -fno-trapping-math -ffp-contract=fast'],
  ['gcc', '-fsingle-precision-constant'],
  ...(isX86 ? [['gcc', '-mfpmath=387 -masm=intel', 'stops']] : []),
  ['clang', '-O3 -ffast-math', 'stops'],
  ['clang', '-funsafe-math-optimizations'],
  ['clang', '-ffast-math -fno-finite-math-only'],
  ['clang', '-fassociative-math -freciprocal-math -fno-signed-zeros -fapprox-func'],
  ['clang', '-fno-honor-nans'],
  ['clang', '-fno-honor-infinities'],
  ['clang', '-ffp-contract=fast'],
];

it.each(FLAGS)('%s %s', (name, flags, portable) => {
  const cxx = `${name === 'gcc' ? 'g++' : 'clang++'} -x c++`;
  expectSameBits(`${name} -O2 ${flags}`);
  // The intrinsics come first, and so take the caller's flags.
  expectSameBits(`${cxx} -O2 ${NATIVE} ${isX86 ? '-include emmintrin.h' : ''} ${flags}`);
  (portable === 'stops' ? expectStop : expectSameBits)(`${name} -O2 ${PORTABLE} ${flags}`);
});

it('needs no extension of GNU C', () => {
  expectSameBits(
    `clang -O2 ${NATIVE} -fgnuc-version=0 -funsafe-math-optimizations -fno-honor-nans`,
  );
});

const hasEmulator = ['aarch64-linux-gnu-gcc', 'qemu-aarch64'].every(
  (tool) => spawnSync(tool, ['--version']).status === 0,
);
it
  .runIf(hasEmulator)
  .each([
    'aarch64-linux-gnu-gcc -ffast-math -mlow-precision-div',
    'clang --target=aarch64-linux-gnu -ffast-math',
    'clang --target=aarch64-linux-gnu -funsafe-math-optimizations -fno-honor-nans -DWAVEBOUND_PORTABLE',
  ])('on ARM: %s', (compiler) => {
  expectSameBits(`${compiler} -O2 -static`, 'qemu-aarch64 ./main');
});

describe.each(['gcc', 'clang', 'clang -fgnuc-version=0'])('with %s', (compiler) => {
  it("rounds to nearest in a call, and gives the caller's mode back", () => {
    const run = folderWith({
      ...FILES,
      'mode.c': `#include <fenv.h>
        #include <stdlib.h>
        static volatile double tiny = 1e-308, one = 1;
        __attribute__((constructor)) static void before(void) { fesetround(FE_UPWARD); }
        __attribute__((destructor)) static void after(void) {
          if (one + 1e-30 == 1 || tiny * 0.5 != 0) abort();
        }\n`,
    });
    run(`${compiler} -O2 -c main.c mode.c`);
    // Linking with this flag makes the whole process flush subnormal numbers to zero.
    run('gcc -ffast-math main.o mode.o -o main -lm');
    expectBitsOfBatch(run, './main', compiler);
  });

  it("leaves the caller's own code to the caller's flags", () => {
    const own = 'double own(double a, double b) { return (a + b) - b + a * b / 3; }\n';
    const run = folderWith({ ...FILES, 'own.c': own });
    const code = (flags) => `${run(`${compiler} -O2 ${NATIVE} ${flags} -S own.c -o -`)}`;
    const body = (text) => text.replace(/^\.LF[BE]\d+:\n/gm, '');
    const fast = '-funsafe-math-optimizations -ffp-contract=fast';
    expect(body(code(`${fast} -include bounds.h`))).toBe(body(code(fast)));
    expect(body(code(fast))).not.toBe(body(code('')));
  });
});
