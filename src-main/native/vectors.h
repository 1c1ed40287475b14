/* The vectors of LANES numbers, and the ranges of addresses, that the generated kernels are written in. */
#include <stdint.h>
#include "kernels.h"

#if SINGLE
typedef float number;
typedef int whole;
#else
typedef double number;
typedef long long whole;
#endif

typedef number vector __attribute__((vector_size(sizeof(number) * LANES)));
typedef whole mask __attribute__((vector_size(sizeof(number) * LANES)));
typedef number storedVector __attribute__((vector_size(sizeof(number) * LANES), aligned(1), may_alias));
typedef number storedNumber __attribute__((aligned(1), may_alias));
typedef float storedSingles __attribute__((vector_size(4 * LANES), aligned(1), may_alias));

#define SINGLES_AT(address) (*(storedSingles *)(memory + (address)))
#define NUMBER_AT(address) (*(storedNumber *)(memory + (address)))
#define AT(address) (*(storedVector *)(memory + (address)))

#ifdef __clang__
#define SHUFFLE(left, right, ...) __builtin_shufflevector(left, right, __VA_ARGS__)
#else
#define SHUFFLE(left, right, ...) __builtin_shuffle(left, right, (mask){__VA_ARGS__})
#endif

static inline vector splat(number value) { return value - (vector){0}; }
static inline vector absolute(vector value) { return (vector)((mask)value & ~(mask)splat(-0.0)); }
static inline vector choose(mask where, vector yes, vector no) { return (vector)((where & (mask)yes) | (~where & (mask)no)); }

#if !SINGLE
/* Infinity has all the bits of the exponent, and 2^52 has room for them in its mantissa. */
typedef unsigned long long bits __attribute__((vector_size(8 * LANES)));
static inline vector mantissa(vector value) { return (vector)(((bits)value & ~(bits)splat(__builtin_inf())) | (bits)splat(1)); }
static inline vector exponent(vector value) { return (vector)(((bits)value >> 52) | (bits)splat(0x1p52)) - (0x1p52 + 1023); }
#endif

#if SINGLE
/* The transforms need no more. */
#elif LANES == 2
static inline vector squareRoot(vector value) { return (vector){__builtin_sqrt(value[0]), __builtin_sqrt(value[1])}; }
static inline vector minimum(vector left, vector right) { return choose((mask)(right < left), right, left); }
static inline vector maximum(vector left, vector right) { return choose((mask)(left < right), right, left); }
#else
#include <immintrin.h>
#define squareRoot BY_WIDTH(sqrt_pd)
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
