// Arbitraries and helpers for the properties of vector sequences, over the rationals.
import fc from "fast-check";
import { orbit } from "../../../examples/support/vector-figures.js";
import { rational as Q } from "../../../src/field/index.js";
import { applyMatrix, vectors } from "../../../src/methods/linear/index.js";
import { expectSame, list } from "../../exact.js";

export const V = vectors(Q);

const entry = fc.noBias(fc.integer({ min: -30, max: 30 })).map((n) => Q.from(n));
export const vector = (length) => list(entry, length);
export const matrix = (rows, columns) => list(vector(columns), rows);

/** x ↦ T·x + b in four unknowns, with its first iterates. */
export const linearIteration = (count) =>
  fc.tuple(matrix(4, 4), vector(4), vector(4)).map(([T, b, x0]) => {
    const g = (x) => V.add(applyMatrix(Q, T, x), b);
    return { T, b, iterates: orbit(g, x0, count), residual: (x) => V.sub(g(x), x) };
  });

/** Skips the case where a method has broken down; fast-check fails a property that skips nearly all. */
export function existing(value) {
  fc.pre(value !== undefined);
  return value;
}

export const expectZero = (values) =>
  expectSame(
    values,
    values.map(() => Q.zero),
  );

/** Like `forAll`, with a fifth of the cases: exact arithmetic on vectors is slow. */
export const forSome =
  (...parts) =>
  () =>
    fc.assert(fc.property(...parts), {
      numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 5),
      maxSkipsPerRun: 3,
    });
