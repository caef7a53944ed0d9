import fc from "fast-check";

/** Like `forAll`, with fewer runs, for properties that solve a whole problem in each. */
export const quickly =
  (...parts) =>
  () =>
    fc.assert(fc.property(...parts), { numRuns: 10 });
