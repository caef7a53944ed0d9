import { unless } from "../../../base/index.js";
import { float64 } from "../../../field/float64.js";
import type { UnaryName } from "../../../field/types.js";
import { FUNCTIONS } from "../../../functions/table.js";
import { integerIn, isCall, operatorOf } from "../../../language/tree.js";
import { CAST } from "./builder.js";
import type { Operation } from "./code.js";

type Native = (...args: number[]) => number;

/** IEEE 754's pow, which unlike JavaScript's has a value for a base of ±1 and an infinite exponent. */
function power(x: number, y: number): number {
  if (y === 2) return x * x;
  return x === 1 || (x === -1 && Math.abs(y) === Infinity) ? 1 : x ** y;
}

const OPERATORS = { "+": float64.add, "-": float64.sub, "*": float64.mul, "/": float64.div, "^": power };

/** What JavaScript has for a step, in doubles. */
export function nativeOf({ node, native, arity }: Operation): Native | undefined {
  if (native) return native;
  if (node === CAST) return (x) => x;
  const whole = Number(integerIn(node));
  if (Number.isSafeInteger(whole)) return () => whole;
  const operator = operatorOf(node);
  if (operator) return operator === "negate" ? float64.neg : OPERATORS[operator];
  if (!isCall(node) || arity === 0) return undefined;
  const { inDoubles, isFieldMethod } = FUNCTIONS.get(node.name);
  if (inDoubles) return (...args) => unless(["invalid"], () => inDoubles(...args)) ?? NaN;
  return isFieldMethod && arity === 1 ? float64[node.name as UnaryName] : undefined;
}
