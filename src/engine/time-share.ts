/** The moment at which this share of the time from now to the deadline has passed. */
export const afterShare = (share: number, deadline: number): number => Date.now() + share * (deadline - Date.now());
