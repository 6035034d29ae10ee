import { InputError, type Report } from "../../../src/index.js";

/** A mutant may be no design at all, as with a combinational loop. Any other exception is a fault. */
export const reportOrRefusal = (report: Promise<Report>): Promise<Report | InputError> =>
  report.catch((error) => (error instanceof InputError ? error : Promise.reject(error)));
