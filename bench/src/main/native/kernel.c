/* The kernel's passes in C, on the standard trade. Prints price, standard error, paths and nanoseconds. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "polynomials.h" /* Written by the benchmark from the Java kernel's coefficients. */

enum { FIXINGS = 252, ROW = 128, CHUNK = 12, DRAWS = CHUNK / 2 * ROW, BLOCKS = 512 };
static const double SPOT = 100, STRIKE = 100, RATE = 0.05, VOL = 0.3;
static const uint64_t GOLDEN = 0x9e3779b97f4a7c15ULL;

static _Alignas(64) double normals[2 * DRAWS], up[ROW], down[ROW], up_sum[ROW], down_sum[ROW], factor[ROW];
static double weights[FIXINGS], loadings[FIXINGS];

static inline double as_double(uint64_t bits) {
  double value;
  memcpy(&value, &bits, sizeof value);
  return value;
}

static inline uint64_t as_bits(double value) {
  uint64_t bits;
  memcpy(&bits, &value, sizeof bits);
  return bits;
}

static void uniforms(uint64_t state) {
  for (int i = 0; i < DRAWS; i++) {
    uint64_t z = state += GOLDEN;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9ULL;
    z = (z ^ z >> 27) * 0x94d049bb133111ebULL;
    z ^= z >> 31;
    normals[i] = as_double((z & ((1ULL << 40) - 1)) | as_bits(0x1p12)) - (0x1p12 - 0x1p-41);
    normals[DRAWS + i] = as_double(z >> 40 | as_bits(0x1p28)) - (0x1p28 + 0.5);
  }
}

static void radii(void) {
  for (int i = 0; i < DRAWS; i++) {
    uint64_t bits = as_bits(normals[i]);
    double f = as_double((bits & ((1ULL << 52) - 1)) | as_bits(1)) - 2, y = f * f;
    double whole = (as_double(bits >> 52 | as_bits(0x1p52)) - (0x1p52 + 1022)) * (-2 * M_LN2);
    double even = ((((LOG_10 * y + LOG_8) * y + LOG_6) * y + LOG_4) * y + LOG_2) * y + LOG_0;
    double odd = ((((LOG_11 * y + LOG_9) * y + LOG_7) * y + LOG_5) * y + LOG_3) * y + LOG_1;
    normals[i] = odd * y + (even * f + whole);
  }
  for (int i = 0; i < DRAWS; i++) {
    double inverse = as_double(0x5fe4000000000000ULL - (as_bits(normals[i]) >> 1));
    double guess = normals[i] * inverse, y = guess * inverse;
    normals[i] = (((((ROOT_5 * y + ROOT_4) * y + ROOT_3) * y + ROOT_2) * y + ROOT_1) * y + ROOT_0) * guess;
  }
}

static void rotate(void) {
  for (int i = 0; i < DRAWS; i++) {
    double radius = normals[i], turn = normals[DRAWS + i], y = turn * turn;
    double sine = (((((SIN_5 * y + SIN_4) * y + SIN_3) * y + SIN_2) * y + SIN_1) * y + SIN_0) * turn;
    double cosine = ((((COS_5 * y + COS_4) * y + COS_3) * y + COS_2) * y + COS_1) * y + COS_0;
    normals[i] = (sine * sine - 1) * radius;
    normals[DRAWS + i] = cosine * radius * sine;
  }
}

static void walk(int first, double deviation) {
  for (int row = 0; row < CHUNK; row += 4) {
    for (int i = 0; i < ROW; i++) {
#pragma GCC unroll 4
      for (int j = row; j < row + 4; j++) {
        double z = normals[j * ROW + i], x = z * deviation, y = x * x;
        double even = ((SHORT_EVEN_2 * y + SHORT_EVEN_1) * y + SHORT_EVEN_0) * y + 1;
        double odd = ((SHORT_ODD_2 * y + SHORT_ODD_1) * y + SHORT_ODD_0) * y + 1;
        up_sum[i] += weights[first + j] * (up[i] *= even + odd * x);
        down_sum[i] += weights[first + j] * (down[i] *= even - odd * x);
        factor[i] += loadings[first + j] * z;
      }
    }
  }
}

static double pays(double average) { return average > STRIKE ? average - STRIKE : 0; }

static double cdf(double x) { return erfc(-x * M_SQRT1_2) / 2; }

static double nanos(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1e9 + now.tv_nsec;
}

int main(void) {
  double started = nanos(), deviation = VOL / sqrt(FIXINGS), drift = (RATE - VOL * VOL / 2) / FIXINGS, variance = 0;
  for (int j = 0; j < FIXINGS; j++) {
    weights[j] = SPOT * exp(drift * (j + 1)) / FIXINGS;
    loadings[j] = deviation * (FIXINGS - j) / FIXINGS;
    variance += loadings[j] * loadings[j];
  }
  double median = SPOT * exp(drift * (FIXINGS + 1) / 2), d = log(median / STRIKE) / sqrt(variance);
  double geometric = median * exp(variance / 2) * cdf(d + sqrt(variance)) - STRIKE * cdf(d);
  double sum_y = 0, sum_c = 0, sum_yy = 0, sum_yc = 0, sum_cc = 0, pairs = (double) BLOCKS * ROW;
  uint64_t state = 1;
  for (int block = 0; block < BLOCKS; block++) {
    for (int i = 0; i < ROW; i++) {
      up[i] = down[i] = 1;
      up_sum[i] = down_sum[i] = factor[i] = 0;
    }
    for (int first = 0; first < FIXINGS; first += CHUNK, state += DRAWS * GOLDEN) {
      uniforms(state);
      radii();
      rotate();
      walk(first, deviation);
    }
    for (int i = 0; i < ROW; i++) {
      double growth = exp(factor[i]);
      double c = (pays(median * growth) + pays(median / growth)) / 2 - geometric;
      double y = (pays(up_sum[i]) + pays(down_sum[i])) / 2 - c - geometric;
      sum_y += y, sum_c += c, sum_yy += y * y, sum_yc += y * c, sum_cc += c * c;
    }
  }
  double covariance = sum_yc - sum_y * sum_c / pairs, slope = covariance / (sum_cc - sum_c * sum_c / pairs);
  double error = sqrt((sum_yy - sum_y * sum_y / pairs - slope * covariance) / (pairs - 2) / pairs);
  double price = geometric + (sum_y - slope * sum_c) / pairs;
  printf("%.10f %.10f %.0f %.0f\n", exp(-RATE) * price, exp(-RATE) * error, 2 * pairs, nanos() - started);
  return 0;
}
