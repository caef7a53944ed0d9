// Arbitraries and helpers for properties that hold exactly, over the rationals.
import fc from "fast-check";
import { expect } from "vitest";
import { rational as Q } from "../src/field/index.js";
import { fractions } from "../test/methods.js";

const over = (numerators) =>
  fc.tuple(numerators, fc.integer({ min: 1, max: 30 })).map(([n, d]) => Q.from(`${n}/${d}`));

export const fraction = over(fc.integer({ min: -60, max: 60 }));
export const positive = over(fc.integer({ min: 1, max: 60 }));
export const nonzero = fraction.filter((x) => !Q.isZero(x));

export const list = (item, minLength, maxLength = minLength) => fc.array(item, { minLength, maxLength });
export const distinct = (item, minLength, maxLength = minLength) =>
  fc.uniqueArray(item, { minLength, maxLength, selector: (x) => (typeof x === "object" ? Q.format(x) : x) });

/** The polynomial with these coefficients, constant first, at x. */
export const horner = (coefficients, x) =>
  coefficients.reduceRight((value, c) => Q.add(Q.mul(value, x), c), Q.zero);

export const last = (values) => [...values].at(-1);

export function expectSame(actual, expected) {
  expect(fractions([actual].flat())).toEqual(fractions([expected].flat()));
}

/** A property test's body: `holds` on values drawn from the arbitraries. */
export const forAll =
  (...parts) =>
  () =>
    fc.assert(fc.property(...parts));
