/** Tests wait for events. This limit only ends one that hangs, and lies far beyond what a slow machine needs. */
export const HANG_MILLISECONDS = 10 * 60 * 1000;
