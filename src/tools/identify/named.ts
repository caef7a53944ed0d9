import { badArgument, catching, fail, TendstoError } from "../../base/index.js";
import type { Request } from "../../engine/request.js";
import { ParseError } from "../../language/text/error.js";
import { print } from "../../language/text/print.js";
import { integerIn, isBinder, isCall, type Tree } from "../../language/tree.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { log2Lower, log2Upper, type Real } from "../../number/real.js";
import { arithmeticFor } from "./target.js";

/** A constant, by a text that can stand as the base of a power. */
export interface Named {
  readonly text: string;
  readonly enclose: (R: Arithmetic) => Real;
}

/** A constant that products are made of. */
export interface Weighted extends Named {
  readonly weight: number;
}

const MAX_CONSTANTS = 20;
const SIZE_BITS = 100;

/** ζ(n) and Liₙ weigh n, and any other constant 1. */
function weightOf(tree: Tree): number {
  const isGraded = isCall(tree) && ["zeta", "polylog"].includes(tree.name);
  return Math.max(1, Number((isGraded && integerIn(tree.args[0])) || 1));
}

export function readConstant(request: Request, text: string): Weighted {
  const named = catching(["invalid", "undefined", "complex", "diverges"], () => {
    const tree = request.read(text);
    const enclose = request.context.computation(tree);
    const rough = enclose(arithmeticFor(request, 30));
    if (log2Lower(rough) < -SIZE_BITS || log2Upper(rough) > SIZE_BITS)
      fail("invalid", "its size must lie between 1e-30 and 1e30");
    const printed = print(tree);
    const isAtom = isBinder(tree) || (isCall(tree) && /^\w+(?:\(.*\))?$/.test(printed));
    return { text: isAtom ? printed : `(${printed})`, enclose, weight: weightOf(tree) };
  });
  if (!(named instanceof TendstoError)) return named;
  const place = named instanceof ParseError ? `, at column ${named.column}` : "";
  return fail("invalid", `in the constant ${JSON.stringify(text)}${place}: ${named.message}`);
}

/** The constants that an option lists. */
export function readConstants(request: Request, option: string, texts: readonly string[]): Weighted[] {
  if (!Array.isArray(texts) || texts.length > MAX_CONSTANTS)
    badArgument(option, texts, `a list of at most ${MAX_CONSTANTS} expressions`);
  return texts.map((text) => readConstant(request, text));
}
