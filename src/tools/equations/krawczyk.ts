import { NO_ENCLOSURE, sumOf, unless } from "../../base/index.js";
import { ball } from "../../field/ball.js";
import { type BigFloat, bigfloat, bitsFor } from "../../field/bigfloat.js";
import type { Tree } from "../../language/tree.js";
import { inverse } from "../../methods/linear/lu.js";
import { around, type Ball } from "../../number/ball.js";
import { errorTerm, log2Upper } from "../../number/real.js";
import { treesIn } from "../formulas/trees.js";

const MAX_INFLATIONS = 6;

/**
 * Balls that hold a root of the square system, by Krawczyk's form of interval Newton; `undefined` if it proves none.
 *
 * Let X be a box around x on which f is differentiable, J an enclosure of its Jacobian there, and Y any matrix. By the
 * mean value theorem z − Y·f(z) maps X into K = x − Y·f(x) + (I − Y·J)(X − x). If K lies strictly inside X, then Y and
 * all of J are regular, and f has exactly one root in X, which lies in K. Taylor series over balls give J, and refuse
 * a box that holds a pole, a kink or a jump.
 *
 * @see R. Krawczyk, Computing 4 (1969), 187–201; S. M. Rump, Acta Numerica 19 (2010), 287–449, §13.
 */
export function enclosedRoot(
  trees: readonly Tree[],
  names: readonly string[],
  near: readonly BigFloat[],
  digits: number,
): Ball[] | undefined {
  const [F, B, n] = [bigfloat(digits), ball(digits), names.length];
  const f = treesIn(B, trees, names);
  const x = near.map((entry) => around(entry));
  return unless(NO_ENCLOSURE, () => {
    const slopes = f.slopes(x, n).map((row) => row.map((entry) => F.fromBall(entry)));
    const Y = inverse(F, slopes, { allowNoisyPivots: true })?.map((row) =>
      Array.from(row, (entry) => around(entry)),
    );
    if (!Y) return undefined;
    const times = (row: readonly Ball[], column: (k: number) => Ball): Ball =>
      sumOf(
        B,
        row.map((entry, k) => B.mul(entry, column(k))),
      );
    const residual = f.values(x);
    const step = Y.map((row) => B.neg(times(row, (k) => residual[k])));
    // A box needs a width, even around an exact root.
    const least =
      Math.min(0, ...near.filter((entry) => !F.isZero(entry)).map(F.log2Abs)) - 4 * bitsFor(digits);
    let moves = step;
    for (let count = 0; count < MAX_INFLATIONS; count++) {
      const sizes = moves.map((move) => Math.ceil(Math.max(log2Upper(move), least)) + 2);
      const offsets = sizes.map((size) => errorTerm(size));
      const J = f.slopes(
        x.map((entry, i) => B.add(entry, offsets[i])),
        n,
      );
      moves = Y.map((row, i) => {
        const defect = offsets.map((_, j) =>
          B.sub(
            i === j ? B.one : B.zero,
            times(row, (k) => J[k][j]),
          ),
        );
        return B.add(
          step[i],
          times(defect, (j) => offsets[j]),
        );
      });
      if (moves.every((move, i) => log2Upper(move) < sizes[i] - 1))
        return x.map((entry, i) => B.add(entry, moves[i]));
    }
    return undefined;
  });
}
