import fc from "fast-check";
import { expect, test } from "vitest";
import { rational as Q } from "tendsto/field";
import { take } from "tendsto/iterate";
import { applyMatrix, determinant, identity, transpose, vectors } from "tendsto/linear";
import { adjustedAnderson, rankOneUpdate } from "tendsto/vector";
import { squaredDistance } from "../../../../examples/support/anderson-without-restart.js";
import { rank } from "../../../../src/methods/linear/least-squares.js";
import { expectSame, forAll, list, nonzero } from "../../../exact.js";

const V = vectors(Q);
const vector = list(
  fc.integer({ min: -4, max: 4 }).map((n) => Q.from(n)),
  3,
);
const matrix = list(vector, 3);
const minus = (A, B) => A.map((row, i) => V.sub(row, B[i]));

test(
  "an update meets the target on s, keeps what it met, and lowers rank and norm as stated",
  forAll(matrix, matrix, vector, vector, nonzero, (start, J, earlier, s, factor) => {
    const B = rankOneUpdate(Q, start, J, earlier);
    const [R, updated] = [minus(B, J), rankOneUpdate(Q, B, J, s)];
    for (const direction of [s, earlier])
      expectSame(applyMatrix(Q, updated, direction), applyMatrix(Q, J, direction));
    expectSame(rankOneUpdate(Q, B, J, V.scale(factor, s)).flat(), updated.flat());
    const u = applyMatrix(Q, R, s);
    fc.pre(!V.isZero(u));
    const pulled = applyMatrix(Q, transpose(R), u);
    const fall = Q.div(V.dot(pulled, pulled), V.dot(u, u));
    expectSame(squaredDistance(Q, updated, J), Q.sub(squaredDistance(Q, B, J), fall));
    expect(rank(Q, minus(updated, J))).toBe(rank(Q, R) - 1);
  }),
);

test(
  "the symmetric update meets the target on s and stays symmetric",
  forAll(matrix, vector, (A, s) => {
    const H = A.map((row, i) => V.add(row, transpose(A)[i]));
    const G = rankOneUpdate(Q, identity(Q, 3), H, s, { rule: "symmetric" });
    fc.pre(G !== undefined);
    expectSame(applyMatrix(Q, G, s), applyMatrix(Q, H, s));
    expectSame(G.flat(), transpose(G).flat());
  }),
);

test(
  "for a constant Jacobian, greedy updates gain k/n, and the true model takes one step",
  forAll(matrix, vector, (J, root) => {
    fc.pre(!Q.isZero(determinant(Q, J)));
    const run = (options) =>
      adjustedAnderson(
        Q,
        (x) => applyMatrix(Q, J, V.sub(x, root)),
        () => J,
        J[0],
        options,
      );
    expectSame(take(run({}), 2)[1].value, root);
    const states = take(run({ initialModel: identity(Q, 3) }), 5);
    const distances = states.slice(0, 4).map(({ model }) => squaredDistance(Q, model, J));
    distances.forEach((value, k) =>
      expect(Q.compare(value, Q.mul(Q.from(`${3 - k}/3`), distances[0]))).toBeLessThanOrEqual(0),
    );
    expectSame(states[4].value, root);
  }),
);
