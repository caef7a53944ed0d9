import { expansions } from "../algebra/asymptotic/algebra.js";
import { eventualSign } from "../algebra/asymptotic/compose.js";
import { erratic } from "../algebra/asymptotic/elementary.js";
import { NeedsMoreTerms } from "../algebra/asymptotic/frame.js";
import { notAnalytic } from "../algebra/discs.js";
import { UNKNOWN } from "../algebra/rough-discs.js";
import { branchPointAt } from "../algebra/singularity.js";
import { fail, unless } from "../base/index.js";
import { call, minus, negate, number, over, plus } from "../language/build.js";
import type { Algebra } from "../language/compile.js";
import { isClosed } from "../language/walk.js";
import { atan2 } from "../number/circular.js";
import { ratio } from "../number/ratio.js";
import { log2Upper } from "../number/real.js";
import { signOf } from "../number/sign.js";
import { COSTS, type FunctionRecord } from "./record.js";

/** The angle by one arctangent, in the half-plane to the right (0), above (1) or below (−1). */
function inHalfPlane<T>(A: Algebra<T>, y: T, x: T, side: number): T {
  if (side === 0) return A.call("atan", A.div(y, x));
  return A.sub(A.div(A.call("pi"), A.int(2 * side)), A.call("atan", A.div(x, y)));
}

/** The half-planes that hold a point, the one with more room first. */
function halfPlanesOf(y: number, x: number): number[] {
  const sides = [...(x > 0 ? [0] : []), ...(y ? [Math.sign(y)] : [])];
  return Math.abs(y) > x ? sides.reverse() : sides;
}

export const ATAN2: FunctionRecord = {
  name: "atan2",
  parameters: "y, x",
  aliases: "arctan2",
  definition: "The angle of the point (x, y), above −π and up to π; 0 at the origin",
  enclose: atan2,
  series(S, y, x) {
    const { A, P } = S;
    // This fails on the cut and at the origin.
    const isRight = A.log2Lower(x[0]) > -Infinity && A.integerOf(A.side(x[0])) === 1n;
    if (!isRight && (y.length > 1 || !A.isZero(y[0]))) A.side(y[0]);
    const turning = P.sub(P.mul(x, P.derivative(y)), P.mul(y, P.derivative(x)));
    const norm = P.add(S.pow(x, S.int(2)), S.pow(y, S.int(2)));
    return P.integral(P.div(turning, norm), A.call("atan2", y[0], x[0]));
  },
  singularities(y, x) {
    const quarter = over(call("pi"), number(2));
    const below = minus(call("atan2", x, negate(y)), quarter);
    const above = plus(call("atan2", negate(x), y), quarter);
    return isClosed(y)
      ? [branchPointAt(x)]
      : [{ kind: "kink", argument: y, values: "zero", below, above, mayJump: true }];
  },
  expansion(frame, y, x) {
    const [across, along] = [eventualSign(frame, y), eventualSign(frame, x)];
    const { K } = frame;
    if (across === 0 && along !== undefined) return frame.constant(along < 0 ? K.pi : K.zero);
    if (along === 0 && across !== undefined) return frame.constant(K.mul(K.pi, K.number(ratio(across, 2))));
    if (along === 1 || across) return inHalfPlane(expansions(frame), y, x, along === 1 ? 0 : (across ?? 0));
    if (!frame.isLastAttempt) throw new NeedsMoreTerms();
    return erratic(frame, 2);
  },
  exact(K, y, x) {
    const [across, along] = [K.trySign(y), K.trySign(x)];
    if (across === 0 && along !== undefined) return along < 0 ? K.pi : K.zero;
    if (along === 1) return inHalfPlane(K, y, x, 0);
    if (!across) return fail("undecided", "a point cannot be told from the negative axis");
    return along === -1
      ? K.add(K.mul(K.pi, K.int(across)), inHalfPlane(K, y, x, 0))
      : inHalfPlane(K, y, x, across);
  },
  disc(D, y, x) {
    const sizes = [y, x].map(
      (w) =>
        (signOf(w.centre) ?? 0) *
        2 ** (log2Upper(w.centre) - Math.max(log2Upper(x.centre), log2Upper(y.centre))),
    );
    const attempts = halfPlanesOf(sizes[0], sizes[1]).map((side) =>
      unless(["undecided"], () => inHalfPlane(D, y, x, side)),
    );
    const [best] = attempts.filter((w) => w !== undefined).sort((v, w) => v.spread - w.spread);
    return best ?? notAnalytic();
  },
  roughDisc(A, y, x) {
    const [side] = halfPlanesOf(y.centre, x.centre);
    return side === undefined ? UNKNOWN : inHalfPlane(A, y, x, side);
  },
  exponentialOrder: 0,
  cost: COSTS.elementary,
  inDoubles: Math.atan2,
};
