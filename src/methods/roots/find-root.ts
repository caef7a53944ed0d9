import { BITS_PER_DIGIT, fail, requireFunction, unless } from "../../base/index.js";
import type { OrderedField } from "../../field/types.js";
import { requireCall, requireElement, requireOrdered } from "../common/requirements.js";
import type { Outcome } from "../iterate/driver.js";
import { Bracket } from "./bracket.js";
import { looksLikeRoot, type Probe } from "./inspect.js";
import { goalOf, type RootGoal, type RootOptions } from "./stopping.js";

/** The bracket is closed this many bits past the goal, so that f can be inspected inside the goal. */
const SPARE_BITS = 6;
/** Beside an end at 0, a root is sought this many bits below the size of the bracket. */
const DEEPEST_BITS = 2 ** 14;

/** f at the two ends of a bracket. Throws unless it changes sign there or is 0. */
export function bracketEnds<T>(F: OrderedField<T>, f: (x: T) => T, a: T, b: T): [Probe<T>, Probe<T>] {
  requireOrdered(F);
  requireFunction("f", f);
  const [first, second] = Object.entries({ a, b }).map(([name, x]) => {
    requireElement(F, name, x);

    const y = f(x);
    if (y !== Infinity && y !== -Infinity) requireElement(F, `f(${name})`, y);
    return { x, y };
  });
  if (F.compare(first.y, F.zero) * F.compare(second.y, F.zero) > 0) {
    const values = [first, second].map(({ x, y }) => `f(${F.format(x, 6)}) = ${F.format(y, 6)}`);
    fail("invalid", `f must change sign over the bracket, but ${values.join(" and ")}`);
  }
  return [first, second];
}

/**
 * A root of f between a and b, where f must have opposite signs or be 0. Superlinear at a simple
 * root; at worst about a quarter more steps than bisection, and a few dozen calls besides.
 *
 * The answer is accepted only if |f| grows steadily on both sides of it. A sign change at a pole or
 * a jump ends as `"discontinuity"`, with its place as `best`. Where rounding hides the root, the
 * search has `"stalled"`, and `log10Error` is the distance at which f becomes orderly again. A root
 * that cannot be told from 0, to the digits asked for and against the bracket's width, is 0.
 */
export function findRoot<T>(
  F: OrderedField<T>,
  f: (x: T) => T,
  a: T,
  b: T,
  options: RootOptions = {},
): Outcome<T, "discontinuity"> & { readonly evaluations: number } {
  requireCall(F, options);
  const goal = goalOf(F, options);
  const search = new Search(F, f, bracketEnds(F, f, a, b), options);
  const outcome = search.run(goal);
  if (outcome.reason !== "discontinuity" && outcome.reason !== "stalled") return outcome;
  // A steep root looks like a jump until the bracket is narrower than its slope.
  const finest = goalOf(F, {});
  if (goal.digits >= finest.digits && options.places === undefined) return outcome;
  return search.run({ ...goal, resolvable: finest.resolvable });
}

class Search<T> {
  private readonly F: OrderedField<T>;
  private readonly f: (x: T) => T;
  private readonly ends: readonly Probe<T>[];
  private readonly options: RootOptions;
  private readonly bracket: Bracket<T>;
  private readonly firstWidth: number;
  private steps = 0;
  private evaluations = 2;

  constructor(F: OrderedField<T>, f: (x: T) => T, ends: [Probe<T>, Probe<T>], options: RootOptions) {
    [this.F, this.f, this.ends, this.options] = [F, f, ends, options];
    this.bracket = new Bracket(F, ...ends);
    this.firstWidth = this.bracket.log2Width;
  }

  run(goal: RootGoal): Outcome<T, "discontinuity"> & { readonly evaluations: number } {
    const { F, bracket } = this;
    const { maxSteps = 200 + Math.ceil(2 * F.digits * BITS_PER_DIGIT) } = this.options;
    while (!F.isZero(bracket.best.y)) {
      const tolerance = goal.resolvable(F.log2Abs(bracket.best.x)) - SPARE_BITS;
      if (bracket.log2Width <= Math.max(tolerance, this.firstWidth - DEEPEST_BITS)) break;
      if (this.steps >= maxSteps) return this.failure("budget", bracket.log2Width);
      const x = bracket.next(tolerance - 1);
      if (x === undefined) break;
      this.steps++;
      // One point without a value may be the pole itself, or a removable gap.
      const sample = this.sample(x) ?? this.sample(bracket.between(3n, 7n));
      if (!sample) return this.failure("breakdown", bracket.log2Width);
      bracket.narrow(sample);
    }
    return this.judge(goal);
  }

  private judge(goal: RootGoal): Outcome<T, "discontinuity"> & { readonly evaluations: number } {
    const { F, ends, firstWidth } = this;
    const { x, y } = this.bracket.best;
    const isRootWithin = (radius: number): boolean =>
      looksLikeRoot(F, (t) => this.sample(t), x, radius, ends);
    const zeroRadius = Math.max(goal.resolvable(firstWidth), goal.allowed(firstWidth));
    const first = F.isZero(x) ? zeroRadius : goal.resolvable(F.log2Abs(x));
    const start = Math.min(first, firstWidth - 2);
    const isNarrow = firstWidth === -Infinity || (F.isZero(y) && firstWidth <= goal.allowed(F.log2Abs(x)));
    if (isNarrow) return this.success(x, firstWidth);
    const allowed = goal.allowed(F.isZero(x) ? firstWidth : F.log2Abs(x));
    if (isRootWithin(start))
      return start <= allowed ? this.success(x, start) : this.failure("stalled", start);

    // Rounding error is small against the values at the first ends; a jump or a pole is not.
    const scale = Math.min(...ends.map((end) => F.log2Abs(end.y)));
    if (F.log2Abs(y) > scale - (F.digits * BITS_PER_DIGIT) / 2)
      return this.failure("discontinuity", this.bracket.log2Width);
    if (F.log2Abs(x) < zeroRadius - SPARE_BITS && zeroRadius <= goal.allowed(firstWidth))
      if (isRootWithin(zeroRadius)) return this.success(F.zero, zeroRadius);
    const stride = Math.max(3, (firstWidth - start) / 24);
    let radius = start + stride;
    while (radius < firstWidth - 1 && !(isRootWithin(radius) && isRootWithin(radius - 1))) radius += stride;
    radius = Math.min(radius, firstWidth);
    return F.isZero(x) && F.isZero(y) ? this.success(x, radius) : this.failure("stalled", radius);
  }

  private sample(x: T): Probe<T> | undefined {
    this.options.check?.();
    this.evaluations++;
    const y = unless(["undefined"], () => this.f(x));
    return y === undefined || Number.isNaN(y) ? undefined : { x, y };
  }

  private success(value: T, log2Error: number): Outcome<T> & { readonly evaluations: number } {
    const { steps, evaluations } = this;
    return { reason: "converged", value, log10Error: log2Error / BITS_PER_DIGIT, steps, evaluations };
  }

  private failure(
    reason: "budget" | "breakdown" | "stalled" | "discontinuity",
    log2Error: number,
  ): Outcome<T, "discontinuity"> & { readonly evaluations: number } {
    const { steps, evaluations } = this;
    return { reason, best: this.bracket.best.x, log10Error: log2Error / BITS_PER_DIGIT, steps, evaluations };
  }
}
