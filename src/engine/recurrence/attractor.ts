// A recurrence that does not mention its index is the iteration of a map. Where that contracts around the point
// that the terms have reached, they are proven to tend to a fixed point or a cycle.
import { taylor } from "../../algebra/taylor.js";
import { fail, NO_ENCLOSURE, sumOf, tabulate, unless } from "../../base/index.js";
import { bigfloat } from "../../field/bigfloat.js";
import { FUNCTIONS } from "../../functions/table.js";
import { number, variable } from "../../language/build.js";
import { type Algebra, compile } from "../../language/compile.js";
import { callsIn, offsetFrom } from "../../language/rules.js";
import { print } from "../../language/text/print.js";
import type { RecursiveCall, Tree } from "../../language/tree.js";
import { freeVariables, hasSampledPart, substitute } from "../../language/walk.js";
import { solveLinear } from "../../methods/linear/solve.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { around } from "../../number/ball.js";
import type { Dyadic } from "../../number/dyadic.js";
import { errorTerm, log2Upper, midpoint, type Real } from "../../number/real.js";
import { holdsZero } from "../../number/sign.js";
import type { Computation, Context, Lambda } from "../core/context.js";
import { callAt, INDEX, replacingCalls, systemBehind, termName } from "./system.js";

const MAX_DIMENSION = 8;
const MAX_PERIOD = 32;
/** How far the terms are followed, in turn. */
const INDICES = [64, 512, 4096];
/** A map is shown to contract within 2^this of its steps, or not at all. */
const MAX_SQUARINGS = 12;
const PROOF_BITS = 256;
/** Terms this close, beside their size, may have reached a cycle. */
const NEAR_BITS = 24;

type State = readonly Real[];

/** The state holds the last few terms of each sequence. */
class IteratedMap {
  private readonly context: Context;
  private readonly names: readonly string[];
  private readonly step: readonly Tree[];
  private readonly observed: Tree;

  constructor(context: Context, names: readonly string[], step: readonly Tree[], observed: Tree) {
    this.context = context;
    this.names = names;
    this.step = step;
    this.observed = observed;
  }

  private iterate<T>(A: Algebra<T>, start: readonly T[], count: number): readonly T[] {
    const parts = this.step.map((tree) => compile(A, tree, { variables: this.names }));
    let state = start;
    for (let i = 0; i < count; i++) state = parts.map((part) => part(...state));
    return state;
  }

  after(R: Arithmetic, x: State, count: number): State {
    return this.iterate(this.context.reals(R), x, count);
  }

  /** The transposed Jacobian of `count` steps. It throws unless they are analytic all over x. */
  slopes(R: Arithmetic, x: State, count: number): Real[][] {
    const S = taylor(FUNCTIONS, this.context.reals(R), 2);
    const along = (j: number): Real[][] => x.map((value, i) => [value, i === j ? R.one : R.zero]);
    return x.map((_, j) => this.iterate(S, along(j), count).map((series) => series[1] ?? R.zero));
  }

  /** The formula whose limit is wanted. It throws unless that is continuous all over x. */
  observe(R: Arithmetic, x: State): Real {
    const S = taylor(FUNCTIONS, this.context.reals(R), 2);
    return compile(S, this.observed, { variables: this.names })(...x.map((value) => [value, R.one]))[0];
  }
}

const log2Distance = (R: Arithmetic, x: State, y: State): number =>
  log2Upper(
    sumOf(
      R,
      x.map((value, i) => R.abs(R.sub(value, y[i]))),
    ),
  ) + 1e-6;

/** log₂ of a bound on Σ ‖Jⁱ‖ over i ≥ 0, for any matrices within J, if some power of it has a norm below ½. */
function log2Travel(R: Arithmetic, J: Real[][]): number | undefined {
  for (let [t, power, growth] = [0, J, 0]; t <= MAX_SQUARINGS; t++) {
    const norm =
      Math.max(
        ...power.map((row) =>
          log2Upper(
            sumOf(
              R,
              row.map((c) => R.abs(c)),
            ),
          ),
        ),
      ) + 1e-6;
    if (norm < -1) return t + 1 + growth;
    if (norm > PROOF_BITS) break;
    growth += Math.max(0, norm);
    const factor = power;
    power = factor.map((row) =>
      row.map((_, j) =>
        sumOf(
          R,
          row.map((c, k) => R.mul(c, factor[k][j])),
        ),
      ),
    );
  }
  return undefined;
}

/**
 * Encloses the point to which the orbit of x tends in steps of `period`, if that can be shown. Within a box, each
 * move is the last one times a matrix in the Jacobian, so all moves together are at most `travel` times the first.
 */
function attractorNear(
  map: IteratedMap,
  R: Arithmetic,
  x: State,
  period: number,
): ((R: Arithmetic) => State) | undefined {
  const size = Math.max(0, ...x.map(log2Upper));
  const move = Math.max(log2Distance(R, map.after(R, x, period), x), size - PROOF_BITS / 2);
  if (move > size - NEAR_BITS) return undefined;
  const reach = (move + size - NEAR_BITS / 2) / 2;
  const travel = log2Travel(
    R,
    map.slopes(
      R,
      x.map((value) => R.widen(value, errorTerm(reach))),
      period,
    ),
  );
  if (travel === undefined || travel + move > reach - 2) return undefined;
  let point = x.map(midpoint);
  return (asked) => {
    const S = asked.withBits(Math.max(asked.bits + travel + 8 * period + 32, PROOF_BITS));
    for (let steps = 0; ; steps++) {
      const image = map.after(S, point, period);
      const error = log2Distance(S, image, point) + travel;
      const isInside = Math.max(error, log2Distance(S, point, x)) < reach - 1;
      if (!isInside) fail("unsupported", "Newton's method leaves the fixed point of the recurrence");
      const isDone = error < size - asked.bits - 8 || steps > 2 * Math.log2(S.bits);
      const slopes = isDone ? undefined : map.slopes(S, point, period);
      const gap = (x: Real, y: Real): Dyadic => S.ball(S.sub(x, y)).mid;
      const matrix = slopes?.map((_, i) => slopes.map((row, j) => gap(i === j ? S.one : S.zero, row[i])));
      const change =
        matrix &&
        solveLinear(
          bigfloat(S.digits),
          matrix,
          image.map((value, i) => gap(value, point[i])),
        );
      if (!change) return point.map((value) => S.widen(value, errorTerm(Math.max(error, -2 * S.bits))));
      point = point.map((value, i) => midpoint(S.ball(S.add(value, around(change[i])))));
    }
  };
}

/** The map, and the calls that give its state at an index, if the formula depends on n only through one such system. */
function mapOf(context: Context, f: Lambda): [IteratedMap, (n: number) => RecursiveCall[]] | undefined {
  const calls = callsIn(f.body);
  const system = systemBehind(calls[0]);
  if (!system) return undefined;
  const { form, formulas, longestLag } = system;
  const others = (call: RecursiveCall): string => call.args.toSpliced(form.position, 1).map(print).join();
  const offsetOf = (call: RecursiveCall): number => Number(offsetFrom(call.args[form.position], f.variable));
  if (!calls.every((call) => formulas.has(call.rule) && others(call) === others(calls[0]))) return undefined;
  const latest = Math.max(...calls.map(offsetOf));
  const lags = Math.max(longestLag, 1 + latest - Math.min(...calls.map(offsetOf)));
  if (!(lags * formulas.size <= MAX_DIMENSION)) return undefined;
  const slots = [...formulas.keys()].flatMap((rule) => tabulate(lags, (i) => ({ rule, lag: i + 1 })));
  const names = slots.map(({ rule, lag }) => termName(rule, lag));
  // One rule may use another's term at the same index.
  const written = (tree: Tree): Tree =>
    [...formulas].reduce((rest, [rule, next]) => substitute(rest, termName(rule, 0), next), tree);
  const step = slots.map(({ rule, lag }) =>
    context.fold([...formulas].reduce(written, variable(termName(rule, lag - 1)))),
  );
  const observed = replacingCalls(f.body, (call) =>
    variable(termName(call.rule, 1 + latest - offsetOf(call))),
  );
  const isPlain = (tree: Tree): boolean =>
    !hasSampledPart(tree) && freeVariables(tree).every((name) => name !== INDEX && names.includes(name));
  if (![observed, ...step].every(isPlain)) return undefined;
  const stateAt = (n: number): RecursiveCall[] =>
    slots.map(({ rule, lag }) => callAt(calls[0], system, number(form.last + BigInt(n + lags - lag)), rule));
  return [new IteratedMap(context, names, step, observed), stateAt];
}

export function limitOfIteration(context: Context, f: Lambda): Computation | undefined {
  const [map, stateAt] = mapOf(context, f) ?? [];
  if (!map || !stateAt) return undefined;
  const R = context.K.coarse.withBits(PROOF_BITS);
  for (const n of INDICES) {
    const x = unless(NO_ENCLOSURE, () =>
      stateAt(n).map((call) => context.K.aside(() => context.computation(call)(R))),
    );
    if (!x) return undefined;
    const isAtRest =
      (unless(NO_ENCLOSURE, () => log2Distance(R, map.after(R, x, 1), x)) ?? Infinity) <
      Math.max(...x.map(log2Upper)) - 4 * NEAR_BITS;
    for (let period = 1; period <= MAX_PERIOD; period++) {
      const attractor = unless(NO_ENCLOSURE, () => attractorNear(map, R, x, period));
      const values =
        attractor &&
        unless(NO_ENCLOSURE, () => tabulate(period, (i) => map.observe(R, map.after(R, attractor(R), i))));
      if (!attractor) continue;
      if (!values) return undefined;
      const other = values.find((value) => !holdsZero(R.sub(value, values[0])));
      if (other) {
        const [first, second] = [values[0], other].map((value) => R.format(midpoint(value), 10));
        fail("diverges", `the sequence settles into a cycle of ${period}, through ${first} and ${second}`);
      }
      if (period > 1) break;
      context.ledger.record("contraction to a fixed point", "proven");
      return (S) => map.observe(S.guarded(16), attractor(S));
    }
    // A fixed point that does not attract is left to the samples.
    if (isAtRest) break;
  }
  return undefined;
}
