/*
 * The benchmarks' unit B: the two-rarefaction estimate of the wave speeds for an ideal gas,
 * with two powers and four square roots for each pair.
 * Usage: two-rarefaction GAMMA PAIRS PASSES, with six columns of doubles on standard input.
 * Prints the nanoseconds per pair of the fastest pass, and a sum of the results.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static inline double positive_part(double x) { return 0.5 * (x + fabs(x)); }

__attribute__((noinline)) static void estimate(double gamma, int n, const double *in, double *out) {
  const double *rhoL = in, *uL = in + n, *pL = in + 2 * n;
  const double *rhoR = in + 3 * n, *uR = in + 4 * n, *pR = in + 5 * n;
  const double z = (gamma - 1) / (2 * gamma), inverse_z = 1 / z, k = (gamma + 1) / (2 * gamma);
  for (int i = 0; i < n; i++) {
    const double aL = sqrt(gamma * pL[i] / rhoL[i]), aR = sqrt(gamma * pR[i] / rhoR[i]);
    const double room = positive_part(aL + aR - 0.5 * (gamma - 1) * (uR[i] - uL[i]));
    const double p = pR[i] * pow(room / (aL * pow(pL[i] / pR[i], -z) + aR), inverse_z);
    out[i] = uL[i] - aL * sqrt(1 + k * positive_part(p / pL[i] - 1));
    out[n + i] = uR[i] + aR * sqrt(1 + k * positive_part(p / pR[i] - 1));
  }
}

static double nanoseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return 1e9 * now.tv_sec + now.tv_nsec;
}

int main(int argc, char **argv) {
  if (argc != 4) return 2;
  const int n = atoi(argv[2]), passes = atoi(argv[3]);
  double *data = malloc(8 * n * sizeof(double));
  if (!data || fread(data, sizeof(double), 6 * n, stdin) != (size_t)(6 * n)) return 2;

  double best = INFINITY, sum = 0;
  for (int pass = 0; pass < passes; pass++) {
    const double start = nanoseconds();
    estimate(atof(argv[1]), n, data, data + 6 * n);
    best = fmin(best, (nanoseconds() - start) / n);
    sum += data[6 * n + pass % (2 * n)];
  }
  printf("%g %g\n", best, sum);
  return 0;
}
