import { type Constant, enclose, ratioOf } from "../../algebra/exact/constant.js";
import type { Constants } from "../../algebra/exact/constants.js";
import type { Scalars } from "../../algebra/scalars.js";
import { catching, fail, NO_ENCLOSURE, TendstoError, unless } from "../../base/index.js";
import { taylorOf } from "../../functions/traits.js";
import type { Binder, Tree } from "../../language/tree.js";
import { hasSampledPart } from "../../language/walk.js";
import { progressionProduct } from "../../number/integer.js";
import { int } from "../../number/ratio.js";
import type { Computation, Context, Lambda, Solved, Solver } from "../core/context.js";
import { solveBy, type Strategy } from "../core/strategy.js";
import { exactValueAt } from "../core/value-at.js";
import { withoutApparentKinks } from "./apparent-kinks.js";
import { exchangedSeries, requireSmoothTerms } from "./exchanged.js";
import { LocalSeries } from "./local-series.js";
import { orderOf } from "./order.js";
import { sampledSeries } from "./sampled-series.js";
import { fromBothSides } from "./two-sides.js";

const METHOD = "Taylor series";
/** Exact series are given up after this much work, where a product of two fractions counts 1. */
const MAX_EXACT_WORK = 100_000;
const WORK_PER_PAIR_OF_TERMS = 40;
const WORK_PER_CALL = 2000;

/** The exact constants, until their forms grow so long that balls are the better way. */
function rationed(K: Constants): Scalars<Constant> {
  let work = 0;
  const spend = (amount: number): void => {
    if ((work += amount) > MAX_EXACT_WORK) fail("unsupported", "the exact series grows too long");
  };
  const counting: Partial<Scalars<Constant>> = {
    mul(x, y) {
      spend(ratioOf(x) && ratioOf(y) ? 1 : WORK_PER_PAIR_OF_TERMS * x.terms.length * y.terms.length);
      return K.mul(x, y);
    },
    call(name, ...args) {
      const value = K.call(name, ...args);
      spend(ratioOf(value) ? 1 : WORK_PER_CALL);
      return value;
    },
    coefficients(kernel, length, ...args) {
      spend(WORK_PER_CALL * length);
      return K.coefficients(kernel, length, ...args);
    },
  };
  // The other operations run on K itself, so that the steps within them are not counted.
  return new Proxy(counting, { get: (own, key: "add") => own[key] ?? K[key].bind(K) }) as Scalars<Constant>;
}

function exactCoefficient(
  A: Scalars<Constant>,
  tree: Tree,
  point: Constant,
  order: number,
): Constant | undefined {
  const coefficients = unless(NO_ENCLOSURE, () => taylorOf(A, tree, order + 1, point));
  return coefficients && (coefficients[order] ?? A.int(0));
}

function onBalls({ context, f: { body }, point, order }: Differentiation): Computation {
  const factorial = progressionProduct(1n, 1n, order, context.K.coarse.budget);
  const exchanged = new Map<Binder, Computation[] | undefined>();
  return (R) => {
    const S = R.guarded(16 + order);
    const x = enclose(S, point);
    const local = new LocalSeries(context, (_, node, at, length) => {
      // The body of an inner derivative is expanded at a point of its own.
      if (at !== x || length !== order + 1) return sampledSeries(context, S, node, at, length);
      if (!exchanged.has(node)) {
        requireSmoothTerms(context, node, point, order);
        exchanged.set(node, exchangedSeries(context, node, point, length));
      }
      return (
        exchanged.get(node)?.map((coefficient) => coefficient(S)) ??
        sampledSeries(context, S, node, x, length)
      );
    });
    const coefficients = catching(["undefined", "complex"], () => local.at(S, body, x, order + 1));
    // The function has a value at the point, so the fault is in the series of one of its parts.
    if (coefficients instanceof TendstoError)
      fail("unsupported", `cannot tell whether the function is smooth at the point: ${coefficients.message}`);
    return R.mul(coefficients[order], int(factorial));
  };
}

/** The derivative of this order, at least 1, of f at a point where it has this value. */
interface Differentiation {
  readonly context: Context;
  readonly f: Lambda;
  readonly point: Constant;
  readonly value: Constant;
  readonly order: number;
}

const STRATEGIES: readonly Strategy<[Differentiation], Solved>[] = [
  function withSampledParts(problem) {
    if (!hasSampledPart(problem.f.body)) return undefined;
    problem.context.ledger.record(METHOD, "proven");
    return onBalls(problem);
  },
  function bySeries(problem) {
    const {
      context: { K, ledger },
      f,
      point,
      order,
    } = problem;
    // A first derivative by the rules shows that every part is analytic at the point.
    const slope = exactCoefficient(K, f.body, point, 1);
    if (!slope) return undefined;
    ledger.record(METHOD, "proven");
    const exact = order === 1 ? slope : exactCoefficient(rationed(K), f.body, point, order);
    return exact ? K.mul(exact, K.int(progressionProduct(1n, 1n, order, K.coarse.budget))) : onBalls(problem);
  },
  function bySides({ context, f, point, value, order }) {
    context.ledger.record("expansions from both sides", "proven");
    return fromBothSides(context, f, point, value, order);
  },
];

export const solveDerivative: Solver = (context, node) => {
  const { K } = context;
  const order = orderOf(context, node);
  const point = context.constant(node.args[0]);
  const f = { body: withoutApparentKinks(K, context.fold(node.body), point), variable: node.variable };
  const value = catching(["undefined", "diverges"], () => exactValueAt(context, f, point));
  if (value instanceof TendstoError) {
    const place = `at ${f.variable} = ${K.describe(point)}`;
    const hint = "if the gap is removable, take the limit of the derivative at nearby points";
    fail("undefined", `the function has no value ${place} (${value.message}), and so no derivative; ${hint}`);
  }
  return order === 0 ? value : solveBy(STRATEGIES, { context, f, point, value, order });
};
