// Sums, integrals and the like with complex values, in terms of real ones.
import { isRealPair } from "../../algebra/complex/pairs.js";
import { notComplex, type Pair } from "../../algebra/complex/readings.js";
import { isNought } from "../../algebra/complex/simplifier.js";
import { catching, fail, tabulate, TendstoError } from "../../base/index.js";
import { binder, external, INFINITY, minus, number, plus, times, variable } from "../../language/build.js";
import { callsIn } from "../../language/rules.js";
import { print } from "../../language/text/print.js";
import {
  type Binder,
  type BinderName,
  infinitySign,
  integerIn,
  isBinder,
  isCall,
  type RecursiveCall,
  type Tree,
} from "../../language/tree.js";
import { freeVariables, isClosed, someNode, substitute } from "../../language/walk.js";
import type { Enclosure } from "../../number/arithmetic.js";
import { ratio } from "../../number/ratio.js";
import type { Context } from "../core/context.js";
import { solveBromwich } from "./bromwich.js";
import { splitFraction } from "./fraction.js";
import { isHolomorphic } from "./holomorphic.js";
import { alongSegment } from "./path.js";
import { clausesBehind, hasOddRoot, splitCall } from "./recurrence.js";
import { solveResidue } from "./residue.js";
import { solveComplexRoot } from "./root.js";
import { type BinderSplit, type Posed, Splitter, type Stretch } from "./splitter.js";

/** Up to this many factors are multiplied out, which keeps a product of Gaussian fractions exact. */
const MAX_MULTIPLIED = 400n;
/** The variable of a limit is taken to lie within 2^−this of its point, or beyond 2^this, for the hints on signs. */
const NEAR = 30;
const HAIR = number(ratio(1, 2 ** NEAR));

export const FAR_INTEGERS: Stretch = { ends: [number(2 ** NEAR), INFINITY], isWhole: true };

/** The arguments of a binder as real trees. */
function realArgs({ node, args }: Posed): Tree[] {
  return args.map((z, j) =>
    !z ? node.args[j] : isRealPair(z) ? z.re : fail("invalid", `the bounds of a ${node.name} must be real`),
  );
}

/** The binder of each part of a body. One that diverges settles the matter, even if the other is refused. */
function byParts({ splitter: { P }, node, name }: Posed, body: Pair, args: readonly Tree[]): Pair {
  const outcomes = P.parts(body).map((part) =>
    isNought(part)
      ? part
      : catching(["unsupported", "undecided"], () => P.T.binder(binder(node.name, part, name, ...args))),
  );
  for (const outcome of outcomes) if (outcome instanceof TendstoError) throw outcome;
  return P.of(...(outcomes as [Tree, Tree]));
}

function overIntegers(posed: Posed): { body: Pair; args: Tree[] } {
  const args = realArgs(posed);
  const stretch = args.length === 0 ? FAR_INTEGERS : { ends: [args[0], args[1] ?? INFINITY], isWhole: true };
  return { body: posed.bodyAt(posed.splitter.variable(posed.name), stretch), args };
}

const splitSum: BinderSplit = (posed) => {
  const { body, args } = overIntegers(posed);
  return byParts(posed, body, args);
};

/** The product of the moduli, turned by the sum of the angles. That sum converges where the product does, unless it is 0. */
function splitProduct(sum: BinderName): BinderSplit {
  return (posed) => {
    const {
      splitter: { P },
      node,
      name,
    } = posed;
    const { body, args } = overIntegers(posed);
    const over = (kind: BinderName, part: Tree): Tree => P.T.binder(binder(kind, part, name, ...args));
    if (isRealPair(body)) return P.of(over(node.name, body.re));
    const [first, last] = args.map(integerIn);
    if (
      node.name === "product" &&
      first !== undefined &&
      last !== undefined &&
      last - first < MAX_MULTIPLIED &&
      isClosed(node)
    ) {
      const factors = tabulate(Math.max(0, Number(last - first) + 1), (j) =>
        posed.bodyAt(P.int(first + BigInt(j))),
      );
      return factors.reduce((product, factor) => P.mul(product, factor), P.int(1));
    }
    const size = P.T.call(
      "sqrt",
      over(node.name, P.T.add(...([body.re, body.im].map((x) => P.T.pow(x, number(2))) as [Tree, Tree]))),
    );
    return isNought(size) ? P.of(size) : P.of(size, undefined, over(sum, P.angle(body)));
  };
}

/** The variable moves parallel to the real axis, through this point. */
function through({ splitter, name }: Posed, point: Pair | undefined): [z: Pair, re: Tree | undefined] {
  const [re, im] = point ? splitter.P.parts(point) : [];
  return [splitter.P.of(splitter.variable(name).re, im), re];
}

const splitLimit: BinderSplit = (posed) => {
  const { node, args } = posed;
  const [z, re] = through(posed, args[0]);
  const side = realArgs({ ...posed, args: args.with(0, undefined) }).slice(1);
  const ends = re
    ? (side.length ? [side[0], number(0)] : [number(-1), number(1)]).map((sign) =>
        plus(re, times(sign, HAIR)),
      )
    : [number(BigInt(infinitySign(node.args[0])) * 2n ** BigInt(NEAR)), node.args[0]];
  return byParts(posed, posed.bodyAt(z, { ends }), [re ?? node.args[0], ...side]);
};

const splitDerivative: BinderSplit = (posed) => {
  const { node, args } = posed;
  const [z, re = number(0)] = through(posed, args[0]);
  if (!isRealPair(z) && !isHolomorphic(node.body, node.variable))
    fail(
      "unsupported",
      "a derivative at a complex point needs an analytic function, without abs, re, im, arg or conj of the variable",
    );
  const order = realArgs({ ...posed, args: args.with(0, undefined) }).slice(1);
  return byParts(posed, posed.bodyAt(z, { ends: [minus(re, HAIR), plus(re, HAIR)] }), [re, ...order]);
};

const splitIntegral: BinderSplit = (posed) => {
  const { splitter, node, args, name } = posed;
  const { P } = splitter;
  const [from, to] = args.map((z) => z && P.parts(z));
  const isLevel = !from || !to || isNought(P.T.sub(from[1], to[1]));
  const t = splitter.variable(name);
  const [ends, z, slope] = isLevel
    ? [[from?.[0] ?? node.args[0], to?.[0] ?? node.args[1]], P.of(t.re, (from ?? to)?.[1]), P.int(1)]
    : [
        [number(0), number(1)],
        P.add(P.of(...from), P.mul(t, P.sub(P.of(...to), P.of(...from)))),
        P.sub(P.of(...to), P.of(...from)),
      ];
  const body = catching(["unsupported"], () => posed.bodyAt(z, { ends }));
  const isReal = !(body instanceof TendstoError) && isRealPair(body) && isRealPair(z);
  const direct =
    !isReal &&
    node.name === "integral" &&
    from &&
    to &&
    alongSegment(splitter, posed.filled(), [P.of(...from), P.of(...to)]);
  if (direct) return direct;
  if (body instanceof TendstoError) throw body;
  const value = catching(["diverges", "undefined", "unsupported"], () => byParts(posed, body, ends));
  if (!(value instanceof TendstoError)) return P.mul(value, slope);
  const path = isLevel
    ? ""
    : `with ${name} running from 0 to 1 along the segment from ${node.args.map(print).join(" to ")}, `;
  return fail(value.code, path + value.message);
};

/** For a binder that has a real value or none here. */
const keepReal: BinderSplit = (posed) => {
  const { splitter, node, name } = posed;
  const args = realArgs(posed);
  const body = posed.bodyAt(splitter.variable(name), { ends: args });
  if (!isRealPair(body))
    notComplex(node.name === "root" ? "root(f, x, a, b), unlike root(f, z, z0)," : node.name);
  return splitter.P.of(splitter.P.T.binder({ ...node, variable: name, body: body.re, args }));
};

const splitRecurrence: BinderSplit = (posed) => {
  const { splitter, node, args } = posed;
  if (!args.every((z) => z && isRealPair(z))) notComplex("a recurrence");
  const call = { ...(node as RecursiveCall), args: realArgs(posed) };
  return clausesBehind(call).some((clause) => holdsComplex(clause) || hasOddRoot(clause))
    ? splitCall(splitter, call)
    : splitter.P.of(splitter.P.T.binder(call));
};

/** For one that is solved only when closed. Inside another binder it is solved afresh at each point. */
function whenClosed(solve: (splitter: Splitter, node: Binder) => Pair): BinderSplit {
  return (posed) => {
    const { splitter } = posed;
    const { K, P, context } = splitter;
    const node = posed.filled();
    const names = freeVariables(node);
    if (names.length === 0) return solve(splitter, node);
    const partAt =
      (j: number): Enclosure =>
      (R, ...values) =>
        K.aside(() => {
          const closed = names.reduce<Tree>(
            (tree, each, n) => substitute(tree, each, K.toTree(K.fromReal(values[n]))),
            node,
          );
          return context.computation(splitTree(context, closed)[j])(R);
        });
    const [re, im] = [0, 1].map((j) => external(`the inner ${node.name}`, partAt(j), ...names.map(variable)));
    return P.of(re, im);
  };
}

const SPLITS: Readonly<Partial<Record<BinderName, BinderSplit>>> = {
  sum: splitSum,
  seqlimit: splitSum,
  primesum: splitSum,
  borelsum: splitSum,
  product: splitProduct("sum"),
  primeproduct: splitProduct("primesum"),
  limit: splitLimit,
  derivative: splitDerivative,
  integral: splitIntegral,
  pvintegral: splitIntegral,
  root: (posed) => (posed.args.length === 1 ? whenClosed(solveComplexRoot) : keepReal)(posed),
  recurrence: splitRecurrence,
  contfrac: splitFraction,
  residue: whenClosed(solveResidue),
  invlaplace: whenClosed(solveBromwich),
};

/** Those that make a problem complex. */
const COMPLEX_BY_NATURE: readonly string[] = ["i", "residue", "invlaplace"];

/** It does not look into the rules of recurrences. */
function holdsComplex(tree: Tree): boolean {
  return someNode(
    tree,
    (node) =>
      (isCall(node) || isBinder(node)) &&
      (COMPLEX_BY_NATURE.includes(node.name) || (isBinder(node) && holdsComplex(node.body))),
  );
}

export function isComplexProblem(tree: Tree): boolean {
  return holdsComplex(tree) || callsIn(tree).some((node) => clausesBehind(node).some(holdsComplex));
}

/** The real and the imaginary part of a tree, as real trees. One variable may be free, and runs over `stretch`. */
export function splitTree(context: Context, tree: Tree, stretch?: Stretch): [re: Tree, im: Tree] {
  const splitter = new Splitter(context, (posed) => (SPLITS[posed.node.name] ?? keepReal)(posed));
  const names = freeVariables(tree);
  const pair = splitter.within(names[0] ?? "", stretch, () =>
    splitter.pairOf(
      tree,
      names,
      names.map((name) => splitter.variable(name)),
    ),
  );
  return splitter.P.parts(pair);
}
