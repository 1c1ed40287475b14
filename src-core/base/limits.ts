/** What the product refuses, set well above real use. docs/case.md lists the same numbers. */
export const LIMITS = {
  caseFileBytes: 1 << 20,
  arrayFileBytes: 2e9,
  uploadBytes: 180e6,
  projectBytes: 2e9,
  archiveEntries: 65000,
  columns: 1000,
  sweepPoints: 5000,
  windowCheckpointBytes: 500e6,
  messageBytes: 256e6,
  nesting: 32,
  formulaLength: 2000,
  components: 100,
  steps: 1e9,
  outputs: 1e6,
  threads: 64,
} as const;
