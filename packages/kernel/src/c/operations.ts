/** The operations of a program in C: for AVX2, for SSE2, and for any machine. */
import type { Instruction } from '../elementary.js';

/** GCC and Clang apply these to vectors as they do to numbers. */
export const OPERATORS = { add: '+', sub: '-', mul: '*', div: '/' } as const;

export type Helper = Exclude<Instruction, keyof typeof OPERATORS> | 'splat';
type Bodies = Record<Helper, string>;

const PARAMETERS: Bodies = {
  splat: 'double a',
  min: 'REAL a, REAL b',
  max: 'REAL a, REAL b',
  abs: 'REAL a',
  sqrt: 'REAL a',
  ifLess: 'REAL a, REAL b, REAL yes, REAL no',
  toExponent: 'REAL a',
  fromExponent: 'REAL a, REAL b',
  fraction: 'REAL a, REAL b',
};

/** Intrinsics, since a compiler will not vectorise sqrt() while it may have to set errno. */
function intrinsics(mm: string, bits: number, ifLess: string): Bodies {
  const integer = `${mm}_castpd_si${bits}(a)`;
  const real = (value: string) => `${mm}_castsi${bits}_pd(${value})`;
  return {
    splat: `return ${mm}_set1_pd(a);`,
    min: `return ${mm}_min_pd(b, a);`,
    max: `return ${mm}_max_pd(b, a);`,
    abs: `return ${mm}_andnot_pd(${mm}_set1_pd(-0.0), a);`,
    sqrt: `return ${mm}_sqrt_pd(a);`,
    ifLess,
    toExponent: `return ${real(`${mm}_slli_epi64(${integer}, 52)`)};`,
    fromExponent: `return ${mm}_or_pd(${real(`${mm}_srli_epi64(${integer}, 52)`)}, b);`,
    fraction: `return ${mm}_or_pd(${real(`${mm}_srli_epi64(${mm}_slli_epi64(${integer}, 12), 12)`)}, b);`,
  };
}

const AVX2 = intrinsics(
  '_mm256',
  256,
  'return _mm256_blendv_pd(no, yes, _mm256_cmp_pd(a, b, _CMP_LT_OQ));',
);
const SSE2 = intrinsics(
  '_mm',
  128,
  'a = _mm_cmplt_pd(a, b); return _mm_or_pd(_mm_and_pd(a, yes), _mm_andnot_pd(a, no));',
);
const withBits = (value: string) =>
  `uint64_t i, j; memcpy(&i, &a, 8); memcpy(&j, &b, 8); i = ${value}; memcpy(&a, &i, 8); return a;`;
const PORTABLE: Bodies = {
  splat: 'return a;',
  min: 'return b < a ? b : a;',
  max: 'return a < b ? b : a;',
  abs: 'return fabs(a);',
  sqrt: 'return sqrt(a);',
  ifLess: 'return a < b ? yes : no;',
  toExponent: 'uint64_t i; memcpy(&i, &a, 8); i <<= 52; memcpy(&a, &i, 8); return a;',
  fromExponent: withBits('i >> 52 | j'),
  fraction: withBits('i << 12 >> 12 | j'),
};

/** The type `PREFIX_real`, which holds as many doubles as the machine takes, and its helpers. */
export function defineHelpers(prefix: string, used: ReadonlySet<string>): string {
  const [real, macro] = [`${prefix}_real`, prefix.toUpperCase()];
  const define = (type: string, bodies: Bodies) =>
    [
      `typedef ${type} ${real};`,
      ...(Object.keys(PARAMETERS) as Helper[])
        .filter((name) => used.has(name))
        .map((name) => {
          const parameters = PARAMETERS[name].replaceAll('REAL', real);
          return `static inline ${real} ${prefix}_op_${name}(${parameters}) { ${bodies[name]} }`;
        }),
    ].join('\n');
  return `#if ${macro}_LANES == 4
${define('__m256d', AVX2)}
#elif ${macro}_LANES == 2
${define('__m128d', SSE2)}
#else
${define('double', PORTABLE)}
#endif`;
}
