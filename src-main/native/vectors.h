/* The vectors of LANES doubles, and the ranges of addresses, that the generated kernels are written in. */
#include <stdint.h>
#include "kernels.h"

typedef double vector __attribute__((vector_size(8 * LANES)));
typedef long long mask __attribute__((vector_size(8 * LANES)));
typedef double storedVector __attribute__((vector_size(8 * LANES), aligned(1), may_alias));
typedef double storedNumber __attribute__((aligned(1), may_alias));

#define NUMBER_AT(address) (*(storedNumber *)(memory + (address)))
#define AT(address) (*(storedVector *)(memory + (address)))

#ifdef __clang__
#define SHUFFLE(left, right, ...) __builtin_shufflevector(left, right, __VA_ARGS__)
#else
#define SHUFFLE(left, right, ...) __builtin_shuffle(left, right, (mask){__VA_ARGS__})
#endif

static inline vector splat(double value) { return value - (vector){0}; }
static inline vector absolute(vector value) { return (vector)((mask)value & ~(mask)splat(-0.0)); }
static inline vector choose(mask where, vector yes, vector no) { return (vector)((where & (mask)yes) | (~where & (mask)no)); }

#if LANES == 2
static inline vector minimum(vector left, vector right) { return choose((mask)(right < left), right, left); }
static inline vector maximum(vector left, vector right) { return choose((mask)(left < right), right, left); }
#else
#include <immintrin.h>
#define minimum(left, right) BY_WIDTH(min_pd)(right, left)
#define maximum(left, right) BY_WIDTH(max_pd)(right, left)
#if LANES == 4
#define BY_WIDTH(name) _mm256_##name
#else
#define BY_WIDTH(name) _mm512_##name
#endif
#endif

/* Doubles, so that no product of operands can overflow. */
typedef struct {
  double least, most;
} Range;

static inline Range exactly(double value) { return (Range){value, value}; }
static inline Range plus(Range left, Range right) { return (Range){left.least + right.least, left.most + right.most}; }
static inline double lesser(double left, double right) { return left < right ? left : right; }
static inline double greater(double left, double right) { return left > right ? left : right; }

static inline Range times(Range left, Range right) {
  double a = left.least * right.least, b = left.least * right.most, c = left.most * right.least, d = left.most * right.most;
  return (Range){lesser(lesser(a, b), lesser(c, d)), greater(greater(a, b), greater(c, d))};
}

static inline int inside(Range base, double from, double to, double size) { return base.least + from >= 0 && base.most + to <= size; }

static inline int areWhole(const double *values, int count) {
  for (int index = 0; index < count; index++) {
    if (!(values[index] >= -0x1p32 && values[index] <= 0x1p32) || values[index] != (double)(int64_t)values[index]) return 0;
  }
  return 1;
}
