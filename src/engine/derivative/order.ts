import { fail } from "../../base/index.js";
import { print } from "../../language/text/print.js";
import type { Binder } from "../../language/tree.js";
import { nearestInteger } from "../../number/real.js";
import type { Context } from "../core/context.js";

const MAX_ORDER = 10_000;

/** The order of a derivative whose fourth argument, if it has one, is closed. */
export function orderOf(context: Context, { args: [, order] }: Binder): number {
  if (!order) return 1;
  const { K } = context;
  const value = context.constant(order);
  if (K.estimate(value) > MAX_ORDER + 0.5)
    fail("unsupported", `the order of a derivative is limited to ${MAX_ORDER}`);
  const nearest = K.estimate(value) > -0.5 ? nearestInteger(K.rough(value)) : undefined;
  if (nearest !== undefined && K.assumedSign(K.sub(value, K.int(nearest))) === 0) return Number(nearest);
  return fail("invalid", `the order of a derivative must be an integer of at least 0, not ${print(order)}`);
}
