import fc from "fast-check";
import { expect } from "vitest";
import { reals } from "../../src/algebra/reals.js";
import { FUNCTIONS, VOCABULARY } from "../../src/functions/table.js";
import { call, number, over, plus, variable } from "../../src/language/build.js";
import { compile } from "../../src/language/compile.js";
import { ratio } from "../../src/number/ratio.js";
import { holdsZero } from "../../src/number/sign.js";
import { attempt } from "../language/modest.js";

const { numRuns, seed } = fc.readConfigureGlobal();

/** Fractions that fall inside most domains, and often on the special points of a function. */
export const argument = fc.oneof(
  fc.integer({ min: -4, max: 6 }).map((n) => ratio(n, 1)),
  fc.integer({ min: -9, max: 9 }).map((n) => ratio(n, 10)),
  fc.tuple(fc.integer({ min: -60, max: 120 }), fc.constantFrom(2, 7, 16)).map(([n, d]) => ratio(n, d)),
);

/** Each number of arguments that a call of the function may have in a tree. */
export function aritiesOf({ name }) {
  const [least, most] = VOCABULARY.meaningOf(name).arity;
  return most === least || most === Infinity ? [least] : [least, most];
}

export const argumentsOf = (record) =>
  fc.oneof(...aritiesOf(record).map((n) => fc.array(argument, { minLength: n, maxLength: n })));

/** A call in which some arguments, at least one, are `inner`, and the others are constants. */
export function callsOf(record, inner = fc.constant(variable("x"))) {
  return fc
    .tuple(argumentsOf(record), fc.nat(), fc.constantFrom(false, false, false, true), inner)
    .map(([args, place, isJoint, x]) => {
      const part = (value, i) =>
        i === place % args.length ? x : isJoint ? plus(number(value), over(x, number(8))) : number(value);
      return call(record.name, ...args.map(part));
    });
}

export const valueOf = (R, tree, ...point) => attempt(() => compile(reals(FUNCTIONS, R), tree)(...point));

/**
 * Runs `check` on seeded samples. It gives false for one that it cannot judge, and unless that is allowed
 * the test fails if it judges none.
 */
export function checkAll(arbitraries, check, { mayBeIdle = false, factor = 1 } = {}) {
  let judged = 0;
  const property = fc.property(
    ...arbitraries,
    (...sample) => void (judged += Number(check(...sample) !== false)),
  );
  fc.assert(property, { seed, numRuns: factor * numRuns });
  if (!mayBeIdle) expect(judged, "samples that could be judged").toBeGreaterThan(0);
}

export function expectOverlap(R, x, y) {
  expect(holdsZero(R.sub(x, y)), `${R.format(x, 20)} against ${R.format(y, 20)}`).toBe(true);
}
