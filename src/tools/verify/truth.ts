import { enclosureOf } from "../../engine/enclosure.js";
import { answer } from "../../engine/evaluate.js";
import type { Request } from "../../engine/request.js";
import type { Result } from "../../engine/result.js";
import { bitsFor } from "../../field/bigfloat.js";
import { float64 } from "../../field/float64.js";
import { number } from "../../language/build.js";
import { isBinder, type Tree } from "../../language/tree.js";
import { someNode, substitute } from "../../language/walk.js";
import { Arithmetic } from "../../number/arithmetic.js";
import { ratioBits } from "../../number/ratio.js";
import { exactly, isRatio, log2Upper, type Real, twoToThe } from "../../number/real.js";
import { holdsZero, signOf } from "../../number/sign.js";
import { isDecided, isSharp, nearest } from "./doubles.js";
import type { Inputs } from "./run.js";

export interface Truth {
  readonly record: Omit<Result, "seconds">;
  /** Left out unless it is known well enough to count ulps. */
  readonly value?: Real;
  readonly R: Arithmetic;
}

/** With fewer bits than this past the last of a double, no count of ulps is given. */
export const LEAST_SPARE_BITS = 10;
/** Where the truth is too near a tie or a power of two, a closed form is tried at these digits in turn, any other at the first. */
const CLOSER_LOOKS = [100, 1000];

export function withInputs(tree: Tree, inputs: Inputs): Tree {
  return [...inputs].reduce(
    (result, [name, x]) => substitute(result, name, number(float64.toRatio(x))),
    tree,
  );
}

/** The tie, the power of two or the 0 that a narrow ball straddles. */
function boundaryIn(R: Arithmetic, x: Real): Real {
  if (holdsZero(x)) return R.zero;
  const [low, high] = [nearest(R.low(x)), nearest(R.high(x))];
  if (low !== high) return Number.isFinite(low - high) ? R.scale(R.add(exactly(low), exactly(high)), -1) : x;
  const power = twoToThe(Math.round(log2Upper(x)));
  return signOf(x) === 1 ? power : R.neg(power);
}

/** The true value of a closed tree. What no precision can part from a tie or a power of two counts as lying on it. */
export function truthOf(request: Request, tree: Tree): Truth {
  const at = (digits: number): Truth => {
    const record = answer({ ...request, digits }, tree);
    const R = new Arithmetic(bitsFor(digits) + 128, undefined, bitsFor(record.fraction?.length ?? 0) + 4400);
    return { record, R, ...(record.value !== undefined && { value: enclosureOf(R, record) }) };
  };
  const first = at(Math.max(request.digits, 30));
  const looks = CLOSER_LOOKS.slice(0, someNode(tree, isBinder) ? 1 : undefined);
  let best = first;
  for (const digits of looks) {
    if (!best.value || isDecided(best.R, best.value) || best.record.status === "partial") break;
    const closer = at(digits);
    if (closer.value && (closer.record.digits ?? Infinity) > (best.record.digits ?? 0)) best = closer;
  }
  const { R, value } = best;
  const record = first.record.status === "zero" ? best.record : first.record;
  if (value && best.record.status === "zero") return { record, R, value: R.zero };
  if (!value || !isSharp(R, value, LEAST_SPARE_BITS)) return { record, R };
  if (isRatio(value)) return { record, R: new Arithmetic(R.bits, undefined, ratioBits(value) + 4400), value };
  if (isDecided(R, value)) return { record, R, value };
  return best.record.status === "partial" ? { record, R } : { record, R, value: boundaryIn(R, value) };
}
