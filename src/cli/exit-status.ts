export const EXIT_STATUS = {
  proved: 0,
  failed: 1,
  badInput: 2,
  unknown: 3,
  fault: 70,
  /** What a shell reports for a command that Ctrl-C ended. */
  interrupted: 130,
} as const;
