/**
 * The operations of a program in C: for the vectors of x86 and of 64-bit ARM, and for any machine.
 *
 * Flags such as -fassociative-math let a compiler rewrite arithmetic. Clang shows few of them in a
 * macro, and some override its pragmas. So the compiler gets nothing to rewrite: a value is the bits
 * of a double in an integer, and each operation is assembly, or has operands that it cannot see.
 */
import type { Instruction } from '../elementary.js';

export type Helper = Exclude<Instruction, 'ifLess'> | 'less' | 'choose' | 'splat';
type Bitwise = 'splat' | 'abs' | 'toExponent' | 'fromExponent' | 'fraction';
/** `less` gives a mask of all ones or all zeros, which `choose` takes. */
type Machine = Record<Exclude<Helper, Bitwise>, string>;

const [ONE, TWO] = ['REAL a', 'REAL a, REAL b'];
/** A helper calls only earlier ones. */
const PARAMETERS: Record<Helper, string> = {
  splat: 'uint64_t a',
  abs: ONE,
  choose: 'REAL mask, REAL yes, REAL no',
  toExponent: ONE,
  fromExponent: TWO,
  fraction: TWO,
  add: TWO,
  sub: TWO,
  mul: TWO,
  div: TWO,
  sqrt: ONE,
  less: TWO,
  min: TWO,
  max: TWO,
};

/** GCC and Clang apply these operators to vectors as they do to numbers. */
const BITWISE: Record<Bitwise, string> = {
  splat: 'const REAL zero = {0}; return zero | a;',
  abs: 'return a & 0x7fffffffffffffffu;',
  toExponent: 'return a << 52;',
  fromExponent: 'return a >> 52 | b;',
  fraction: 'return (a & 0xfffffffffffffu) | b;',
};

const CHOOSE = 'return (mask & yes) | (~mask & no);';
const BY_COMPARISON = {
  choose: CHOOSE,
  min: 'return PREFIX_op_choose(PREFIX_op_less(b, a), b, a);',
  max: 'return PREFIX_op_choose(PREFIX_op_less(a, b), b, a);',
};

/** Volatile keeps the instruction between the two changes of the floating-point mode. */
const assembly = (text: string, output: string, inputs: string) =>
  `REAL r; __asm__ __volatile__("${text}" : "=${output}"(r) : ${inputs}); return r;`;

function x86(hasAvx: boolean): Machine {
  function asm(mnemonic: string, operands: string[], inputs: string): string {
    // AT&T's order of operands, then Intel's for -masm=intel.
    const orders = `{${[...operands].reverse().join(', ')}|${operands.join(', ')}}`;
    return assembly(`${hasAvx ? 'v' : ''}${mnemonic} ${orders}`, 'x', inputs);
  }
  const binary = (mnemonic: string, first = 'a', second = 'b') =>
    hasAvx
      ? asm(mnemonic, ['%0', '%1', '%2'], `"x"(${first}), "x"(${second})`)
      : asm(mnemonic, ['%0', '%2'], `"0"(${first}), "x"(${second})`);
  return {
    add: binary('addpd'),
    sub: binary('subpd'),
    mul: binary('mulpd'),
    div: binary('divpd'),
    sqrt: asm('sqrtpd', ['%0', '%1'], '"x"(a)'),
    less: binary('cmpltpd'),
    choose: hasAvx
      ? asm('blendvpd', ['%0', '%1', '%2', '%3'], '"x"(no), "x"(yes), "x"(mask)')
      : CHOOSE,
    min: binary('minpd', 'b', 'a'),
    max: binary('maxpd', 'b', 'a'),
  };
}

const neon = (mnemonic: string, first = 'a', second = 'b') =>
  assembly(`${mnemonic} %0.2d, %1.2d, %2.2d`, 'w', `"w"(${first}), "w"(${second})`);
const NEON: Machine = {
  add: neon('fadd'),
  sub: neon('fsub'),
  mul: neon('fmul'),
  div: neon('fdiv'),
  sqrt: assembly('fsqrt %0.2d, %1.2d', 'w', '"w"(a)'),
  less: neon('fcmgt', 'b', 'a'),
  // fmin and fmax treat NaN and the sign of zero in another way than the library.
  ...BY_COMPARISON,
};

/** `MACRO_OP_HIDE` makes a value unknown to the compiler, in a register where we know of one. */
const HIDING = `#if defined(__GNUC__)
#define MACRO_OP_HIDE(type, x, place) __asm__ __volatile__("" : place(x))
#else
#define MACRO_OP_HIDE(type, x, place) { volatile type copy = x; x = copy; }
#endif
#if defined(__SSE2_MATH__) && (defined(__x86_64__) || defined(__i386__))
#define MACRO_OP_PLACE "+x"
#elif defined(__aarch64__)
#define MACRO_OP_PLACE "+w"
#elif defined(__powerpc64__) && !defined(_SOFT_FLOAT)
#define MACRO_OP_PLACE "+d"
#elif defined(__riscv_d)
#define MACRO_OP_PLACE "+f"
#else
#define MACRO_OP_PLACE "+m"
#endif
static inline double PREFIX_op_double(REAL a) { double x; memcpy(&x, &a, 8); MACRO_OP_HIDE(double, x, MACRO_OP_PLACE); return x; }
static inline REAL PREFIX_op_bits(double x) { REAL a; memcpy(&a, &x, 8); return a; }
static inline int64_t PREFIX_op_integer(REAL a) { int64_t i; memcpy(&i, &a, 8); MACRO_OP_HIDE(int64_t, i, "+r"); return i; }
#undef MACRO_OP_HIDE
#undef MACRO_OP_PLACE`;

const inDoubles = (operator: string) =>
  `return PREFIX_op_bits(PREFIX_op_double(a) ${operator} PREFIX_op_double(b));`;
/** On POWER, Clang may replace even a lone division or root by an estimate. */
const neverEstimated = (text: string, operands: string[], elsewhere: string) => `
#if defined(__clang__) && defined(__powerpc64__) && defined(_ARCH_PPCSQ) && !defined(_SOFT_FLOAT)
  double r; __asm__("${text}" : "=d"(r) : ${operands.map((name) => `"d"(PREFIX_op_double(${name}))`).join(', ')}); return PREFIX_op_bits(r);
#else
  ${elsewhere}
#endif
`;
const PORTABLE: Machine = {
  add: inDoubles('+'),
  sub: inDoubles('-'),
  mul: inDoubles('*'),
  div: neverEstimated('fdiv %0, %1, %2', ['a', 'b'], inDoubles('/')),
  sqrt: neverEstimated('fsqrt %0, %1', ['a'], 'return PREFIX_op_bits(sqrt(PREFIX_op_double(a)));'),
  // In integers, since under -fno-honor-nans a comparison of doubles may hold for NaN.
  less: `
  const int64_t i = PREFIX_op_integer(a), j = PREFIX_op_integer(b), top = 0x7ff0000000000000;
  const int64_t x = i & 0x7fffffffffffffff, y = j & 0x7fffffffffffffff;
  return 0 - (REAL)((x <= top) & (y <= top) & ((i < 0 ? -x : x) < (j < 0 ? -y : y)));`,
  ...BY_COMPARISON,
};

/** The type `PREFIX_real`, which holds as many doubles as the machine takes, and its helpers. */
export function defineHelpers(prefix: string, used: ReadonlySet<Helper>): string {
  const [real, macro] = [`${prefix}_real`, prefix.toUpperCase()];
  const words: Record<string, string> = { REAL: real, PREFIX: prefix, MACRO: macro };
  const named = (code: string) => code.replace(/REAL|PREFIX|MACRO/g, (word) => words[word]!);
  const define = (bodies: Partial<Record<Helper, string>>) =>
    (Object.keys(PARAMETERS) as Helper[])
      .filter((name) => used.has(name) && name in bodies)
      .map(
        (name) =>
          `static inline ${real} ${prefix}_op_${name}(${named(PARAMETERS[name])}) { ${named(bodies[name]!)} }`,
      )
      .join('\n');
  return `/* Doubles are kept as bits, so that no floating-point flag can change what is computed. */
#if ${macro}_LANES > 1
typedef uint64_t ${real} __attribute__((__vector_size__(8 * ${macro}_LANES)));
#else
typedef uint64_t ${real};
#endif

${define(BITWISE)}
#if ${macro}_LANES == 1
${named(HIDING)}
${define(PORTABLE)}
#elif defined(__aarch64__)
${define(NEON)}
#elif defined(__AVX__)
${define(x86(true))}
#else
${define(x86(false))}
#endif`;
}
