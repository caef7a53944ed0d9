// Shared by the tests of the numerical methods.
import { expect } from "vitest";
import { bigfloat, decimal, rational as Q } from "../src/field/index.js";
import { partialSums, sequence } from "../src/methods/iterate/index.js";

/** From mpmath, at 130 digits. */
export const KNOWN = {
  pi: "3.14159265358979323846264338327950288419716939937510582097494459230781640628620899862803482534211706798214808651328230665",
  e: "2.71828182845904523536028747135266249775724709369995957496696762772407663035354759457138217852516642742746639193200305992",
  log2: "0.693147180559945309417232121458176568075500134360255254120680009493393621969694715605863326996418687542001481020570685734",
  omega:
    "0.567143290409783872999968662210355549753815787186512508135131079223045793086684566693219446961752294557638024972866789785",
  zeta3:
    "1.20205690315959428539973816151144999076498629234049888179227155534183820578631309018645587360933525814619915779526071942",
  zetaThreeHalves:
    "2.6123753486854883433485675679240716305708006524000634075733282488149277676882728609962438681263119523829763587721497557",
  zetaFourThirds: "3.60093775045886242129220757847541127755677330033752526099157",
  minusZetaPrime2: "0.937548254315843753702574094567864977897860288614829925885433",
  gompertz: "0.596347362323194074341078499369279376074177860152548781573485",
  clausen1: "1.01395913236076850429457433888591468756117928007771731687705",
  gammaThird: "2.67893853470774763365569294097467764412868937795730110095043",
  euler: "0.577215664901532860606512090082402431042159335939923598805767",
};

export const ROUNDED_FIELDS = [
  ["decimal", decimal],
  ["bigfloat", bigfloat],
];

/** log₁₀|x − truth|, where the truth may be text. A missing x is infinitely wrong. */
export function log10Error(F, x, truth) {
  if (x === undefined) return Infinity;
  return F.log2Abs(F.sub(x, typeof truth === "string" ? F.from(truth) : truth)) * Math.log10(2);
}

export function expectPlaces(F, x, truth, places) {
  expect(log10Error(F, x, truth)).toBeLessThan(-places);
}

/** The outcome is a success, with that many true places, and its error estimate covers the truth. */
export function expectConverged(F, outcome, truth, places) {
  expect(outcome.reason).toBe("converged");
  expectPlaces(F, outcome.value, truth, Math.max(places, -outcome.log10Error));
}

export function expectError(attempt, code, message) {
  expect(attempt).toThrow(
    expect.objectContaining({ name: "TendstoError", code, message: expect.stringMatching(message) }),
  );
}

/** Fractions as text, for exact comparison. */
export const fractions = (values) => [...values].map((x) => x && Q.format(x));

export const sumsOf = (F, term, first = 1) => partialSums(F, sequence(term, first));

/** Partial sums of 1/k^power, from k = 1. */
export const zetaSums = (F, power) => sumsOf(F, (k) => F.fromRatio(1n, BigInt(k) ** BigInt(power)));

/** Partial sums of 1 − 1/2 + 1/3 − … */
export const log2Sums = (F) => sumsOf(F, (k) => F.fromRatio(k % 2 ? 1n : -1n, BigInt(k)));

/** A `check` that throws on its second call, as a deadline would. */
export function deadline() {
  let calls = 0;
  return () => {
    if (++calls > 1) throw new Error("deadline");
  };
}
