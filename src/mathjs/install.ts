import { FunctionNode, isSymbolNode, type MathJsInstance, type MathNode } from "mathjs";
import { badArgument, fail } from "../base/index.js";
import type { MathjsNumber } from "./values.js";
import { verbs } from "./verbs.js";

/** The binders whose names mathjs leaves free. */
const BINDERS = ["integral", "limit", "seqlimit", "product", "root", "pvintegral", "residue", "invlaplace"];
/** Enough to round to the nearest double. */
const DOUBLE_DIGITS = 30;

type Scope = ReadonlyMap<string, unknown>;

function valueIn(math: MathJsInstance, node: MathNode, scope: Scope): unknown {
  const { number: type, precision } = math.config({});
  const names = node.filter(isSymbolNode).map((symbol) => (symbol as MathNode & { name: string }).name);
  const at = Object.fromEntries(
    names.filter((name) => scope.has(name)).map((name) => [name, scope.get(name) as MathjsNumber]),
  );
  const isDouble = type !== "BigNumber" && type !== "Fraction";
  const { status, value, re, im, fraction, reason } = verbs.evaluate(node, {
    at,
    digits: isDouble ? DOUBLE_DIGITS : precision,
  });
  // A bare number cannot say that it has fewer digits than were asked for.
  if (value === undefined || status === "partial") {
    const isCode = status === "invalid" || status === "undefined" || status === "diverges";
    fail(isCode ? status : "unsupported", `${status}: ${reason}`);
  }
  if (im !== undefined) {
    if (!isDouble)
      fail(
        "unsupported",
        `the value is ${value}, and a Complex holds only doubles; call a verb of math.tendsto`,
      );
    return math.complex(Number(re), Number(im));
  }
  return isDouble
    ? Number(value)
    : type === "Fraction" && fraction
      ? math.fraction(fraction)
      : math.bignumber(value);
}

/**
 * Adds to an instance made by `create`: `math.tendsto`, which holds the verbs, and in its expressions `tendsto(f)`,
 * `integral`, `limit`, `root` and the like. Those give a number of the instance's type and precision, and
 * throw where there is no full answer. A name that the instance already has is left as it is.
 */
export function install<Instance extends MathJsInstance>(
  math: Instance,
): Instance & { readonly tendsto: typeof verbs } {
  if (typeof math?.import !== "function")
    badArgument("math", math, "an instance of mathjs, as create(all) makes");
  const unevaluated = (read: (args: MathNode[]) => MathNode): object => {
    const inExpression = (args: MathNode[], _: unknown, scope?: Scope): unknown =>
      Array.isArray(args) && scope
        ? valueIn(math, read(args), scope)
        : fail("invalid", "this is for expressions; from JavaScript, call a verb of math.tendsto");
    return Object.assign(inExpression, { rawArgs: true });
  };
  const whole = unevaluated((args) =>
    args.length === 1 ? args[0] : fail("invalid", "tendsto takes one expression"),
  );
  const binders = BINDERS.map((name) => [name, unevaluated((args) => new FunctionNode(name, args))]);
  math.import({ tendsto: Object.assign(whole, verbs), ...Object.fromEntries(binders) }, { silent: true });
  return math as ReturnType<typeof install<Instance>>;
}
