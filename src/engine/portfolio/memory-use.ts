const MAX_RESIDENT_BYTES = 800 * 2 ** 20;

/** The solver's heap never shrinks, so beyond this size no search may grow it, and only a new worker frees it. */
export const isProcessLarge = (): boolean => process.memoryUsage.rss() > MAX_RESIDENT_BYTES;
