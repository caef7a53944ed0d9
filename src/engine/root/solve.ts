import { type Constant, enclose } from "../../algebra/exact/constant.js";
import { catching, fail, NO_ENCLOSURE, TendstoError, unless } from "../../base/index.js";
import { hasSampledPart } from "../../language/walk.js";
import { ratio } from "../../number/ratio.js";
import { log2Lower, midpoint, type Real } from "../../number/real.js";
import type { Context, Lambda, Solver } from "../core/context.js";
import { firstOf } from "../core/strategy.js";
import { exactValueAt } from "../core/value-at.js";
import { Equation } from "./equation.js";
import { factorsWithZeros, type RootFactor } from "./factors.js";
import { Search } from "./search.js";

/** Past an end at which f may be 0 the search goes on for this share of the range, to see the root from both sides. */
const OVERSHOOT = ratio(1, 1021);

/** The step that tests a root at an end is this many bits above the precision at which a constant is taken as 0. */
const STEP_MARGIN_BITS = 64;

/** Finds one root in [low, high], and keeps the reason if it cannot rule out that there is one. */
class RootFinder {
  doubt: string | undefined;
  private readonly context: Context;
  private readonly f: Lambda;
  private readonly ends: readonly [low: Constant, high: Constant];

  constructor(context: Context, f: Lambda, ends: readonly [Constant, Constant]) {
    this.context = context;
    this.f = f;
    this.ends = ends;
  }

  /** The least of the first roots of the factors. */
  find(): Constant | undefined {
    const { context, f } = this;
    const roots = factorsWithZeros(context, f.body, f.variable).flatMap(
      (factor) => this.firstRoot(factor) ?? [],
    );
    const isBelow = (x: Constant, y: Constant): boolean => context.K.trySign(context.K.sub(x, y)) === -1;
    return roots.length ? roots.reduce((least, root) => (isBelow(root, least) ? root : least)) : undefined;
  }

  private firstRoot(factor: RootFactor): Constant | undefined {
    const { K } = this.context;
    const equation = new Equation(this.context, { ...this.f, body: factor.tree });
    const values = this.ends.map((end) => equation.exactlyAt(end));
    const landmarks = this.ends.filter((_, i) => values[i] && K.isZero(values[i]));
    const mayVanish = values.map(
      (value) => value !== undefined && !(unless(NO_ENCLOSURE, () => K.trySign(value) ?? 0) ?? 1),
    );
    const atStart = (): Constant | undefined =>
      landmarks[0] === this.ends[0] && this.accepts(factor, landmarks[0]) ? landmarks[0] : undefined;
    const bySearch = (): Constant | undefined => {
      if (K.isZero(K.sub(...this.ends))) return undefined;
      const search = new Search(equation, landmarks);
      for (const root of search.roots(this.range(equation, mayVanish))) {
        const inside = this.inside(root);
        if (inside && this.accepts(factor, inside)) return inside;
      }
      this.doubt = search.doubt ?? this.doubt;
      return undefined;
    };
    const atEitherEnd = (): Constant | undefined =>
      this.ends.find(
        (end, i) =>
          mayVanish[i] &&
          (landmarks.includes(end) || this.seemsToVanish(equation, i)) &&
          this.accepts(factor, end),
      );
    return firstOf([atStart, bySearch, atEitherEnd]);
  }

  /**
   * Whether f, which cannot be told from 0 at an end, is clear of 0 a step inside that is below the
   * digits asked for. A function that merely fades away is not. A yes counts as an assumption.
   */
  private seemsToVanish(equation: Equation, index: number): boolean {
    const { K } = this.context;
    const [end, other] = [this.ends[index], this.ends[1 - index]];
    const width = K.sub(other, end);
    const narrowness = K.isZero(end) ? 0 : Math.max(0, K.log2Upper(width) - K.log2Upper(end));
    const step = K.div(width, K.int(1n << BigInt(Math.ceil(K.zeroBits - STEP_MARGIN_BITS + narrowness))));
    const [there, inside] = [end, K.add(end, step)].map((x) => equation.exactlyAt(x));
    const isSteep = there && inside && log2Lower(K.rough(inside)) > K.log2Upper(there) + 8;
    if (!isSteep)
      this.doubt ??= `cannot tell whether the function is 0 at ${this.f.variable} = ${K.describe(end)}`;
    return Boolean(isSteep) && K.assumedSign(there ?? K.one) === 0;
  }

  /** Exact numbers at or just outside the ends. */
  private range({ reach }: Equation, overshoot: readonly boolean[]): [Real, Real] {
    const { K } = this.context;
    const width = K.sub(this.ends[1], this.ends[0]);
    const narrowness = Math.max(...this.ends.map((end) => K.log2Upper(end))) - K.log2Upper(width);
    const R = K.coarse.guarded(32 + reach + Math.max(0, narrowness));
    const margin = midpoint(R.mul(K.rough(width), OVERSHOOT));
    const [low, high] = this.ends.map((end) => enclose(R, end));
    return [
      R.low(overshoot[0] ? R.sub(low, margin) : low),
      R.high(overshoot[1] ? R.add(high, margin) : high),
    ];
  }

  /** The root if it lies in the range, or the end from which it cannot be told. */
  private inside(root: Constant): Constant | undefined {
    const { K } = this.context;
    const sides = this.ends.map((end) => K.assumedSign(K.sub(root, end)));
    return sides.includes(0) ? this.ends[sides.indexOf(0)] : sides[0] !== sides[1] ? root : undefined;
  }

  /** Whether the whole of f has a value at a zero of one factor. */
  private accepts({ tree, multiple }: RootFactor, root: Constant): boolean {
    const { context, f } = this;
    const { K } = context;
    for (const part of [tree, multiple]) {
      const value = part && !hasSampledPart(part) && unless(NO_ENCLOSURE, () => K.evaluate(part, root));
      if (value && K.assumptions === 0) K.declareZero(value);
    }
    if (tree === f.body) return true;
    const fault = catching([...NO_ENCLOSURE, "diverges"], () => exactValueAt(context, f, root));
    if (!(fault instanceof TendstoError)) return true;
    if (fault.code === "undecided" || fault.code === "unsupported")
      this.doubt = `cannot tell whether the function has a value near ${f.variable} = ${K.describe(root)}`;
    return false;
  }
}

export const solveRoot: Solver = (context, node) => {
  const { K } = context;
  const [a, b] = node.args.map((bound) => context.constant(bound));
  const width = K.assumedSign(K.sub(b, a));
  const ends: [Constant, Constant] = width < 0 ? [b, a] : [a, width ? b : a];
  const finder = new RootFinder(context, { body: context.fold(node.body), variable: node.variable }, ends);
  const root = finder.find();
  const range = `from ${K.describe(ends[0])} to ${K.describe(ends[1])}`;
  if (!root && finder.doubt) fail("unsupported", `no root was found ${range}: ${finder.doubt}`);
  if (!root) fail("undefined", `the function has no root ${range}`);
  context.ledger.record("root isolated on balls", "proven");
  return root;
};
