/*
 * The textbook fast spectral operator on FFTW, for the benchmark only: measured plans, one forward transform,
 * two inverse transforms for each direction and one for the loss.
 *
 * Standard input: "dimensions points halfWidth directions", a line "x y z weight" for each direction, then f.
 * Each later number is a time in seconds, and is answered with one line: the seconds per evaluation, the
 * seconds per bare transform, and the sum of |Q|.
 */
#include <fftw3.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static size_t count, directions;
static double *f, *q, *along, *across, *loss;
static fftw_complex *spectrum, *input, *first, *second;
static fftw_plan forward, inverse;

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

static double next(void) {
  double value;
  if (scanf("%lf", &value) != 1) exit(0);
  return value;
}

static double sinc(double x) { return x == 0 ? 1 : sin(x) / x; }

static void filter(const double *restrict weights, fftw_complex *output) {
  for (size_t i = 0; i < count; i++) {
    input[i][0] = weights[i] * spectrum[i][0];
    input[i][1] = weights[i] * spectrum[i][1];
  }
  fftw_execute_dft(inverse, input, output);
}

static void evaluate(void) {
  for (size_t i = 0; i < count; i++) input[i][0] = f[i] / count, input[i][1] = 0;
  fftw_execute(forward);
  filter(loss, first);
  for (size_t i = 0; i < count; i++) q[i] = -f[i] * first[i][0];
  for (size_t p = 0; p < directions; p++) {
    filter(along + p * count, first);
    filter(across + p * count, second);
    for (size_t i = 0; i < count; i++) q[i] += first[i][0] * second[i][0];
  }
}

static void tabulate(size_t p, int dimensions, int points, double halfWidth) {
  double direction[3] = {0};
  for (int axis = 0; axis < 3; axis++) direction[axis] = next();
  double weight = next(), radius = 4 * halfWidth / (1 + 3 * sqrt(2));
  for (size_t i = 0; i < count; i++) {
    double s = 0, square = 0;
    int nyquist = 0;
    size_t rest = i;
    for (int axis = dimensions - 1; axis >= 0; axis--, rest /= points) {
      int mode = rest % points;
      nyquist |= 2 * mode == points;
      double k = M_PI * (2 * mode < points ? mode : mode - points) / halfWidth;
      s += k * direction[axis];
      square += k * k;
    }
    if (nyquist) continue;
    double t = sqrt(fmax(0, square - s * s)), *a = along + p * count + i, *b = across + p * count + i;
    if (dimensions == 2) {
      *a = weight / M_PI * 2 * radius * sinc(radius * s);
      *b = 2 * radius * sinc(radius * t);
    } else {
      *a = weight / M_PI * radius * radius * (2 * sinc(radius * s) - pow(sinc(radius * s / 2), 2));
      *b = t == 0 ? M_PI * radius * radius : 2 * M_PI * radius * j1(radius * t) / t;
    }
    loss[i] += *a * *b;
  }
}

static void bare(void) { fftw_execute(inverse); }

static double timeOf(void (*work)(void), double seconds) {
  double start = now();
  long repeats = 0;
  do work(), repeats++;
  while (now() - start < seconds);
  return (now() - start) / repeats;
}

int main(void) {
  int dimensions = next(), points = next(), sizes[3] = {points, points, points};
  double halfWidth = next();
  directions = next();
  count = pow(points, dimensions);
  f = calloc(count, sizeof(double)), q = calloc(count, sizeof(double)), loss = calloc(count, sizeof(double));
  along = calloc(count * directions, sizeof(double)), across = calloc(count * directions, sizeof(double));
  spectrum = fftw_alloc_complex(count), input = fftw_alloc_complex(count);
  first = fftw_alloc_complex(count), second = fftw_alloc_complex(count);
  forward = fftw_plan_dft(dimensions, sizes, input, spectrum, FFTW_FORWARD, FFTW_MEASURE);
  inverse = fftw_plan_dft(dimensions, sizes, input, first, FFTW_BACKWARD, FFTW_MEASURE);
  for (size_t p = 0; p < directions; p++) tabulate(p, dimensions, points, halfWidth);
  for (size_t i = 0; i < count; i++) f[i] = next();
  evaluate();
  for (;;) {
    double seconds = next(), evaluation = timeOf(evaluate, seconds), norm = 0;
    for (size_t i = 0; i < count; i++) norm += fabs(q[i]);
    printf("%.9g %.9g %.17g\n", evaluation, timeOf(bare, seconds / 4), norm);
    fflush(stdout);
  }
}
