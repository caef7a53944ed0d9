import fc from "fast-check";
import { expect, test } from "vitest";
import { rational as Q } from "tendsto/field";
import { take } from "tendsto/iterate";
import { applyMatrix, vectors } from "tendsto/linear";
import { anderson } from "tendsto/vector";
import { powellBlend, updatedSecants } from "../../../../src/solvers/vector/anderson/updates.js";
import { expectSame, forAll, fraction, list, nonzero } from "../../../exact.js";

const V = vectors(Q);
const small = fc.integer({ min: -3, max: 3 }).map((n) => Q.from(`${n}/10`));
// The slopes have a norm below 1, which keeps every pivot from 0.
const problem = fc
  .integer({ min: 1, max: 3 })
  .chain((n) => fc.tuple(list(list(small, n), n), list(fraction, n)));
const mapOf =
  ([slopes, root]) =>
  (x) =>
    V.add(root, applyMatrix(Q, slopes, V.sub(x, root)));
const run = (g, n, count, options) => take(anderson(Q, g, Array(n).fill(Q.zero), options), count);

test(
  "Anderson's methods solve an affine problem in n + 1 steps",
  forAll(problem, fc.constantFrom("anderson", "anderson-I", "projected-anderson"), (parts, method) => {
    const n = parts[1].length;
    expectSame(run(mapOf(parts), n, n + 2, { method }).at(-1), parts[1]);
  }),
);

test(
  "with no memory, mixing is plain iteration",
  forAll(problem, fc.constantFrom("damped-anderson", "anderson", "good-broyden"), (parts, method) => {
    const g = mapOf(parts);
    const iterates = run(g, parts[1].length, 4, { method, memory: 0 });
    iterates.slice(1).forEach((x, k) => expectSame(x, g(iterates[k])));
  }),
);

test(
  "with squared damping, rescaling the unknown rescales every iterate",
  forAll(problem, nonzero, ([slopes, root], factor) => {
    const last = (target) =>
      run(mapOf([slopes, target]), root.length, 4, { method: "damped-anderson" }).at(-1);
    expectSame(last(V.scale(factor, root)), V.scale(factor, last(root)));
  }),
);

const triple = list(nonzero, 3);

test(
  "a rank-one update maps the change to the step",
  forAll(
    fc.constantFrom("good", "bad", "projected"),
    triple,
    triple,
    triple,
    triple,
    (rule, s1, y1, s2, y2) => {
      const model = updatedSecants(Q, { rule, memory: 5, relaxation: Q.one });
      model.learn(s1, y1);
      const image = model.apply(y2);
      model.learn(s2, y2);
      // An update whose pivot is 0 is skipped.
      fc.pre(!V.isZero(V.sub(image, model.apply(y2))));
      expectSame(model.apply(y2), s2);
    },
  ),
);

test(
  "Powell's blend keeps the pivot at least η‖s‖², and moves only what falls short",
  forAll(triple, list(small, 3), fc.integer({ min: 1, max: 9 }), (s, image, tenths) => {
    const floor = Q.from(`${tenths}/10`);
    const share = (p) => Q.abs(Q.div(V.dot(s, p), V.dot(s, s)));
    const blend = powellBlend(Q, s, image, s, floor);
    if (Q.compare(share(image), floor) >= 0) expect(blend).toBe(image);
    else expectSame(share(blend), floor);
  }),
);
