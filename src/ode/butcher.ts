import { badArgument } from "../field/error.js";
import { sumOf } from "../field/generic.js";
import type { Field } from "../field/types.js";
import { requireChoice } from "../linear/scalars.js";
import { requireVector } from "../linear/vector.js";

/**
 * A Runge–Kutta method: stage i is k[i] = f(t + c[i]·h, y + h·Σ a[i][j]·k[j]), and the step adds h·Σ b[j]·k[j].
 * A row of `a` may leave out its trailing zeros. `c` defaults to the sums of the rows.
 */
export interface ButcherTableau<T> {
  readonly a: readonly (readonly T[])[];
  readonly b: readonly T[];
  readonly c?: readonly T[];
}

const PRESETS = {
  euler: { a: [""], b: "1" },
  midpoint: { a: ["", "1/2"], b: "0 1" },
  heun: { a: ["", "1"], b: "1/2 1/2" },
  kutta3: { a: ["", "1/2", "-1 2"], b: "1/6 2/3 1/6" },
  heun3: { a: ["", "1/3", "0 2/3"], b: "1/4 0 3/4" },
  /** Shu and Osher's: a convex combination of Euler steps, so it keeps any bound that they keep. */
  ssp3: { a: ["", "1", "1/4 1/4"], b: "1/6 1/6 2/3" },
  classical: { a: ["", "1/2", "0 1/2", "0 0 1"], b: "1/6 1/3 1/3 1/6" },
  "three-eighths": { a: ["", "1/3", "-1/3 1", "1 -1 1"], b: "1/8 3/8 3/8 1/8" },
  "backward-euler": { a: ["1"], b: "1" },
  "implicit-midpoint": { a: ["1/2"], b: "1" },
  trapezoidal: { a: ["", "1/2 1/2"], b: "1/2 1/2" },
  /** Simpson's rule with Hermite's cubic for the midpoint; also known as Lobatto IIIA. */
  "clippinger-dimsdale": { a: ["", "5/24 1/3 -1/24", "1/6 2/3 1/6"], b: "1/6 2/3 1/6" },
};

export type RungeKuttaName = keyof typeof PRESETS;

/** The fractions in a text such as `"1/6 2/3 1/6"`. */
export function fractionsOf<T>(F: Field<T>, text: string): T[] {
  return text === "" ? [] : text.split(" ").map((fraction) => F.from(fraction));
}

/** A preset in F, or a caller's tableau checked and completed. */
export function readTableau<T>(
  F: Field<T>,
  method: RungeKuttaName | ButcherTableau<T>,
): Required<ButcherTableau<T>> {
  if (typeof method !== "object" || method === null) {
    requireChoice("the method", method, Object.keys(PRESETS));
    const { a, b } = PRESETS[method];
    return readTableau(F, { a: a.map((row) => fractionsOf(F, row)), b: fractionsOf(F, b) });
  }
  const { a, b } = method;
  requireVector(F, "b", b);
  if (!Array.isArray(a) || a.length !== b.length) badArgument("a", a, `an array of ${b.length} rows`);
  a.forEach((row, i) => {
    if (row?.length !== 0) requireVector(F, `a[${i}]`, row);
    if (row.length > b.length) badArgument(`the length of a[${i}]`, row.length, `at most ${b.length}`);
  });
  const c = method.c ?? a.map((row) => sumOf(F, row));
  requireVector(F, "c", c, b.length);
  return { a, b, c };
}
