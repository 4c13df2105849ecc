/*
 * Times an exported header. Usage: exported PAIRS PASSES, with six columns of doubles on standard
 * input. Prints the nanoseconds per pair of the fastest pass of the array and the scalar form.
 */
#include "exported.h"
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double seconds(void) { return (double)clock() / CLOCKS_PER_SEC; }

int main(int argc, char **argv) {
  const size_t n = argc == 3 ? (size_t)atoi(argv[1]) : 0;
  double *in = malloc(8 * n * sizeof(double)), best[2] = {INFINITY, INFINITY};
  if (n == 0 || !in || fread(in, sizeof(double), 6 * n, stdin) != 6 * n) return 2;
  const double *rhoL = in, *uL = in + n, *phL = in + 2 * n;
  const double *rhoR = in + 3 * n, *uR = in + 4 * n, *phR = in + 5 * n;
  double *lambda1 = in + 6 * n, *lambda3 = in + 7 * n, sum = 0;

  for (int pass = 0; pass < atoi(argv[2]); pass++) {
    const double start = seconds();
    wavebound_bounds_array(n, rhoL, uL, phL, rhoR, uR, phR, lambda1, lambda3);
    sum += lambda1[pass % n] + lambda3[pass % n];
    const double middle = seconds();
    for (size_t i = 0; i < n; i++)
      wavebound_bounds(rhoL[i], uL[i], phL[i], rhoR[i], uR[i], phR[i], lambda1 + i, lambda3 + i);
    sum += lambda1[pass % n] + lambda3[pass % n];
    best[0] = fmin(best[0], middle - start);
    best[1] = fmin(best[1], seconds() - middle);
  }
  printf("%g %g %g\n", 1e9 * best[0] / n, 1e9 * best[1] / n, sum);
  return 0;
}
