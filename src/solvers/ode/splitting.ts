import { badArgument, fail, requireChoice, requireInteger, sumOf, tabulate } from "../../base/index.js";
import type { ElementaryField, Field } from "../../field/types.js";
import { requireElement, requireField } from "../../methods/common/requirements.js";
import { log2Rounding } from "../../methods/common/rounding.js";
import { requireShape, requireVector } from "../../methods/linear/arguments.js";
import { matrixExponential } from "../../methods/linear/exponential.js";
import { type Matrix, requireSquare } from "../../methods/linear/matrix.js";
import { applyMatrix, scaleMatrix } from "../../methods/linear/matrix-arithmetic.js";
import { ifFiniteVector, type Vector, vectors } from "../../methods/linear/vector.js";
import { requireStep, type Stepper } from "./problem.js";

/** Run the flow with this index for this share of the step. */
export type SplittingFactor<T> = readonly [flow: number, share: T];

/** One term of a scheme. Its factors are listed in the order in which they act. */
export interface SplittingTerm<T> {
  readonly weight: T;
  readonly factors: readonly SplittingFactor<T>[];
}

type Factors<T> = SplittingFactor<T>[];

/** The sweeps that the named schemes are made of, each over a share of the step. */
interface Sweeps<T> {
  /** The flows in their given order. */
  forward(share: string): Factors<T>;
  /** The flows in the opposite order. */
  backward(share: string): Factors<T>;
  /** Half of each flow on the way to the last, and half on the way back. */
  symmetric(share: T): Factors<T>;
  term(weight: string, ...sweeps: Factors<T>[]): SplittingTerm<T>;
}

type Preset = <T>(F: Field<T>, sweeps: Sweeps<T>) => SplittingTerm<T>[];

const repeated = <T>(count: number, sweep: Factors<T>): Factors<T> => tabulate(count, () => sweep).flat(1);

const SCHEMES = {
  sequential: (_, s) => [s.term("1", s.forward("1"))],
  weighted: (_, s) => [s.term("1/2", s.forward("1")), s.term("1/2", s.backward("1"))],
  strang: (F, s) => [s.term("1", s.symmetric(F.one))],
  extrapolated: (_, s) => [s.term("-1", s.forward("1")), s.term("2", repeated(2, s.forward("1/2")))],
  "extrapolated-swap": (_, s) => [
    s.term("1/3", s.forward("1")),
    s.term("2/3", repeated(2, s.backward("1/2"))),
  ],
  "three-step": (_, s) => [
    s.term("1/3", s.forward("1")),
    s.term("-2", repeated(2, s.forward("1/2"))),
    s.term("8/3", repeated(4, s.forward("1/4"))),
  ],
  "nine-factor": (_, s) => {
    const [three, turned] = [repeated(3, s.forward("1/6")), s.backward("1/6")];
    return [s.term("1", three, s.backward("-1/3"), turned, three, turned)];
  },
  yoshida: <T>(F: Field<T>, s: Sweeps<T>) => {
    if (!("cbrt" in F))
      fail("invalid", `the Yoshida–Suzuki scheme needs a cube root, which ${F.name} does not have`);
    const two = F.from(2);
    const outer = F.div(F.one, F.sub(two, (F as ElementaryField<T>).cbrt(two)));
    return [s.term("1", ...[outer, F.sub(F.one, F.mul(two, outer)), outer].map(s.symmetric))];
  },
} satisfies Record<SplittingName, Preset>;

/** The built-in splittings, which `splitting` describes. */
export type SplittingName =
  | "sequential"
  | "weighted"
  | "strang"
  | "extrapolated"
  | "extrapolated-swap"
  | "three-step"
  | "nine-factor"
  | "yoshida";

/**
 * One step of an operator splitting for y′ = f₁(t, y) + f₂(t, y) + …, from the flows of the parts. A flow is a
 * stepper, or a matrix A for the exact flow exp(h·A). Each flow keeps a clock of its own, so the order holds
 * for parts that depend on t. Orders: 1 for `sequential`; 3 for `three-step` and `nine-factor`; 4 for `yoshida`;
 * otherwise 2. Past order 2 a scheme has negative weights, or steps backwards, which diffusion does not allow.
 */
export function splitting<T>(
  F: Field<T>,
  flows: readonly (Stepper<T> | Matrix<T>)[],
  scheme: SplittingName | readonly SplittingTerm<T>[] = "strang",
): Stepper<T> {
  requireField(F);
  if (!Array.isArray(flows) || flows.length < 2) badArgument("flows", flows, "an array of at least 2");
  const steppers = flows.map((flow, k): Stepper<T> =>
    typeof flow === "function" ? flow : linearFlow(F, `flows[${k}]`, flow),
  );
  const terms = Array.isArray(scheme)
    ? checkedTerms(F, scheme, flows.length)
    : namedTerms(F, scheme as SplittingName, flows.length);
  const weights = terms.map(({ weight }) => weight);
  return (t, y, h) => {
    requireStep(F, t, y, h);
    const ends = terms.map(({ factors }) => {
      const clocks = flows.map(() => t);
      let state: Vector<T> | undefined = y;
      for (const [k, share] of factors) {
        const length = F.mul(share, h);
        state = steppers[k](clocks[k], state, length);
        if (state !== undefined) requireShape(`the result of flows[${k}]`, state, y.length);
        if (state === undefined || !ifFiniteVector(F, state)) return undefined;
        clocks[k] = F.add(clocks[k], length);
      }
      return state;
    });
    return ends.every((end) => end !== undefined)
      ? ifFiniteVector(F, vectors(F).combine(weights, ends))
      : undefined;
  };
}

function namedTerms<T>(F: Field<T>, name: SplittingName, count: number): SplittingTerm<T>[] {
  requireChoice("the scheme", name, Object.keys(SCHEMES));
  const sweep = (length: number, share: T): Factors<T> => tabulate(length, (k) => [k, share] as const);
  return (SCHEMES[name] as Preset)(F, {
    forward: (share) => sweep(count, F.from(share)),
    backward: (share) => sweep(count, F.from(share)).reverse(),
    symmetric(share) {
      const halves = sweep(count - 1, F.div(share, F.from(2)));
      return [...halves, [count - 1, share], ...halves.toReversed()];
    },
    term: (weight, ...sweeps) => ({ weight: F.from(weight), factors: sweeps.flat(1) }),
  });
}

function checkedTerms<T>(
  F: Field<T>,
  terms: readonly SplittingTerm<T>[],
  count: number,
): readonly SplittingTerm<T>[] {
  const weights = terms.map((term) => term?.weight);
  requireVector(F, "the weights", weights);
  const total = sumOf(F, weights);
  if (F.log2Abs(F.sub(total, F.one)) > log2Rounding(F, vectors(F).log2Abs(weights)) + terms.length)
    badArgument("the sum of the weights", F.format(total), "1");
  for (const { factors } of terms) {
    if (!Array.isArray(factors)) badArgument("factors", factors, "an array of [flow, share]");
    for (const factor of factors) {
      requireInteger("the index of a flow", factor?.[0], 0, count - 1);
      requireElement(F, "a share", factor[1]);
    }
  }
  return terms;
}

/** A march uses the same few lengths again and again, so this many exponentials are kept. */
const KEPT_EXPONENTIALS = 32;

function linearFlow<T>(F: Field<T>, name: string, A: Matrix<T>): Stepper<T> {
  requireSquare(F, name, A);
  let kept: { h: T; propagator: Matrix<T> }[] = [];
  return (_, y, h) => {
    let entry = kept.find((known) => F.equals(known.h, h));
    if (!entry) {
      entry = { h, propagator: matrixExponential(F, scaleMatrix(F, h, A)) };
      kept = [entry, ...kept.slice(0, KEPT_EXPONENTIALS - 1)];
    }
    return applyMatrix(F, entry.propagator, y);
  };
}
