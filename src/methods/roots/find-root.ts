import { BITS_PER_DIGIT, fail, requireFunction, unless } from "../../base/index.js";
import type { OrderedField } from "../../field/types.js";
import { requireCall, requireElement, requireOrdered } from "../common/requirements.js";
import { log2Rounding } from "../common/rounding.js";
import { stepOfSize } from "../common/sizes.js";
import type { Outcome } from "../iterate/driver.js";
import { Bracket } from "./bracket.js";
import { CLEARANCE_BITS, hiddenRounding, shortReach, type Transect } from "./hidden-rounding.js";
import { looksLikeRoot, type Probe } from "./inspect.js";
import { goalOf, type RootGoal, type RootOptions } from "./stopping.js";

/** The bracket is closed this many bits past the goal, so that f can be inspected inside the goal. */
const SPARE_BITS = 6;
/** Beside an end at 0, a root is sought this many bits below the size of the bracket. */
const DEEPEST_BITS = 2 ** 14;

/** Rounding inside f is sought from 2^−this of the way to the nearer end. */
const REACH_BITS = 2;
/** Slopes within this many bits of each other are alike. */
const PLAIN_BITS = 4;
/** The checks of a root share this many of their samples. */
const REMEMBERED = 6;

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
  private latest: Probe<T>[] = [];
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
    if (isRootWithin(start)) {
      const error = this.clearOfRounding(x, start);
      return error <= allowed ? this.success(x, error) : this.failure("stalled", error);
    }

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
    if (F.isZero(x) && F.isZero(y)) return this.success(x, radius);
    return this.failure("stalled", this.clearOfRounding(x, radius));
  }

  /** The radius, or a wider one if that is what it takes for f to stand clear of the rounding inside it. */
  private clearOfRounding(x: T, radius: number): number {
    const { F, ends, firstWidth } = this;
    const sides = ends.map((end) => ({ ...end, room: F.log2Abs(F.sub(end.x, x)) }));
    const smallestAt = (distance: number): number =>
      Math.min(
        ...sides.map((end) => {
          const move = F.compare(end.x, x) > 0 ? F.add : F.sub;
          const y = end.room > distance ? this.sample(move(x, stepOfSize(F, distance)))?.y : end.y;
          return y !== undefined && F.compare(y, F.zero) * F.compare(end.y, F.zero) > 0
            ? F.log2Abs(y)
            : -Infinity;
        }),
      );
    const room = Math.min(...sides.map((side) => side.room));
    if (room - REACH_BITS <= radius) return radius;
    const near = smallestAt(radius);
    // A tooth has the slope of the terms that cancel, which is unlike that of f over the bracket.
    const isPlain = sides.every(
      (side) => Math.abs(near - radius - F.log2Abs(side.y) + side.room) < PLAIN_BITS,
    );
    const section: Transect<T> = (t) => {
      const probe = this.sample(F.add(x, t));
      return probe && [probe.y];
    };
    const noise = hiddenRounding(F, section, {
      log2Reach: isPlain ? shortReach(room, radius) : room - REACH_BITS,
      log2Finest: log2Rounding(F, F.log2Abs(x)) + 1,
      log2Least: near - CLEARANCE_BITS - 2,
    });
    // Jumps that are not small against the values at the ends belong to f.
    if (noise === -Infinity || noise > Math.min(...ends.map(({ y }) => F.log2Abs(y))) - 4) return radius;
    const stride = Math.max(1, (firstWidth - radius) / 64);
    let wider = radius;
    while (wider < firstWidth && !(smallestAt(wider) > noise + CLEARANCE_BITS)) wider += stride;
    return Math.min(wider, firstWidth);
  }

  private sample(x: T): Probe<T> | undefined {
    const known = [this.bracket.best, ...this.latest].find((probe) => this.F.equals(probe.x, x));
    if (known) return known;
    this.options.check?.();
    this.evaluations++;
    const y = unless(["undefined"], () => this.f(x));
    if (y === undefined || Number.isNaN(y)) return undefined;
    this.latest = [{ x, y }, ...this.latest.slice(0, REMEMBERED - 1)];
    return this.latest[0];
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
