// The inverse Laplace transform as the integral up a line. A contour that bends to the left is quicker, but passes
// below any singularity that lies higher than it goes.
import { isRealPair } from "../../algebra/complex/pairs.js";
import type { Pair } from "../../algebra/complex/readings.js";
import { isNought } from "../../algebra/complex/simplifier.js";
import { catching, fail, Heap, NO_ENCLOSURE, TendstoError, unless } from "../../base/index.js";
import { binder, INFINITY, minus, number } from "../../language/build.js";
import type { Binder, Tree } from "../../language/tree.js";
import { isClosed } from "../../language/walk.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { ComplexArithmetic, zone } from "../../number/complex/arithmetic.js";
import { fromNumber, toRatio } from "../../number/dyadic.js";
import { errorTerm, exactly, twoToThe } from "../../number/real.js";
import { formatBound } from "../../number/text.js";
import { analyse, onsetOf } from "../core/analysis.js";
import { holomorphicBody, onZonesOf } from "./holomorphic.js";
import type { Splitter } from "./splitter.js";

/** A square of the plane of s, in units of 1/t. */
interface Square {
  readonly x: number;
  readonly y: number;
  readonly half: number;
  /** Its right edge. */
  readonly priority: number;
}

const MAX_SQUARES = 20_000;
/** The plane is searched this many times further out than anything that the analysis of the line has seen. */
const REACH = 2 ** 10;
/** The least height, in units of 1/t, up to which the search is as fine as the line needs. */
const LEAST_HEIGHT = 32;
/** Higher up, cuts and rows of poles may run beside the line for ever. A square this near it, for its height, is left. */
const SLIVER = 1 / 16;

/** A line, in units of 2^log2Unit, to the right of every singularity of f. */
function abscissaOf(R: Arithmetic, f: Tree, log2Unit: number, height: number): number {
  const C = new ComplexArithmetic(R, true);
  const valueOn = onZonesOf(f)(C);
  const queue = new Heap<Square>();
  const add = (x: number, y: number, half: number): void => queue.push({ x, y, half, priority: x + half });
  add(0, 0, 2 ** Math.ceil(Math.log2(height * REACH)));
  for (let count = 0, square; (square = queue.pop()) && square.priority > -height; count++) {
    if (count > MAX_SQUARES)
      fail("unsupported", "cannot find a line to the right of all singularities of the transform");
    R.budget.check();
    const { x, y, half } = square;
    const centre = C.times(zone(exactly(x), exactly(y)), twoToThe(log2Unit));
    if (unless(NO_ENCLOSURE, () => valueOn(C.widen(centre, Math.log2(half) + 0.51 + log2Unit)))) continue;
    if (Math.abs(y) - half > height && x + half < SLIVER * (Math.abs(y) - half)) continue;
    if (half <= 1 / 4) return square.priority + 1;
    for (const [dx, dy] of [
      [1, 1],
      [1, -1],
      [-1, 1],
      [-1, -1],
    ])
      add(x + (dx * half) / 2, y + (dy * half) / 2, half / 2);
  }
  return 0;
}

export function solveBromwich(splitter: Splitter, node: Binder): Pair {
  const { K, P, context } = splitter;
  const time = splitter.pairOf(node.args[0]);
  if (!isRealPair(time) || K.trySign(K.evaluate(time.re)) !== 1)
    fail("invalid", "invlaplace(F, s, t) needs a real t above 0");
  // A constant is the transform of an impulse at t = 0, which no integral converges on.
  const far = unless(["diverges", "unsupported", "undecided"], () =>
    splitter.pairOf(binder("limit", node.body, node.variable, INFINITY)),
  );
  const body = far ? minus(node.body, splitter.treeOf(far)) : node.body;
  const f =
    holomorphicBody(splitter, { ...node, body }) ??
    fail("unsupported", "invlaplace needs an analytic function, with no sum or integral of its variable");
  const log2Unit = -Math.round(K.log2Upper(K.evaluate(time.re)));
  const unit = P.pow(P.int(2), P.int(log2Unit));
  const name = splitter.freshName("y");
  const [y, stretch] = [splitter.variable(name), { ends: [number(0), INFINITY] }];
  /** F(s)·e^(st) at s = (line ± iy)·unit. */
  const onLine = (line: number, way: 1 | -1): Pair =>
    splitter.within(name, stretch, () => {
      const s = P.mul(P.of(number(toRatio(fromNumber(line))), P.T.mul(number(way), y.re)), unit);
      return P.mul(splitter.pairOf(f, [node.variable], [s]), P.call("exp", P.mul(s, time)));
    });
  const hasRealConstants = (tree: Tree): boolean =>
    isClosed(tree) ? isRealPair(splitter.pairOf(tree)) : tree.args.every(hasRealConstants);
  const isMirrored = hasRealConstants(body);
  const integrandOn = (line: number): Tree[] =>
    isMirrored
      ? [P.parts(onLine(line, 1))[0], number(0)]
      : P.parts(P.div(P.add(onLine(line, 1), onLine(line, -1)), P.int(2)));

  // Past its onset no part of the integrand turns, as it would beside a singularity further up.
  const R = K.coarse.withBits(128);
  const onsets = integrandOn(abscissaOf(R, f, log2Unit, LEAST_HEIGHT)).map((part) =>
    isClosed(part) ? 0 : onsetOf(analyse(context, context.fold(part), "reals", () => undefined)),
  );
  const height = Math.max(LEAST_HEIGHT, 2 * 2 ** Math.max(...onsets));
  const line = abscissaOf(R, f, log2Unit, height);
  const reach = formatBound(R, errorTerm(Math.log2(height) + log2Unit));
  context.ledger.assume(
    `the transform has no singularity to the right of its line beyond those found, by a search that is complete out to |s| = ${reach}`,
  );
  const parts = catching(["diverges"], () =>
    integrandOn(line).map((part) =>
      isNought(part) ? part : P.T.binder(binder("integral", part, name, ...stretch.ends)),
    ),
  );
  if (parts instanceof TendstoError)
    fail(
      "unsupported",
      `the transform does not die out up its line, so its inverse may hold impulses: ${parts.message}`,
    );
  return P.div(P.mul(P.of(parts[0], parts[1]), unit), P.call("pi"));
}
