import { catching, fail, NO_ENCLOSURE, tabulate, TendstoError } from "../../base/index.js";
import type { Binder } from "../../language/tree.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { int } from "../../number/ratio.js";
import { isRatio, isWide, log2Lower, log2Upper, nearestInteger, type Real } from "../../number/real.js";
import { isZero } from "../../number/sign.js";
import { taylorFromValues } from "../../special/taylor-from-values.js";
import type { Context } from "../core/context.js";

/** The step is shortened this often before the two sides are taken to disagree. */
const ATTEMPTS = 3;
const MAX_SPREAD = 2000;
/** How far short of the working precision the two sides may agree. */
const SLACK_BITS = 16;

/**
 * Taylor coefficients of a binder that can only be sampled. Its values on the left of x, and at
 * another spacing on the right, each give an interpolant, and the two must agree to the working
 * precision. So no limit is exchanged with the derivative, and a kink at x does not pass.
 */
export function sampledSeries(
  context: Context,
  R: Arithmetic,
  node: Binder,
  x: Real,
  length: number,
): Real[] {
  const { K, ledger } = context;
  const subject = `the ${node.name} can only be sampled`;
  if (isWide(x)) fail("undecided", `${subject}, and the point is not known closely enough`);
  if (K.spread > MAX_SPREAD) fail("unsupported", `${subject}, and its numbers are too extreme for that`);
  const count = 2 * length + 1;
  // The step must lie well below any feature that the problem's own numbers can make.
  const least = Math.max(R.bits / (count - length + 1) + 2 * Math.log2(count) + 8, 2 * K.spread + 16);
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    const spacing = Math.ceil(attempt * least);
    const S = R.guarded(spacing * (length - 1) + 3 * count + 16 + Math.max(0, log2Upper(x)));
    const centre = isRatio(x) ? x : S.scale(int(nearestInteger(S.scale(x, spacing))), -spacing);
    const at = (point: Real): Real => {
      const value = catching([...NO_ENCLOSURE, "diverges", "invalid"], () =>
        context.reals(S).binder(node, [point]),
      );
      if (!(value instanceof TendstoError)) return value;
      return fail("unsupported", `${subject}, and that fails next to the point: ${value.message}`);
    };
    const middle = at(centre);
    const [left, right] = [-1, 2].map((stride) => {
      const nodes = tabulate(count, (i) => S.add(centre, S.scale(int(stride * i), -spacing)));
      const values = nodes.map((point, i) => (i ? at(point) : middle));
      return taylorFromValues(S, nodes, values, x, length);
    });
    const gaps = left.map((c, j) => S.sub(c, right[j]));
    const scale = Math.max(...left.map(log2Upper));
    // Where every coefficient is 0, only the problem's own numbers give a scale.
    const floor = Math.max(scale, isZero(middle) ? -2 * K.spread : -Infinity) - R.bits + SLACK_BITS;
    if (!gaps.every((gap) => log2Lower(gap) <= floor)) continue;
    ledger.record("differences from both sides", "estimated");
    ledger.assume(`the inner ${node.name}, sampled at only ${2 * count - 1} points, is smooth between them`);
    return left.map((c, j) => R.round(S.widen(c, S.scale(gaps[j], 1))));
  }
  return fail(
    "unsupported",
    `${subject}, and its differences from the two sides do not agree: it may have a kink`,
  );
}
