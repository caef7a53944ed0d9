import fc from "fast-check";
import { test } from "vitest";
import { sumOf } from "../../../src/base/generic.js";
import { rational as Q } from "../../../src/field/index.js";
import {
  evenAxis,
  laplacian,
  marchHyperbolic,
  marchParabolic,
  sampleGrid,
  solveElliptic,
} from "../../../src/solvers/grid/index.js";
import { distinct, expectSame, fraction, horner, last, list, positive } from "../../exact.js";
import { quickly } from "./quickly.js";

const small = fc.integer({ min: -9, max: 9 }).map((n) => Q.from(n));
const axis = distinct(small, 3, 4).map((nodes) => nodes.toSorted(Q.compare));
const slopeOf = ([, b, c], x) => Q.add(b, Q.mul(Q.add(c, c), x));

test(
  "quadratics are solved exactly on any graded grid, under values, slopes and transfer",
  quickly(axis, axis, list(small, 3), list(small, 3), positive, (xs, ys, p, q, transfer) => {
    const u = (x, y) => Q.mul(horner(p, x), horner(q, y));
    const source = (x, y) => Q.mul(Q.from(-2), Q.add(Q.mul(p[2], horner(q, y)), Q.mul(q[2], horner(p, x))));
    const boundary = [
      [{ value: u }, { slope: (x, y) => Q.mul(slopeOf(p, x), horner(q, y)) }],
      [
        { transfer, slope: (x, y) => Q.sub(Q.mul(transfer, u(x, y)), Q.mul(horner(p, x), slopeOf(q, y))) },
        { value: u },
      ],
    ];
    expectSame(
      solveElliptic(Q, { axes: [xs, ys], operator: laplacian(Q, 2), boundary, source }),
      sampleGrid(Q, [xs, ys], u),
    );
  }),
);

test(
  "every θ-method keeps the heat in a ring",
  quickly(
    list(fraction, 3, 6),
    positive,
    fc.constantFrom("explicit", "crank-nicolson", "implicit", Q.from("2/3")),
    (initial, step, scheme) => {
      const ring = {
        axes: [initial.map((_, i) => Q.from(i))],
        operator: laplacian(Q, 1),
        boundary: { period: Q.from(initial.length) },
      };
      expectSame(
        sumOf(
          Q,
          last(marchParabolic(Q, ring, initial, { scheme, step, steps: 2, allowUnstable: true })).values,
        ),
        sumOf(Q, initial),
      );
    },
  ),
);

test(
  "at Courant number 1 a plucked string comes back mirrored and upside down",
  quickly(list(fraction, 2, 6), positive, (inner, speed) => {
    const [shape, cells] = [[Q.zero, ...inner, Q.zero], inner.length + 1];
    const string = {
      axes: [evenAxis(Q, Q.zero, Q.from(cells), cells)],
      operator: laplacian(Q, 1, { times: Q.mul(speed, speed) }),
      boundary: { value: Q.zero },
    };
    expectSame(
      last(marchHyperbolic(Q, string, shape, { step: Q.div(Q.one, speed), steps: cells })).values,
      shape.toReversed().map(Q.neg),
    );
  }),
);
