// A term over the primes as one smooth formula for each residue class.
import { splitMultiple } from "../../algebra/exact/constant.js";
import { rationalFunctionOf, rootReach } from "../../algebra/rational-functions.js";
import { fail } from "../../base/index.js";
import { taylorOf, traitsOf } from "../../functions/traits.js";
import { call, minus, number, plus } from "../../language/build.js";
import { isComparison } from "../../language/conditions.js";
import { degreeOf } from "../../language/shape.js";
import { type Call, integerIn, isCall, operandsOf, type Tree } from "../../language/tree.js";
import { isClosed, nodesOf, rewrite, substitute } from "../../language/walk.js";
import { lcm } from "../../number/integer.js";
import { coprimeClasses } from "../../special/prime-tails.js";
import type { Context, Lambda } from "../core/context.js";

/** The work grows with the square of the number of classes. */
const MAX_MODULUS = 120n;

export interface ByResidue {
  readonly modulus: number;
  /** In the order of `coprimeClasses`. */
  readonly bodies: readonly Tree[];
  /** They equal the term at all primes past this. */
  readonly onset: number;
}

/** The period on the integers of a wave, of (−1)^…, or of a rounding less its argument, if that argument is a polynomial. */
function periodOf({ K }: Context, node: Tree): bigint | undefined {
  const { wave, rounds } = traitsOf(node);
  const [base, exponent] = operandsOf(node, "^");
  const isWave = wave === "sinusoid" || wave === "periodic";
  const argument = isWave || rounds ? node.args[0] : base && integerIn(base) === -1n ? exponent : undefined;
  const degree = argument ? degreeOf(argument) : 0;
  if (!argument || degree === 0 || degree > 8) return undefined;
  let period = 1n;
  for (const coefficient of taylorOf(K, argument, degree + 1).slice(1)) {
    const [multiple, rest] = splitMultiple(coefficient, isWave ? K.pi : K.one);
    if (!K.isZero(rest)) return undefined;
    period = lcm(period, rounds || multiple.num % 2n === 0n ? multiple.den : 2n * multiple.den);
  }
  return period;
}

export function byResidue(context: Context, { body, variable }: Lambda): ByResidue {
  const modulus = nodesOf(body).reduce((common, node) => lcm(common, periodOf(context, node) ?? 1n), 1n);
  if (modulus > MAX_MODULUS) fail("unsupported", `its period is past the limit of ${MAX_MODULUS}`);
  let onset = Number(modulus);

  /** A comparison of rational functions comes to the same from their last root on. */
  function eventually(node: Call): Tree {
    const f = rationalFunctionOf(context.fold(minus(node.args[0], node.args[1])));
    if (!f || f.alternates) return node;
    const signs = [f.num, f.den].map((p) => {
      if (p.length > 1) onset = Math.max(onset, 2 ** rootReach(p));
      return Math.sign(Number(p.at(-1) ?? 0));
    });
    return context.fold(call(node.name, number(signs[0] * signs[1]), number(0)));
  }

  function inClass(node: Tree, residue: number): Tree {
    if (isCall(node) && isComparison(node)) return eventually(node);
    const period = isClosed(node) ? undefined : periodOf(context, node);
    if (!period || modulus % period !== 0n) return node;
    const at = (tree: Tree): Tree => substitute(tree, variable, number(residue));
    if (!traitsOf(node).rounds) return at(node);
    return plus(node.args[0], context.fold(minus(at(node), at(node.args[0]))));
  }

  /** What is left of `mod(p, 4)` is a polynomial only by its form. */
  function reduced(node: Tree): Tree {
    const f = degreeOf(node) < Infinity && rationalFunctionOf(node);
    return f && f.num.length <= 1 ? substitute(node, variable, number(0)) : node;
  }

  const bodies = coprimeClasses(Number(modulus)).map((residue) =>
    context.fold(rewrite(context.fold(rewrite(body, (node) => inClass(node, residue))), reduced)),
  );
  return { modulus: Number(modulus), bodies, onset };
}
