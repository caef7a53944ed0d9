import fc from "fast-check";
import { expect, test } from "vitest";
import { catching, TendstoError, unless } from "../../src/base/error.js";
import { Arithmetic, type Enclosure } from "../../src/number/arithmetic.js";
import type { Ratio } from "../../src/number/ratio.js";
import { log2Radius, log2Upper, type Real } from "../../src/number/real.js";
import { overlap, pointIn, share } from "./numbers.js";

const [COARSE, FINE] = [new Arithmetic(70), new Arithmetic(160)];
const VERDICTS = ["undefined", "complex"] as const;

/** The properties that every function on balls must have, for arguments drawn from `domains`. */
export function testEnclosure(name: string, f: Enclosure, ...domains: fc.Arbitrary<Ratio>[]) {
  test(`${name}: two precisions overlap, and the finer one is tight`, () =>
    fc.assert(
      fc.property(fc.tuple(...domains), (args) => {
        const coarse = unless([...VERDICTS, "undecided"], () => f(COARSE, ...args));
        fc.pre(coarse !== undefined);
        const fine = f(FINE, ...args);
        expect(overlap(coarse, fine)).toBe(true);
        expect(log2Radius(fine)).toBeLessThan(Math.max(log2Upper(fine), 0) - FINE.bits + 24);
      }),
    ));

  // Exact, as wide as 4 times the value, and either side of the width where the methods change.
  const narrowness = fc.constantFrom(undefined, undefined, -2, 1, 4, 10, 19, 21, 26, 60);
  const balls = domains.map((domain) =>
    fc.tuple(domain, narrowness, fc.boolean(), share).map(([x, bits, hasEnds, where]) => {
      const reach = COARSE.scale(x, -(bits ?? 0));
      const wide = hasEnds ? COARSE.hull(x, COARSE.add(x, reach)) : COARSE.widen(x, reach);
      const ball: Real = bits === undefined ? x : wide;
      return { ball, point: pointIn(ball, where) };
    }),
  );

  test(`${name}: what is said of a ball holds at the points inside it`, () =>
    fc.assert(
      fc.property(fc.tuple(...balls), (args) => {
        const outcome = (R: Arithmetic, part: "ball" | "point") =>
          catching([...VERDICTS, "undecided"], () => f(R, ...args.map((arg) => arg[part])));
        const whole = outcome(COARSE, "ball");
        fc.pre(!(whole instanceof TendstoError && whole.code === "undecided"));
        const atPoint = outcome(FINE, "point");
        expect(atPoint instanceof TendstoError).toBe(whole instanceof TendstoError);
        if (whole instanceof TendstoError || atPoint instanceof TendstoError) return;
        expect(overlap(whole, atPoint)).toBe(true);
      }),
    ));
}
