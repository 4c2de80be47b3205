/*
 * The kernel's algorithm in C, on the standard trade, in double precision or with -DSINGLE in single. It has the same
 * passes, polynomials, chunks and unrolling, in GCC's vector types. Prints price, standard error, paths and nanoseconds.
 */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <time.h>

#include "polynomials.h" /* Written by the benchmark from the Java kernel's coefficients. */

#ifdef __AVX512F__
enum { BYTES = 64, UNROLL = 4 };
#else
enum { BYTES = 32, UNROLL = 2 };
#endif

#ifdef SINGLE
typedef float real;
typedef uint32_t word;
#else
typedef double real;
typedef uint64_t word;
#endif

typedef real reals __attribute__((vector_size(BYTES)));
typedef word words __attribute__((vector_size(BYTES)));
typedef uint64_t longs __attribute__((vector_size(BYTES)));

enum { FIXINGS = 252, ROW = 128, BLOCKS = 1024, CHUNK = 128 / sizeof(real), WIDTH = BYTES / sizeof(real), VECTORS = ROW / WIDTH };
static const double SPOT = 100, STRIKE = 100, RATE = 0.05, VOL = 0.3;
static const uint64_t GOLDEN = 0x9e3779b97f4a7c15ULL;

static reals normals[CHUNK * VECTORS], up[VECTORS], down[VECTORS], proxy[VECTORS];

/* Each step has its own coefficients, as in the kernel, though here all are alike. */
static struct step {
  real power[8], weight, loading;
} steps[FIXINGS];

#define R(constant) ((real)(constant))
#define MIX(z) (z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9ULL, z = (z ^ z >> 27) * 0x94d049bb133111ebULL, z ^ z >> 31)

static inline reals root(reals x) {
  for (int lane = 0; lane < WIDTH; lane++) x[lane] = sizeof(real) == 4 ? sqrtf(x[lane]) : sqrt(x[lane]);
  return x;
}

/* Fills `half` vectors with radii's uniforms and as many with turns. Returns the state after the last draw. */
static uint64_t uniforms(uint64_t state, int half) {
  longs counter;
  for (int lane = 0; lane < BYTES / 8; lane++) counter[lane] = state + (lane + 1) * GOLDEN;
#ifdef SINGLE
  uint64_t other = ~state;
  word twist = (MIX(other) & 0x7fffff) | 0x3f800000;
#endif
  for (int i = 0; i < half; i++, counter += BYTES / 8 * GOLDEN) {
    longs z = counter;
    words bits = (words)MIX(z);
#ifdef SINGLE
    normals[i] = (reals)((bits & 0x7fffff) | 0x3f800000) - R(1 - 0x1p-24);
    normals[half + i] = (reals)(bits >> 9 ^ twist) - R(1.5);
#else
    normals[i] = (reals)((bits & 0xffffffffffULL) | 0x40b0000000000000ULL) - (0x1p12 - 0x1p-41);
    normals[half + i] = (reals)(bits >> 40 | 0x41b0000000000000ULL) - (0x1p28 + 0.5);
#endif
  }
  return counter[0] - GOLDEN;
}

static inline void rotate(reals radius, reals *first, reals *second) {
  reals turn = *second, y = turn * turn;
#ifdef SINGLE
  reals sine = (((R(SINGLE_SIN_3) * y + R(SINGLE_SIN_2)) * y + R(SINGLE_SIN_1)) * y + R(SINGLE_SIN_0)) * turn;
  reals cosine =
      (((R(SINGLE_COS_4) * y + R(SINGLE_COS_3)) * y + R(SINGLE_COS_2)) * y + R(SINGLE_COS_1)) * y + R(SINGLE_COS_0);
  *first = (sine * sine + R(SINGLE_MINUS_ONE)) * radius;
#else
  reals sine = (((((SIN_5 * y + SIN_4) * y + SIN_3) * y + SIN_2) * y + SIN_1) * y + SIN_0) * turn;
  reals cosine = ((((COS_5 * y + COS_4) * y + COS_3) * y + COS_2) * y + COS_1) * y + COS_0;
  *first = (sine * sine - 1) * radius;
#endif
  *second = cosine * radius * sine;
}

#ifdef SINGLE
static void box_muller(int half) {
  for (int i = 0; i < half; i++) {
    words bits = (words)normals[i];
    reals f = (reals)((bits & 0x7fffff) | 0x3f800000) - 2, whole = R(0x1p23 + 126) - (reals)(bits >> 23 | 0x4b000000);
    reals high = ((R(SINGLE_LOG_6) * f + R(SINGLE_LOG_5)) * f + R(SINGLE_LOG_4)) * f + R(SINGLE_LOG_3);
    reals rest = ((high * f + R(SINGLE_LOG_2)) * f + R(SINGLE_LOG_1)) * f + R(SINGLE_LOG_0);
    rotate(root(rest * f + whole), &normals[i], &normals[half + i]);
  }
}
#else
static void box_muller(int half) {
  for (int i = 0; i < half; i++) {
    words bits = (words)normals[i];
    reals f = (reals)((bits & 0xfffffffffffffULL) | 0x3ff0000000000000ULL) - 2, y = f * f;
    reals whole = ((reals)(bits >> 52 | 0x4330000000000000ULL) - (0x1p52 + 1022)) * (-2 * M_LN2);
    reals even = ((((LOG_10 * y + LOG_8) * y + LOG_6) * y + LOG_4) * y + LOG_2) * y + LOG_0;
    reals odd = ((((LOG_11 * y + LOG_9) * y + LOG_7) * y + LOG_5) * y + LOG_3) * y + LOG_1;
    normals[i] = odd * y + (even * f + whole);
  }
  for (int i = 0, later = half / 2; later < half; i++, later++) {
    reals inverse = (reals)(0x5fe4000000000000ULL - ((words)normals[later] >> 1));
    reals guess = normals[later] * inverse, y = guess * inverse;
    reals correction = ((((ROOT_5 * y + ROOT_4) * y + ROOT_3) * y + ROOT_2) * y + ROOT_1) * y + ROOT_0;
    rotate(correction * guess, &normals[later], &normals[half + later]);
    rotate(root(normals[i]), &normals[i], &normals[half + i]);
  }
}
#endif

static void walk(int first, int rows) {
  for (int i = 0; i < VECTORS; i += UNROLL) {
    reals ups[UNROLL], downs[UNROLL], drivers[UNROLL];
    for (int k = 0; k < UNROLL; k++) ups[k] = up[i + k], downs[k] = down[i + k], drivers[k] = proxy[i + k];
    for (int row = rows - 1; row >= 0; row--) {
      const struct step *step = &steps[first + row];
      const real *c = step->power;
#pragma GCC unroll 4
      for (int k = 0; k < UNROLL; k++) {
        reals z = normals[row * VECTORS + i + k];
#ifdef SINGLE
        reals rise = ((c[3] * z + c[2]) * z + c[1]) * z + 1, fall = ((c[2] - c[3] * z) * z - c[1]) * z + 1;
#else
        reals y = z * z, even = ((c[6] * y + c[4]) * y + c[2]) * y + 1, odd = ((c[7] * y + c[5]) * y + c[3]) * y + c[1];
        reals rise = even + odd * z, fall = even - odd * z;
#endif
        ups[k] = ups[k] * rise + step->weight;
        downs[k] = downs[k] * fall + step->weight;
        drivers[k] += z * step->loading;
      }
    }
    for (int k = 0; k < UNROLL; k++) up[i + k] = ups[k], down[i + k] = downs[k], proxy[i + k] = drivers[k];
  }
}

static void set_powers(real *c, double s) {
#ifdef SINGLE
  double mean = exp(s * s / 2);
  c[1] = s * mean * (1 - s * s / 2), c[2] = expm1(s * s / 2), c[3] = s * s * s * mean / 6;
#else
  const double plain[] = {1, 1, SHORT_EVEN_0, SHORT_ODD_0, SHORT_EVEN_1, SHORT_ODD_1, SHORT_EVEN_2, SHORT_ODD_2};
  for (int k = 1; k < 8; k++) c[k] = plain[k] * pow(s, k);
#endif
}

/* A macro, as GCC inlines no function into one with other optimisation flags. */
#define PAYS(average) __builtin_fmax((average) - STRIKE, 0)

static double cdf(double x) { return erfc(-x * M_SQRT1_2) / 2; }

static double nanos(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1e9 + now.tv_nsec;
}

/* Sums over paths are doubles. This alone may be reordered, so that it runs in lanes as the kernel's payoffs do. */
__attribute__((optimize("-ffast-math"))) static void add_payoffs(double *sums, double median, double geometric) {
  const real *ups = (const real *)up, *downs = (const real *)down, *drivers = (const real *)proxy;
  double sum_y = 0, sum_c = 0, sum_yy = 0, sum_yc = 0, sum_cc = 0;
  for (int i = 0; i < ROW; i++) {
    /* A quarter of the exponent is within the polynomials' reach. */
    double x = drivers[i] / 4.0, s = x * x;
    double even = ((((EVEN_4 * s + EVEN_3) * s + EVEN_2) * s + EVEN_1) * s + EVEN_0) * s + 1;
    double odd = (((((ODD_4 * s + ODD_3) * s + ODD_2) * s + ODD_1) * s + ODD_0) * s + 1) * x;
    double rise = (even + odd) * (even + odd), fall = (even - odd) * (even - odd);
    double c = (PAYS(median * rise * rise) + PAYS(median * fall * fall)) / 2 - geometric;
    double y = (PAYS(ups[i]) + PAYS(downs[i])) / 2 - c - geometric;
    sum_y += y, sum_c += c, sum_yy += y * y, sum_yc += y * c, sum_cc += c * c;
  }
  sums[0] += sum_y, sums[1] += sum_c, sums[2] += sum_yy, sums[3] += sum_yc, sums[4] += sum_cc;
}

int main(void) {
  double started = nanos(), deviation = VOL / sqrt(FIXINGS), drift = (RATE - VOL * VOL / 2) / FIXINGS, variance = 0;
  for (int j = 0; j < FIXINGS; j++) {
    double loading = deviation * (FIXINGS - j) / FIXINGS;
    set_powers(steps[j].power, deviation);
    steps[j].weight = j == 0 ? 0 : SPOT * exp(drift * j) / FIXINGS;
    steps[j].loading = loading;
    variance += loading * loading;
  }
  double median = SPOT * exp(drift * (FIXINGS + 1) / 2), d = log(median / STRIKE) / sqrt(variance);
  double geometric = median * exp(variance / 2) * cdf(d + sqrt(variance)) - STRIKE * cdf(d);
  double sums[5] = {0}, pairs = (double)BLOCKS * ROW;
  real last_weight = SPOT * exp(drift * FIXINGS) / FIXINGS;
  uint64_t state = 1;
  for (int block = 0; block < BLOCKS; block++) {
    for (int i = 0; i < VECTORS; i++) proxy[i] = (reals){0}, up[i] = down[i] = proxy[i] + last_weight;
    for (int first = (FIXINGS - 1) / CHUNK * CHUNK; first >= 0; first -= CHUNK) {
      int rows = FIXINGS - first < CHUNK ? FIXINGS - first : CHUNK;
      state = uniforms(state, rows / 2 * VECTORS);
      box_muller(rows / 2 * VECTORS);
      walk(first, rows);
    }
    add_payoffs(sums, median, geometric);
  }
  double covariance = sums[3] - sums[0] * sums[1] / pairs, slope = covariance / (sums[4] - sums[1] * sums[1] / pairs);
  double error = sqrt((sums[2] - sums[0] * sums[0] / pairs - slope * covariance) / (pairs - 2) / pairs);
  double price = geometric + (sums[0] - slope * sums[1]) / pairs;
  printf("%.10f %.10f %.0f %.0f\n", exp(-RATE) * price, exp(-RATE) * error, 2 * pairs, nanos() - started);
  return 0;
}
