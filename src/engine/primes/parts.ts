// A formula in a large p as a few power series in u = p^−unit, each times a power of p and of log p.
import { type Constant, keyOf } from "../../algebra/exact/constant.js";
import { fail, unless } from "../../base/index.js";
import { asPower, spelledOut, traitsOf } from "../../functions/traits.js";
import { call, negate, number, over, plus, power, times, variable } from "../../language/build.js";
import { integerIn, isCall, isVariable, operatorOf, type Tree } from "../../language/tree.js";
import { isClosed, nodesOf } from "../../language/walk.js";
import type { Context } from "../core/context.js";

/** p^−fall · (log p)^logs · factor(u). That the factor is analytic at 0 is still to be shown. */
export interface PowerPart {
  readonly fall: Constant;
  readonly logs: number;
  readonly factor: Tree;
}

const MAX_PARTS = 24;
const MAX_LOGS = 8;
const U = variable("u");

const noSeries = (): never =>
  fail("unsupported", "it is no power series in 1/p, times powers of p and of log p");

function partsOf(context: Context, tree: Tree, unit: Constant): PowerPart[] {
  const { K } = context;
  const stepsIn = (fall: Constant): bigint | undefined => K.integerOf(K.div(fall, unit));
  const shifted = (factor: Tree, steps: bigint): Tree =>
    steps ? times(power(U, number(steps)), factor) : factor;
  const plain = (factor: Tree): PowerPart => ({ fall: K.zero, logs: 0, factor });

  function merged(parts: readonly PowerPart[]): PowerPart[] {
    const kept: PowerPart[] = [];
    for (const part of parts) {
      const index = kept.findIndex(
        ({ fall, logs }) => logs === part.logs && stepsIn(K.sub(part.fall, fall)) !== undefined,
      );
      if (index < 0) kept.push(part);
      else {
        const steps = stepsIn(K.sub(part.fall, kept[index].fall)) as bigint;
        const [larger, smaller] = steps < 0n ? [part, kept[index]] : [kept[index], part];
        kept[index] = {
          ...larger,
          factor: plus(larger.factor, shifted(smaller.factor, steps < 0n ? -steps : steps)),
        };
      }
    }
    return kept.length > MAX_PARTS || kept.some(({ logs }) => logs > MAX_LOGS) ? noSeries() : kept;
  }

  function product(x: readonly PowerPart[], y: readonly PowerPart[]): PowerPart[] {
    const pair = (a: PowerPart, b: PowerPart): PowerPart => ({
      fall: K.add(a.fall, b.fall),
      logs: a.logs + b.logs,
      factor: times(a.factor, b.factor),
    });
    return merged(x.flatMap((a) => y.map((b) => pair(a, b))));
  }

  function single(node: Tree): PowerPart {
    const parts = read(node);
    return parts.length === 1 && parts[0].logs === 0 ? parts[0] : noSeries();
  }

  function bounded(node: Tree): Tree {
    const { fall, factor } = single(node);
    const steps = stepsIn(fall) ?? -1n;
    return steps < 0n ? noSeries() : shifted(factor, steps);
  }

  function raised(base: Tree, exponent: Tree): PowerPart[] {
    if (!isClosed(exponent)) return [plain(power(bounded(base), bounded(exponent)))];
    const [parts, n] = [read(base), integerIn(exponent) ?? 0n];
    if (parts.length > 1 || parts[0].logs > 0)
      return n < 1n || n > MAX_LOGS ? noSeries() : Array<PowerPart[]>(Number(n)).fill(parts).reduce(product);
    const [{ fall, factor }] = parts;
    return [{ fall: K.mul(fall, context.constant(exponent)), logs: 0, factor: power(factor, exponent) }];
  }

  function logarithm(argument: Tree, base: Tree): PowerPart[] {
    const { fall, factor } = single(argument);
    const parts = [plain(call("log", factor))];
    if (!K.isZero(fall)) parts.push({ fall: K.zero, logs: 1, factor: K.toTree(K.neg(fall)) });
    return parts.map((part) => ({ ...part, factor: over(part.factor, context.fold(call("log", base))) }));
  }

  function read(node: Tree): PowerPart[] {
    K.check();
    if (isClosed(node)) return [plain(node)];
    if (isVariable(node)) return [{ fall: K.int(-1), logs: 0, factor: number(1) }];
    const [left, right] = node.args;
    const negated = (x: Tree): PowerPart[] =>
      read(x).map((part) => ({ ...part, factor: negate(part.factor) }));
    const [base, exponent] = asPower(node);
    if (base) return raised(base, context.fold(exponent));
    const operator = operatorOf(node);
    if (operator === "negate") return negated(left);
    if (operator === "+" || operator === "-")
      return merged([...read(left), ...(operator === "+" ? read : negated)(right)]);
    if (operator === "*") return product(read(left), read(right));
    if (operator === "/") {
      const below = single(right);
      return read(left).map((part) => ({
        ...part,
        fall: K.sub(part.fall, below.fall),
        factor: over(part.factor, below.factor),
      }));
    }
    if (!isCall(node)) return noSeries();
    const logBase = traitsOf(node).logBase?.(...node.args);
    if (logBase && isClosed(logBase)) return logarithm(left, logBase);
    const regular = unless(["unsupported"], () => [plain({ ...node, args: node.args.map(bounded) })]);
    return regular ?? read(spelledOut(node) ?? noSeries());
  }

  return read(tree);
}

/** The powers of p that are written, and their simplest fractions, largest first: a larger unit takes fewer terms. */
function unitsFor(context: Context, trees: readonly Tree[]): Constant[] {
  const { K } = context;
  const written = trees.flatMap((tree) =>
    nodesOf(tree).flatMap((node) => {
      const [base, exponent] = asPower(node);
      return base && isVariable(base) && isClosed(exponent) ? K.call("abs", context.constant(exponent)) : [];
    }),
  );
  const units = [K.one, ...written].flatMap((size) =>
    [1, 2, 3, 4, 6].map((parts) => K.div(size, K.int(parts))),
  );
  const distinct = new Map(units.filter((unit) => K.trySign(unit)).map((unit) => [keyOf(unit), unit]));
  return [...distinct.values()].sort((a, b) => K.estimate(b) - K.estimate(a));
}

/** The parts of each tree, in one unit for all. */
export function powerParts(
  context: Context,
  trees: readonly Tree[],
): { unit: Constant; parts: PowerPart[][] } {
  for (const unit of unitsFor(context, trees)) {
    const parts = unless(["unsupported"], () => trees.map((tree) => partsOf(context, tree, unit)));
    if (parts) return { unit, parts };
  }
  return noSeries();
}
