import { badArgument, requireChoice, sumOf } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { requireVector } from "../../methods/linear/arguments.js";

/**
 * A Runge–Kutta method: stage i is k[i] = f(t + c[i]·h, y + h·Σ a[i][j]·k[j]), and the step adds h·Σ b[j]·k[j].
 * A row of `a` may leave out its trailing zeros. `c` defaults to the sums of the rows.
 */
export interface ButcherTableau<T> {
  readonly a: readonly (readonly T[])[];
  readonly b: readonly T[];
  readonly c?: readonly T[];
}

const PRESETS: Record<RungeKuttaName, { a: string[]; b: string }> = {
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

/** The built-in Runge–Kutta tableaux. The last four are implicit. */
export type RungeKuttaName =
  | "euler"
  | "midpoint"
  | "heun"
  | "kutta3"
  | "heun3"
  | "ssp3"
  | "classical"
  | "three-eighths"
  | "backward-euler"
  | "implicit-midpoint"
  | "trapezoidal"
  | "clippinger-dimsdale";

function fromText<T>(F: Field<T>, { a, b }: { a: readonly string[]; b: string }): ButcherTableau<T> {
  const read = (row: string): T[] => (row === "" ? [] : row.split(" ").map((fraction) => F.from(fraction)));
  return { a: a.map(read), b: read(b) };
}

/** A preset in F, or a caller's tableau checked and completed. */
export function readTableau<T>(
  F: Field<T>,
  method: RungeKuttaName | ButcherTableau<T>,
): Required<ButcherTableau<T>> {
  if (typeof method !== "object" || method === null) {
    requireChoice("the method", method, Object.keys(PRESETS));
    return readTableau(F, fromText(F, PRESETS[method]));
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

/**
 * A Runge–Kutta–Nyström method. `velocity` advances y′ as a Runge–Kutta method would. Stage i has the
 * position y + c[i]·h·y′ + h²·Σ position.a[i][j]·k[j], and the step ends likewise, with `position.b`.
 */
export interface NystromTableau<T> {
  readonly velocity: RungeKuttaName | ButcherTableau<T>;
  readonly position: Omit<ButcherTableau<T>, "c">;
}

const NYSTROM_PRESETS = {
  classical: { velocity: "classical", a: ["", "1/8", "1/8", "0 0 1/2"], b: "1/6 1/6 1/6 0" },
  /** Implicit: y″ is taken as linear over the step, and integrated twice. */
  "linear-acceleration": { velocity: "trapezoidal", a: ["", "1/3 1/6"], b: "1/3 1/6" },
} as const satisfies Record<NystromName, object>;

/** The built-in Runge–Kutta–Nyström tableaux. The second is implicit. */
export type NystromName = "classical" | "linear-acceleration";

export function readNystromTableau<T>(
  F: Field<T>,
  method: NystromName | NystromTableau<T>,
): Record<keyof NystromTableau<T>, Required<ButcherTableau<T>>> {
  if (typeof method !== "object" || method === null) {
    requireChoice("the method", method, Object.keys(NYSTROM_PRESETS));
    const { velocity, ...position } = NYSTROM_PRESETS[method];
    return readNystromTableau(F, { velocity, position: fromText(F, position) });
  }
  const [velocity, position] = [readTableau(F, method.velocity), readTableau(F, method.position)];
  requireVector(F, "position.b", position.b, velocity.b.length);
  return { velocity, position };
}
