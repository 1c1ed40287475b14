import fc from 'fast-check';

/** FUZZ_RUNS=100000 and another FUZZ_SEED turn the property tests into a longer search. */
fc.configureGlobal({
  seed: Number(process.env.FUZZ_SEED ?? 20060101),
  numRuns: Number(process.env.FUZZ_RUNS ?? 200),
});
