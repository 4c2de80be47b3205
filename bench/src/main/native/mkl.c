/*
 * The standard trade on Intel's oneMKL, with antithetic pairs and the geometric control, in double precision or with -DSINGLE
 * in single. Prints price, standard error, paths and nanoseconds; with the argument "version", the code path that oneMKL chose.
 */
#include <math.h>
#include <mkl.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#ifdef SINGLE
typedef float real;
#define GAUSSIAN vsRngGaussian
#define EXP vmsExp
#else
typedef double real;
#define GAUSSIAN vdRngGaussian
#define EXP vmdExp
#endif

/* A step's rows stay in the first-level cache. */
enum { FIXINGS = 252, ROW = 1024, BLOCKS = 64 };
static const double SPOT = 100, STRIKE = 100, RATE = 0.05, VOL = 0.3;

static _Alignas(64) real moves[ROW], growths[ROW], up[ROW], down[ROW], logs[ROW];

static double nanos(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1e9 + now.tv_nsec;
}

static double cdf(double x) { return erfc(-x / sqrt(2)) / 2; }

/* Horner's rule, from the last fixing to the first. The exponential has the library's quickest mode that is fit for a price. */
static void walk(VSLStreamStatePtr stream, const real *weights, real deviation) {
  for (int i = 0; i < ROW; i++) up[i] = down[i] = logs[i] = 0;
  for (int j = FIXINGS - 1; j >= 0; j--) {
    GAUSSIAN(VSL_RNG_METHOD_GAUSSIAN_ICDF, stream, ROW, moves, 0, deviation);
    EXP(ROW, moves, growths, sizeof(real) == 4 ? VML_LA : VML_EP);
    real loading = (real)(FIXINGS - j) / FIXINGS;
    for (int i = 0; i < ROW; i++) {
      up[i] = (up[i] + weights[j]) * growths[i];
      down[i] = (down[i] + weights[j]) / growths[i];
      logs[i] += loading * moves[i];
    }
  }
}

int main(int count, char **words) {
  if (count > 1 && strcmp(words[1], "version") == 0) {
    MKLVersion version;
    mkl_get_version(&version);
    printf("%d.%d, with its code for \"%s\"\n", version.MajorVersion, version.UpdateVersion, version.Processor);
    return 0;
  }
  double deviation = VOL / sqrt(FIXINGS), drift = (RATE - VOL * VOL / 2) / FIXINGS, variance = 0;
  real weights[FIXINGS];
  for (int j = 0; j < FIXINGS; j++) {
    weights[j] = SPOT * exp(drift * (j + 1)) / FIXINGS;
    variance += pow(deviation * (FIXINGS - j) / FIXINGS, 2);
  }
  VSLStreamStatePtr stream;
  vslNewStream(&stream, VSL_BRNG_SFMT19937, 1);
  /* The first call loads the library's code, and is not timed. */
  walk(stream, weights, deviation);
  double started = nanos(), median = SPOT * exp(drift * (FIXINGS + 1) / 2), d = log(median / STRIKE) / sqrt(variance);
  double y = 0, c = 0, yy = 0, yc = 0, cc = 0, pairs = (double)BLOCKS * ROW;
  for (int block = 0; block < BLOCKS; block++) {
    walk(stream, weights, deviation);
    EXP(ROW, logs, growths, VML_LA);
    for (int i = 0; i < ROW; i++) {
      double control = (fmax(median * growths[i] - STRIKE, 0) + fmax(median / growths[i] - STRIKE, 0)) / 2;
      double rest = (fmax(up[i] - STRIKE, 0) + fmax(down[i] - STRIKE, 0)) / 2 - control;
      y += rest, c += control, yy += rest * rest, yc += rest * control, cc += control * control;
    }
  }
  double geometric = median * exp(variance / 2) * cdf(d + sqrt(variance)) - STRIKE * cdf(d);
  double covariance = yc - y * c / pairs, slope = covariance / (cc - c * c / pairs);
  double error = sqrt((yy - y * y / pairs - slope * covariance) / (pairs - 2) / pairs);
  double price = geometric + y / pairs - slope * (c / pairs - geometric);
  printf("%.10f %.10f %.0f %.0f\n", exp(-RATE) * price, exp(-RATE) * error, 2 * pairs, nanos() - started);
  return 0;
}
