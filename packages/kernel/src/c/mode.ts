/**
 * `PREFIX_op_enter` sets the default floating-point mode, and `PREFIX_op_leave` restores the caller's.
 * Linking with -ffast-math makes a whole process flush subnormal numbers to zero, which no macro
 * can show. The same switch covers directed rounding and traps.
 */
export function defineMode(prefix: string): string {
  const mode = `${prefix}_op_mode`;
  const define = (type: string, enter: string, leave: string) => `typedef ${type} ${mode};
static inline void ${prefix}_op_enter(${mode} *saved) { ${enter} }
static inline void ${prefix}_op_leave(const ${mode} *saved) { ${leave} }`;
  // The lowest six bits of MXCSR are status flags. Loading it is slow, and seldom needed.
  const loadIfChanged = (value: string) =>
    `if ((*saved & ~0x3fu) != 0x1f80u) __asm__ __volatile__("ldmxcsr %0" : : "m"(${value}));`;
  return `/* Rounding to nearest, with subnormal numbers and without traps, for the length of a call. */
#if defined(__GNUC__) && defined(__aarch64__)
${define(
  'uint64_t',
  `
  __asm__ __volatile__("mrs %0, fpcr" : "=r"(*saved));
  if (*saved) __asm__ __volatile__("msr fpcr, xzr");`,
  'if (*saved) __asm__ __volatile__("msr fpcr, %0" : : "r"(*saved));',
)}
#elif defined(__GNUC__) && defined(__SSE2__) && (defined(__x86_64__) || defined(__i386__))
${define(
  'uint32_t',
  `
  static const uint32_t standard = 0x1f80u;
  __asm__ __volatile__("stmxcsr %0" : "=m"(*saved));
  ${loadIfChanged('standard')}`,
  loadIfChanged('*saved'),
)}
#else
#include <fenv.h>
${define('fenv_t', 'fegetenv(saved); fesetenv(FE_DFL_ENV);', 'fesetenv(saved);')}
#endif`;
}
