/* What the generated kernels offer to the addon. */
#pragma once

typedef struct {
  const char *name;
  int operandCount;
  /* Gives 0, and does nothing, if the operands would take it outside the `size` bytes at `memory`. */
  int (*run)(char *memory, double size, const double *operands);
} Kernel;

typedef struct KernelSet {
  const char *name;
  int lanes;
  int count;
  const Kernel *kernels;
  /* For a set of doubles: its transforms in single precision. */
  const struct KernelSet *singles;
} KernelSet;
