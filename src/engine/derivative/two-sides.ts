import { type Frame, NeedsMoreTerms } from "../../algebra/asymptotic/frame.js";
import type { Expansion } from "../../algebra/asymptotic/types.js";
import type { Constant } from "../../algebra/exact/constant.js";
import { catching, fail, TendstoError } from "../../base/index.js";
import { minus, number, over, plus, variable } from "../../language/build.js";
import { substitute } from "../../language/walk.js";
import { integerFactorial } from "../../number/integer.js";
import { analyse } from "../core/analysis.js";
import type { Context, Lambda } from "../core/context.js";

/** The derivatives from one side, from order 0 on. Fewer than were asked for: the next does not exist. */
type Derivatives = readonly Constant[];

/** Most kinks show at so low an order, which is cheap. */
const LOW_ORDER = 3;

/** Reads f(a + side/t) as a polynomial in 1/t, up to its first term of another kind. */
function readDerivatives(frame: Frame, { terms, rest }: Expansion, side: number, order: number): Derivatives {
  const { K, S } = frame;
  // Only without endless waves may an expansion be differentiated term by term.
  if (frame.isSampled || (order > 1 && (frame.waves.size > 0 || frame.isRough)))
    fail("unsupported", "it oscillates, or can only be sampled");
  const derivatives: Constant[] = [];
  for (let j = 0, next = 0; j <= order; j++) {
    const scale = S.monomial(-j);
    let coefficient = K.zero;
    for (; next < terms.length && S.compare(terms[next].scale, scale) >= 0; next++) {
      const term = terms[next];
      if (!term.wave && S.compare(term.scale, scale) === 0) coefficient = term.coefficient;
      else if (K.assumedSign(term.coefficient) !== 0) return derivatives;
    }
    if (rest && S.compare(rest.scale, scale) >= 0) throw new NeedsMoreTerms();
    derivatives.push(K.mul(coefficient, K.int(BigInt(side ** j) * integerFactorial(j))));
  }
  return derivatives;
}

function fromSide(
  context: Context,
  f: Lambda,
  point: Constant,
  side: number,
  order: number,
): Derivatives | TendstoError {
  const near = (side > 0 ? plus : minus)(context.K.toTree(point), over(number(1), variable(f.variable)));
  const conclude = (frame: Frame, x: Expansion): Derivatives => readDerivatives(frame, x, side, order);
  return catching(
    ["complex", "unsupported"],
    () => analyse(context, substitute(f.body, f.variable, near), "reals", conclude, order + 2).conclusion,
  );
}

/**
 * The derivative at a point where some part of f is not analytic, as in |x|³ at 0. It exists if the
 * expansions from both sides are one polynomial up to its order, whose constant is `value`, f there.
 */
export function fromBothSides(
  context: Context,
  f: Lambda,
  point: Constant,
  value: Constant,
  order: number,
): Constant {
  const { K } = context;
  const place = `at ${f.variable} = ${K.describe(point)}`;
  const named = (j: number): string => (j > 1 ? `derivative of order ${j}` : "derivative");
  const none = (cause: string): never => fail("undefined", `there is no ${named(order)} ${place}: ${cause}`);
  const differ = (x: Constant, y: Constant): boolean => K.assumedSign(K.sub(x, y)) !== 0;

  function upTo(last: number): (Derivatives | TendstoError)[] {
    const sides = [-1, 1].map((side) => fromSide(context, f, point, side, last));
    const known = sides.filter((side): side is Derivatives => !(side instanceof TendstoError));
    if (known.some((side) => side.length === 0 || differ(side[0], value))) none("the function jumps there");
    for (let j = 1; j <= last; j++) {
      if (known.some((side) => side.length <= j)) none(`the ${named(j)} has no finite value there`);
      if (known.length < 2 || !differ(known[0][j], known[1][j])) continue;
      const [below, above] = known.map((side) => K.describe(side[j]));
      const gap = K.describe(K.sub(known[1][j], known[0][j]));
      none(
        `the ${named(j)} ${below === above ? `jumps by ${gap}` : `is ${below} from below but ${above} from above`}`,
      );
    }
    return sides;
  }

  if (order > LOW_ORDER) upTo(LOW_ORDER);
  const sides = upTo(order);
  const fault = sides.find((side) => side instanceof TendstoError);
  const known = sides.find((side): side is Derivatives => !(side instanceof TendstoError));
  if (!fault && known) return known[order];
  if (fault?.code !== "complex")
    fail("unsupported", `cannot tell whether the function is smooth ${place}: ${fault?.message}`);
  const oneSided = known
    ? `; from the other side alone the ${named(order)} is ${K.describe(known[order])}`
    : "";
  return fail(
    "complex",
    `just ${fault === sides[0] ? "below" : "above"} ${K.describe(point)}, ${fault.message}${oneSided}`,
  );
}
