import fc from "fast-check";
import { Budget } from "../../src/base/budget.js";
import { unless } from "../../src/base/error.js";
import { Arithmetic } from "../../src/number/arithmetic.js";
import { ratio } from "../../src/number/ratio.js";
import { trees } from "./trees.js";

/** Random trees in x with small numbers, so that most of them have a value. */
export function modestTrees(options = {}) {
  const numbers = fc
    .tuple(fc.integer({ min: 0, max: 9 }), fc.constantFrom(1, 1, 2, 4, 10))
    .map(([n, d]) => ratio(n, d));
  const constants = ["pi", "e", "euler", "catalan", "phi"];
  return trees({ depth: 3, variables: ["x"], numbers, constants, ...options });
}

export const points = fc
  .tuple(fc.integer({ min: -40, max: 90 }), fc.constantFrom(7, 10, 16))
  .map(([n, d]) => ratio(n, d));

/** The rare tree that is costly is skipped, like those that have no value. */
export const within = (bits) => new Arithmetic(bits, new Budget(0.25));

export const attempt = (compute) =>
  unless(["undefined", "complex", "undecided", "unsupported", "timeout"], compute);
