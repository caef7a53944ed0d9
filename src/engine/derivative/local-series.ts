import { taylor } from "../../algebra/taylor.js";
import { catching, fail, NO_ENCLOSURE, tabulate, TendstoError } from "../../base/index.js";
import { series } from "../../field/series.js";
import type { Series } from "../../field/types.js";
import { FUNCTIONS } from "../../functions/table.js";
import { number } from "../../language/build.js";
import { type Algebra, applyNode, compile } from "../../language/compile.js";
import { type Binder, infinitySign, integerIn, isBinder, isSampled, type Tree } from "../../language/tree.js";
import { isClosed, nodesOf, parametersOf, substitute } from "../../language/walk.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { progressionProduct } from "../../number/integer.js";
import { int } from "../../number/ratio.js";
import { midpoint, type Real } from "../../number/real.js";
import type { Context } from "../core/context.js";
import { orderOf } from "./order.js";

/** Gives the coefficients at a single point of a binder that has no rule. */
export type Estimator = (R: Arithmetic, node: Binder, x: Real, length: number) => Series<Real>;

/** A finite sum or product is expanded term by term up to this length. */
const MAX_TERMS = 5000n;

function shortRange({ args }: Binder): [first: bigint, last: bigint] | undefined {
  const [first, last] = args.map(integerIn);
  return first !== undefined && last !== undefined && last - first < MAX_TERMS ? [first, last] : undefined;
}

/** Whether a binder's series follows from those of its parts, with no limit to be exchanged. */
function hasRule(node: Binder): boolean {
  if (node.name === "sum" || node.name === "product") return shortRange(node) !== undefined;
  const isBodyFixed = parametersOf(node).length === 0;
  const isFixedDerivative = node.name === "derivative" && node.args.slice(1).every(isClosed);
  return isBodyFixed && (node.name === "integral" || isFixedDerivative);
}

/** Whether `LocalSeries` can enclose the tree over a whole range. */
export function isEnclosable(tree: Tree): boolean {
  return nodesOf(tree).every((node) =>
    isBinder(node) ? hasRule(node) && isEnclosable(node.body) : !isSampled(node),
  );
}

const algebras = new WeakMap<Context, Map<string, Algebra<Series<Real>>>>();

/** Series with at least the bits of R. Making an algebra costs more than a short formula does, so they are shared. */
function taylorAlgebra(context: Context, R: Arithmetic, length: number): Algebra<Series<Real>> {
  const bits = 32 * Math.ceil(R.bits / 32);
  const known = algebras.get(context) ?? new Map<string, Algebra<Series<Real>>>();
  const key = `${bits} ${length}`;
  const algebra = known.get(key) ?? taylor(FUNCTIONS, context.reals(R.withBits(bits)), length);
  algebras.set(context, known.set(key, algebra));
  return algebra;
}

/**
 * Taylor coefficients on balls, for folded trees with nested binders too. The coefficients hold for
 * every point of the ball, and more than one shows that the tree is analytic there.
 */
export class LocalSeries {
  private readonly context: Context;
  private readonly estimate: Estimator | undefined;
  private readonly terms = new Map<Binder, Tree[]>();

  constructor(context: Context, estimate?: Estimator) {
    this.context = context;
    this.estimate = estimate;
  }

  at(R: Arithmetic, tree: Tree, x: Real, length: number): Real[] {
    const f = compile(taylorAlgebra(this.context, R, length), tree, {
      apply: (A, node, inputs) =>
        isBinder(node) ? this.ofBinder(R, node, x, length) : applyNode(A, node, inputs),
    });
    const coefficients = f([x, R.one].slice(0, length));
    return tabulate(length, (j) => coefficients[j] ?? R.zero);
  }

  private ofBinder(R: Arithmetic, node: Binder, x: Real, length: number): Series<Real> {
    const byRule = hasRule(node)
      ? catching([...NO_ENCLOSURE, "diverges"], () => this.byRule(R, node, x, length))
      : new TendstoError("unsupported", `a ${node.name} with a parameter can only be sampled`);
    if (!(byRule instanceof TendstoError)) return byRule;
    if (this.estimate) return this.estimate(R, node, x, length);
    // A part may be singular where the whole is not.
    return fail("undecided", byRule.message);
  }

  private byRule(R: Arithmetic, node: Binder, x: Real, length: number): Series<Real> {
    if (node.name === "integral") return this.ofIntegral(R, node, x, length);
    const P = series<Real>(R, length);
    if (node.name === "derivative") {
      const order = orderOf(this.context, node);
      const point = this.at(R, node.args[0], x, length);
      const inner = this.at(R, node.body, point[0], length + order);
      const rising = (j: number): Real => int(progressionProduct(BigInt(j + 1), 1n, order, R.budget));
      const derived = tabulate(length, (j) => R.mul(inner[j + order], rising(j)));
      return P.compose(derived, point);
    }
    let total = node.name === "sum" ? P.zero : P.one;
    for (const tree of this.termsOf(node)) {
      const term = this.at(R, tree, x, length);
      total = node.name === "sum" ? P.add(total, term) : P.mul(total, term);
    }
    return total;
  }

  private termsOf(node: Binder): Tree[] {
    const [first, last] = shortRange(node) ?? [1n, 0n];
    const term = (i: number): Tree =>
      this.context.fold(substitute(node.body, node.variable, number(first + BigInt(i))));
    const terms = this.terms.get(node) ?? tabulate(Number(last - first + 1n), term);
    this.terms.set(node, terms);
    return terms;
  }

  /** The fundamental theorem at each bound that moves, and the mean value theorem for the value. */
  private ofIntegral(R: Arithmetic, node: Binder, x: Real, length: number): Series<Real> {
    const P = series<Real>(R, Math.max(length - 1, 1));
    const [lower, upper] = node.args.map((bound) => {
      if (infinitySign(bound) || isClosed(bound)) return P.zero;
      const path = this.at(R, bound, x, P.length + 1);
      // Two coefficients at least, which show that the integrand has no jump there.
      const integrand = this.at(R, node.body, path[0], Math.max(P.length, 2));
      return P.mul(P.compose(integrand, path), P.derivative(path));
    });
    const slope = P.sub(upper, lower);
    const centre = midpoint(x);
    const value = R.add(this.context.reals(R).binder(node, [centre]), R.mul(slope[0], R.sub(x, centre)));
    return series<Real>(R, length).integral(slope, value);
  }
}
