import { expect, test } from "vitest";
import { complex, float64, rational as Q } from "tendsto/field";
import { take } from "tendsto/iterate";
import { applyMatrix, identity, multiplyMatrices, vectors } from "tendsto/linear";
import { adjustedAnderson, rankOneUpdate } from "tendsto/vector";
import * as paper from "../../../../examples/support/anderson-without-restart.js";

const { text } = paper;
const matrix = (rows) => rows.map((row) => row.map((entry) => Q.from(entry)));
const affine = (F, J, root) => (x) => applyMatrix(F, J, vectors(F).sub(x, root));

test("greedy updates give the known columns, distances, iterates and inverses", () => {
  const { states, figures } = paper.greedyFigures(Q);
  expect(figures).toEqual(paper.GREEDY);
  expect(text(Q, states[3].value)).not.toBe(paper.GREEDY.x4);
  for (const { model, inverse } of states)
    expect(text(Q, multiplyMatrices(Q, inverse, model).flat())).toBe("1 0 0 0 1 0 0 0 1");
});

test("random updates shrink the distance as expected", () => {
  const means = paper.meanDistances(1500);
  paper.MEAN_DISTANCES.forEach((expected, k) => expect(Math.abs(means[k] / expected - 1)).toBeLessThan(0.05));
  expect(means[2]).toBeLessThan(1e-15);
});

test("the errors on a nonlinear system fall as known, within the bound", () => {
  const errors = paper.nonlinearErrors();
  paper.ERRORS.forEach((expected, k) => {
    expect(Math.abs(errors[k + 1] / expected - 1)).toBeLessThan(1e-4);
    expect(errors[k + 1] / errors[k]).toBeLessThan(paper.ratioBound(k, errors[0]));
  });
});

test.each(["greedy", "sketched", "random"])(
  "%s directions solve a complex system at step n + 1",
  (direction) => {
    const C = complex(Q);
    const z = (re, im) => C.of(Q.from(re), Q.from(im));
    const J = [
      [z(2, 1), z(0, 3)],
      [z(1, -1), z(4, 0)],
    ];
    const root = [z(1, 2), z(-3, 1)];
    const options = { direction, initialModel: identity(C, 2) };
    const states = take(
      adjustedAnderson(C, affine(C, J, root), () => J, [C.zero, C.zero], options),
      4,
    );
    expect(text(C, states[3].value)).toBe(text(C, root));
  },
);

test("x is held while a singular model takes further updates", () => {
  const J = matrix([
    [0, -2],
    [-1, 1],
  ]);
  const f = affine(Q, J, [Q.one, Q.from(2)]);
  const states = take(
    adjustedAnderson(Q, f, () => J, [Q.zero, Q.zero], { initialModel: identity(Q, 2) }),
    3,
  );
  expect(text(Q, states[1].model.flat())).toBe("0 -2 0 1");
  expect(states[1].inverse).toBeUndefined();
  expect(text(Q, states[2].value)).toBe("1 2");
});

test("a singular or undefined Jacobian is a breakdown", () => {
  const f = ([x]) => [x * x + 1];
  expect([...adjustedAnderson(float64, f, ([x]) => [[2 * x]], [0])].at(-1)).toBeUndefined();
  expect([...adjustedAnderson(float64, f, () => [[NaN]], [0])]).toEqual([undefined]);
  expect(() =>
    take(
      adjustedAnderson(float64, f, () => [[1, 2]], [0]),
      1,
    ),
  ).toThrow(/row 0 of the Jacobian/);
});

test("the symmetric update breaks down where u·s is 0", () => {
  const target = matrix([
    [1, 1],
    [1, 1],
  ]);
  expect(rankOneUpdate(Q, identity(Q, 2), target, [Q.one, Q.zero], { rule: "symmetric" })).toBeUndefined();
});
