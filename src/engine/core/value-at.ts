import type { Constant } from "../../algebra/exact/constant.js";
import { hasSampledPart, substitute } from "../../language/walk.js";
import type { Context, Lambda } from "./context.js";

/** A formula at an exact point, with its nested binders solved there. */
export function exactValueAt(context: Context, { body, variable }: Lambda, x: Constant): Constant {
  const { K } = context;
  return hasSampledPart(body)
    ? context.constant(substitute(body, variable, K.toTree(x)))
    : K.evaluate(body, x);
}
