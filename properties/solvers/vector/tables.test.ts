import fc from "fast-check";
import { test } from "vitest";
import { tabulate } from "../../../src/base/generic.js";
import { rational as Q } from "../../../src/field/index.js";
import { epsilonTableau, levinStep } from "../../../src/methods/accelerate/index.js";
import { applyMatrix, solveLinear, transpose } from "../../../src/methods/linear/index.js";
import { extrapolateVectors } from "../../../src/solvers/vector/index.js";
import { distinct, expectSame, last, list, nonzero } from "../../exact.js";
import { existing, forSome, matrix, V, vector } from "./exact.js";

const topological = fc.constantFrom("tea", "tea2", "stea", "stea2");

/** The last entry of the scalar table, for values on which that table has no pole. */
function scalarCorner(values) {
  const rows = [...epsilonTableau(Q, values)];
  fc.pre(rows.every(({ entries }) => !entries.includes(undefined)));
  return last(last(rows).entries);
}

test(
  "TEA, the four forms of STEA and the linear system agree, and project to the scalar table",
  forSome(fc.integer({ min: 1, max: 3 }), matrix(7, 2), vector(2), (k, drawn, functional) => {
    const iterates = drawn.slice(0, 2 * k + 1);
    const s = iterates.map((x) => V.dot(functional, x));
    const corner = scalarCorner(s);
    const equations = tabulate(k, (j) => tabulate(k + 1, (i) => Q.sub(s[i + j + 1], s[i + j])));
    const a = solveLinear(
      Q,
      [tabulate(k + 1, () => Q.one), ...equations],
      [Q.one, ...tabulate(k, () => Q.zero)],
    );
    for (const [suffix, first] of [
      ["", 0],
      ["2", k],
    ]) {
      const expected = V.combine(a, iterates.slice(first, first + k + 1));
      expectSame(V.dot(functional, expected), corner);
      expectSame(extrapolateVectors(Q, iterates, { method: `tea${suffix}`, functional }), expected);
      for (const form of [1, 2, 3, 4])
        expectSame(extrapolateVectors(Q, iterates, { method: `stea${suffix}`, functional, form }), expected);
    }
  }),
);

test(
  "in dimension 1 every ε-algorithm is Wynn's",
  forSome(vector(5), (values) => {
    const corner = scalarCorner(values);
    for (const method of ["sea", "vea", "tea", "tea2", "stea", "stea2"])
      expectSame(
        extrapolateVectors(
          Q,
          values.map((s) => [s]),
          { method },
        ),
        corner,
      );
  }),
);

test(
  "any recurrence of order k is summed exactly, repeated roots and dependent modes included",
  forSome(list(nonzero, 3), matrix(3, 2), vector(2), topological, (coefficients, start, limit, method) => {
    fc.pre(!Q.equals(coefficients.reduce(Q.add), Q.one));
    const errors = [...start];
    while (errors.length < 7) errors.push(V.combine(coefficients, errors.slice(-3)));
    scalarCorner(errors.map(([a, b]) => Q.add(a, b)));
    expectSame(
      extrapolateVectors(
        Q,
        errors.map((e) => V.add(e, limit)),
        { method, functional: [Q.one, Q.one] },
      ),
      limit,
    );
  }),
);

test(
  "S → D·S with y → c·D⁻ᵀ·y gives D·E",
  forSome(
    matrix(5, 2),
    vector(2),
    matrix(2, 2),
    nonzero,
    topological,
    (iterates, functional, D, c, method) => {
      const image = (x) => applyMatrix(Q, D, x);
      const moved = V.scale(c, existing(solveLinear(Q, transpose(D), functional)));
      expectSame(
        extrapolateVectors(Q, iterates.map(image), { method, functional: moved }),
        image(existing(extrapolateVectors(Q, iterates, { method, functional }))),
      );
    },
  ),
);

test(
  "one level of J is exact on S + c·Ωₙ",
  forSome(vector(3), nonzero, matrix(2, 3), (limit, c, remainders) => {
    const iterates = [
      V.scale(Q.zero, limit),
      ...remainders.map((remainder) => V.addScaled(limit, c, remainder)),
    ];
    expectSame(
      existing(extrapolateVectors(Q, iterates, { method: "j", remainder: (n) => remainders[n] })),
      limit,
    );
  }),
);

test(
  "J ignores a constant factor in Ω, or in one level's δ",
  forSome(matrix(5, 2), nonzero, list(nonzero, 3), (iterates, c, factors) => {
    const remainder = (_, step) => V.scale(c, step);
    const delta = (n, level) => Q.div(factors[level], Q.from((n + 1) * (n + 2)));
    expectSame(
      extrapolateVectors(Q, iterates, { method: "j", remainder, delta }),
      existing(extrapolateVectors(Q, iterates, { method: "j", remainder: "t" })),
    );
  }),
);

test(
  "in dimension 1, J with δ = 1/((n + 1)(n + level + 2)) is Levin's transformation",
  forSome(distinct(fc.noBias(nonzero), 5), (values) => {
    const remainders = values.slice(1).map((s, n) => Q.mul(Q.from(n + 1), Q.sub(s, values[n])));
    const delta = (n, level) => Q.from(`1/${(n + 1) * (n + level + 2)}`);
    expectSame(
      extrapolateVectors(
        Q,
        values.map((s) => [s]),
        { method: "j", delta },
      ),
      existing(levinStep(Q, values.slice(1), remainders)),
    );
  }),
);
