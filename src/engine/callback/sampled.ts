import { badArgument, fail, TendstoError } from "../../base/index.js";
import { ball, type BallField } from "../../field/ball.js";
import { MAX_DIGITS } from "../../field/through-balls.js";
import type { RealField } from "../../field/types.js";
import type { Enclosure } from "../../number/arithmetic.js";
import type { Ball } from "../../number/ball.js";
import { errorTerm, log2Upper } from "../../number/real.js";
import type { Ledger } from "../core/ledger.js";

/**
 * A function that the engine runs in the field it needs, so it must compute with F alone. Its result is never
 * `proven`, and says under `assumes` how much of the function was seen.
 */
export type Callback = <T>(x: T, F: RealField<T>) => T;

/** A number that takes this many digits to write, and is no safe integer, is a rounded double. */
const DOUBLE_DIGITS = 15;
/** Such a number is taken to hold this many true bits. */
const TRUSTED_BITS = 46;

/** Stands for the functions that a callback calls, which are not counted. */
const STEPS_PER_CALL = 10;

export const THROUGH_A_DOUBLE =
  "the callback passes through a double, which holds about 15 digits; compute with F alone";

export function isRoundedDouble(value: unknown): boolean {
  if (typeof value === "bigint" || Number.isSafeInteger(Number(value))) return false;
  const digits = String(value)
    .replace(/e.*|\D/gi, "")
    .replace(/^0+|0+$/g, "").length;
  return digits >= DOUBLE_DIGITS && (typeof value === "number" || digits <= 17);
}

export function requireBall(value: unknown): Ball {
  return typeof value === "object" && value !== null && "mid" in value && "radius" in value
    ? (value as Ball)
    : badArgument("the result of the callback", value, "a value of its field F, such as F.from(1)");
}

/** Runs a callback on balls. What it has taken out to a double and brought back gets the error of one. */
export function onBalls(ledger: Ledger, callback: Callback): Enclosure {
  const fields = new Map<number, BallField>();
  let hasLeft = false;
  const counted = (f: (x: Ball, y: Ball) => Ball) => (x: Ball, y: Ball) => {
    ledger.callbackSteps++;
    return f(x, y);
  };
  const watched = (F: BallField): BallField =>
    Object.freeze({
      ...F,
      add: counted(F.add),
      mul: counted(F.mul),
      div: counted(F.div),
      toNumber(x) {
        hasLeft = true;
        return F.toNumber(x);
      },
      from(value) {
        const x = F.from(value);
        if (!hasLeft || !isRoundedDouble(value)) return x;
        // Far out, even an index outgrows the whole numbers of a double.
        if (!ledger.isProbing) {
          ledger.shortfall = THROUGH_A_DOUBLE;
          ledger.assume(`the doubles in the callback are good to ${DOUBLE_DIGITS - 1} digits`);
        }
        return F.add(x, errorTerm(log2Upper(x) - TRUSTED_BITS));
      },
    } satisfies BallField);
  return (R, x) => {
    const digits = Math.min(R.digits + 1, MAX_DIGITS);
    let F = fields.get(digits);
    if (!F) fields.set(digits, (F = watched(ball(digits))));
    hasLeft = false;
    ledger.callbackSteps += STEPS_PER_CALL;
    try {
      return requireBall(callback(R.ball(x), F));
    } catch (error) {
      const isOwn = !(error instanceof TendstoError) || error.code === "invalid";
      if (isOwn && ledger.isProbing) fail("unsupported", "the callback was not written for so far a point");
      throw error;
    }
  };
}
