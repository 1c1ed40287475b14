/*
 * The Node-API addon of the native engine. It keeps no state and owns no memory: each call brings the arena as a
 * Float64Array, followed by numbers, and is checked against that array's length.
 */
#define NAPI_VERSION 8
#include <node_api.h>
#include <stdint.h>
#include "kernels.h"

#ifdef _WIN32
#include <windows.h>
/* The host may be node.exe or a renamed Electron, so its functions are found at run time. */
#define API(name) \
  ({ \
    static __typeof__(name) *found; \
    found ? found : (found = (__typeof__(name) *)GetProcAddress(GetModuleHandle(NULL), #name)); \
  })
#else
#include <sys/mman.h>
#define API(name) name
#endif

#define MOST_OPERANDS 32

extern const KernelSet portableSet;

#ifdef __x86_64__
#include <cpuid.h>
extern const KernelSet avx2Set, avx512Set;

/* The widest vectors that the processor has and that the system saves on a switch of threads. */
static int widestLanes(void) {
  unsigned a, b, c, d, saved;
  if (!__get_cpuid(1, &a, &b, &c, &d) || !(c & bit_OSXSAVE) || !(c & bit_FMA)) return 2;
  __asm__("xgetbv" : "=a"(saved), "=d"(d) : "c"(0));
  if ((saved & 6) != 6 || !__get_cpuid_count(7, 0, &a, &b, &c, &d) || !(b & bit_AVX2)) return 2;
  return (saved & 0xe0) == 0xe0 && (b & bit_AVX512F) ? 8 : 4;
}
static const KernelSet *const sets[] = {&avx512Set, &avx2Set, &portableSet};
#else
static int widestLanes(void) { return 2; }
static const KernelSet *const sets[] = {&portableSet};
#endif

static int readArena(napi_env env, napi_value value, char **memory, size_t *bytes) {
  napi_typedarray_type type;
  size_t length;
  if (API(napi_get_typedarray_info)(env, value, &type, &length, (void **)memory, NULL, NULL) == napi_ok && type == napi_float64_array) {
    *bytes = 8 * length;
    return 1;
  }
  API(napi_throw_type_error)(env, NULL, "The first operand must be the arena, as a Float64Array.");
  return 0;
}

static napi_value runKernel(napi_env env, napi_callback_info info) {
  napi_value values[MOST_OPERANDS];
  double operands[MOST_OPERANDS];
  size_t count = MOST_OPERANDS, bytes;
  const Kernel *kernel;
  char *memory;
  API(napi_get_cb_info)(env, info, &count, values, NULL, (void **)&kernel);
  if (!readArena(env, values[0], &memory, &bytes)) return NULL;
  int valid = count == (size_t)kernel->operandCount + 1;
  for (int index = 0; valid && index < kernel->operandCount; index++) {
    valid = API(napi_get_value_double)(env, values[index + 1], &operands[index]) == napi_ok;
  }
  if (!valid) API(napi_throw_type_error)(env, NULL, "A kernel was not given its numbers.");
  else if (!kernel->run(memory, (double)bytes, operands)) API(napi_throw_range_error)(env, NULL, "A kernel would reach outside its memory.");
  return NULL;
}

/* A pass along the outer axis touches a page for each point, more than the address cache holds at 4 KB a page. */
static napi_value preferLargePages(napi_env env, napi_callback_info info) {
  napi_value value;
  size_t count = 1, bytes;
  char *memory;
  API(napi_get_cb_info)(env, info, &count, &value, NULL, NULL);
  if (!readArena(env, value, &memory, &bytes)) return NULL;
#ifdef MADV_HUGEPAGE
  madvise(memory, bytes, MADV_HUGEPAGE);
#endif
  return NULL;
}

static void addFunction(napi_env env, napi_value object, const char *name, napi_callback callback, const void *data) {
  napi_value function;
  API(napi_create_function)(env, name, NAPI_AUTO_LENGTH, callback, (void *)data, &function);
  API(napi_set_named_property)(env, object, name, function);
}

static napi_value describeSet(napi_env env, const KernelSet *described) {
  napi_value set, lanes, kernels;
  API(napi_create_object)(env, &set);
  API(napi_create_object)(env, &kernels);
  API(napi_create_int32)(env, described->lanes, &lanes);
  for (const Kernel *kernel = described->kernels; kernel < described->kernels + described->count; kernel++) {
    addFunction(env, kernels, kernel->name, runKernel, kernel);
  }
  API(napi_set_named_property)(env, set, "lanes", lanes);
  API(napi_set_named_property)(env, set, "kernels", kernels);
  if (described->singles) API(napi_set_named_property)(env, set, "singles", describeSet(env, described->singles));
  return set;
}

/* Exports { preferLargePages, sets: { name: { lanes, kernels, singles } } }, with the sets that run here, widest first. */
NAPI_MODULE_EXPORT napi_value napi_register_module_v1(napi_env env, napi_value exports) {
  napi_value offered;
  API(napi_create_object)(env, &offered);
  for (size_t index = 0; index < sizeof sets / sizeof *sets; index++) {
    if (sets[index]->lanes <= widestLanes()) API(napi_set_named_property)(env, offered, sets[index]->name, describeSet(env, sets[index]));
  }
  API(napi_set_named_property)(env, exports, "sets", offered);
  addFunction(env, exports, "preferLargePages", preferLargePages, NULL);
  return exports;
}
