import { interpolationTableau } from "tendsto/accelerate";
import {
  chebyshevNodes,
  interpolate,
  interpolateGrid,
  interpolateTable,
  interpolatingPolynomial,
  interpolationRemainder,
  inverseInterpolate,
  revertSeries,
  thiele,
} from "tendsto/approximate";
import { rational as Q } from "tendsto/field";
import { places, q, qs, REAL, show, tabulated } from "../support/fractions.js";

const [nodes, values] = [qs(0, 1, 3), qs(1, 2, 10)];

/** The last estimate of 2^(1/2) from 2ᵏ at the integers from `first` to `last`. */
function rootOfTwo(first, last, options) {
  const table = tabulated((k) => q(2).pow(k), first, last);
  return show(interpolateTable(Q, table, q("1/2"), { start: q(first), ...options }).at(-1));
}

const pathCheck = (name, path, first, last, expected, origin) => ({
  name,
  computed: () => rootOfTwo(first, last, { path, origin }),
  expected,
});

export default [
  {
    name: "Lagrange: x² + 1 at 2, 5",
    computed: () => show(qs(2, 5).map(interpolate(Q, nodes, values))),
    expected: "5, 26",
  },
  {
    name: "Divided differences",
    computed: () => show(interpolatingPolynomial(Q, nodes, values)),
    expected: "1, 0, 1",
  },
  {
    name: "Aitken: x² + 1 at 2",
    computed() {
      const samples = nodes.map((x, j) => [x, values[j]]);
      return show([...interpolationTableau(Q, samples, q(2))].at(-1).at(-1));
    },
    expected: "5",
  },
  {
    name: "Remainder restores 2³",
    computed() {
      const remainder = Q.mul(interpolationRemainder(Q, nodes, q(2)), q(6));
      return show(Q.add(interpolate(Q, nodes, qs(0, 1, 27))(q(2)), remainder));
    },
    expected: "8",
  },
  pathCheck("Newton–Gregory forward", "newton-forward", 0, 3, "23/16"),
  pathCheck("Newton–Gregory backward", "newton-backward", 0, 3, "23/16"),
  pathCheck("Stirling", "stirling", -2, 2, "723/512"),
  pathCheck("Steffensen", "steffensen", -2, 2, "723/512"),
  pathCheck("Bessel", "bessel", -1, 2, "45/32"),
  pathCheck("Everett", "everett", -1, 2, "45/32"),
  pathCheck("A lozenge path on −2…2", ["up", "level", "level", "down"], -2, 2, "723/512", 2),
  {
    name: "Inverse interpolation",
    computed: () => show(inverseInterpolate(Q, qs(1, 2, 3), qs(1, 4, 9))(q(2))),
    expected: "41/30",
  },
  {
    name: "Series reversion",
    computed: () => show(revertSeries(Q, qs(0, 1, 1), { length: 5 })),
    expected: "0, 1, -1, 2, -5",
  },
  {
    name: "Chebyshev nodes: x³",
    computed() {
      const zeros = chebyshevNodes(REAL, 3);
      const cubes = zeros.map((x) => REAL.mul(x, REAL.mul(x, x)));
      return places(interpolatingPolynomial(REAL, zeros, cubes));
    },
    expected: "0, 0.75, 0",
  },
  {
    name: "Bivariate, in both orders",
    computed() {
      const f = (x, y) => x.pow(2).mul(y).add(y);
      const [xs, ys, point] = [qs(0, 1, 3), qs(-1, 2), qs(2, "1/2")];
      const byRows = interpolateGrid(
        Q,
        [xs, ys],
        xs.map((x) => ys.map((y) => f(x, y))),
      );
      const byColumns = interpolateGrid(
        Q,
        [ys, xs],
        ys.map((y) => xs.map((x) => f(x, y))),
      );
      return show([byRows(point), byColumns(point.toReversed())]);
    },
    expected: "5/2, 5/2",
  },
  {
    name: "Thiele",
    computed: () => show(thiele(Q, qs(0, 1, 2), qs(1, "1/2", "1/3")).at(q(3))),
    expected: "1/4",
  },
];
