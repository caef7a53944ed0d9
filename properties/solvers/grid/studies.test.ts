import fc from "fast-check";
import { expect, test } from "vitest";
import { dot, integerPower, sumOf, tabulate } from "../../../src/base/generic.js";
import { float64, rational as Q } from "../../../src/field/index.js";
import { richardson } from "../../../src/methods/accelerate/index.js";
import { seededRandom } from "../../../src/methods/random/index.js";
import { nearestNeighbours } from "../../../src/solvers/grid/completed/neighbours.js";
import {
  combinationCost,
  completedRichardson,
  errorTransfer,
  evenAxis,
  sampleGrid,
  sparseGrid,
} from "../../../src/solvers/grid/index.js";
import { distinct, expectSame, fraction, horner, last, list, positive } from "../../exact.js";
import { quickly } from "./quickly.js";

const integer = (min, max) => fc.integer({ min, max });
const seed = integer(0, 1e6);
const rising = (nodes) => nodes.toSorted(Q.compare);
const unit = (cells) => evenAxis(Q, Q.zero, Q.one, cells);
const centres = (cells) => tabulate(cells, (i) => Q.from(`${2 * i + 1}/${2 * cells}`));
/** Arbitrary small integers, one for each call. */
const noise = (start) => {
  const random = seededRandom(start);
  return () => Q.from(Math.floor(19 * random()) - 9);
};
const halved = (nodesOf, valueAt) =>
  [4, 8, 16].map((cells) => ({
    step: Q.from(`1/${cells}`),
    nodes: nodesOf(cells),
    values: nodesOf(cells).map(valueAt),
  }));

test(
  "level m is exact on m powers with polynomial coefficients, on any nodes and steps",
  quickly(
    list(distinct(fraction, 3, 5), 3),
    distinct(positive, 3),
    list(list(fraction, 3), 3),
    integer(1, 3),
    integer(1, 2),
    (lines, steps, c, order, spacing) => {
      const grids = rising(steps)
        .toReversed()
        .map((step, g) => {
          const nodes = rising(lines[g]);
          const powers = [0, order, order + spacing].map((p) => integerPower(Q, step, p));
          return {
            step,
            nodes,
            values: nodes.map((x) =>
              dot(
                Q,
                powers,
                c.map((p) => horner(p, x)),
              ),
            ),
          };
        });
      expectSame(
        completedRichardson(Q, grids, { order, spacing, degree: 2 }).values,
        grids[2].nodes.map((x) => horner(c[0], x)),
      );
    },
  ),
);

test.each([
  ["interpolation", unit],
  ["roache-knupp", unit],
  ["cell-average", centres],
])("%s is linear and keeps constants", (completion, nodesOf) =>
  quickly(seed, fraction, fraction, (start, a, constant) => {
    const [u, v] = [start, start + 1].map((s) => halved(nodesOf, noise(s)));
    const mix = (x, y) => x.map((entry, i) => Q.add(Q.add(Q.mul(a, entry), y[i]), constant));
    const mixed = u.map((grid, g) => ({ ...grid, values: mix(grid.values, v[g].values) }));
    const [ofU, ofV, ofMixed] = [u, v, mixed].map(
      (grids) => completedRichardson(Q, grids, { completion }).values,
    );
    expectSame(ofMixed, mix(ofU, ofV));
  })(),
);

test(
  "at shared nodes it is scalar Richardson extrapolation",
  quickly(
    seed,
    integer(0, 4),
    fc.constantFrom("interpolation", "roache-knupp"),
    (start, node, completion) => {
      const grids = halved(unit, noise(start));
      const samples = grids.map(({ step, values }, g) => [step, values[node * 2 ** g]]);
      expectSame(
        completedRichardson(Q, grids, { completion }).values[4 * node],
        last(richardson(Q, samples)),
      );
    },
  ),
);

test(
  "values inside the nonsmooth span never change",
  quickly(seed, integer(30, 70), (start, place) => {
    const random = seededRandom(start);
    const grids = [20, 40, 80].map((cells) => {
      const nodes = evenAxis(float64, 0, 1, cells);
      return {
        step: 1 / cells,
        nodes,
        values: nodes.map((x) => x + Math.tanh((x - place / 100) * cells) + (1 + random() / 50) / cells),
      };
    });
    const [raw, first, second] = completedRichardson(float64, grids, { shocks: true }).levels[2];
    for (const [before, { values, span }] of [
      [raw, first],
      [first, second],
    ]) {
      const inside = (field) =>
        field.filter((_, i) => grids[2].nodes[i] >= span[0] && grids[2].nodes[i] <= span[1]);
      expect(inside(values)).toEqual(inside(before.values));
      expect(span[0] < place / 100 && place / 100 < span[1]).toBe(true);
    }
  }),
);

test(
  "the fit in the plane reproduces quartics on scattered nodes",
  quickly(seed, (start) => {
    const random = seededRandom(start);
    const terms = tabulate(25, (k) => [k % 5, Math.floor(k / 5), random()]).filter(([i, j]) => i + j <= 4);
    const quartic = ([x, y]) => terms.reduce((sum, [i, j, c]) => sum + c * (x - 100) ** i * y ** j, 0);
    const grids = [70, 4].map((count, g) => {
      const nodes = tabulate(count, () => [100 + random(), random()]);
      return { step: 2 - g, nodes, values: nodes.map((point) => quartic(point) * (3 - g)) };
    });
    completedRichardson(float64, grids).values.forEach((value, i) =>
      expect(value).toBeCloseTo(quartic(grids[1].nodes[i]), 9),
    );
  }),
);

test(
  "the tree finds the neighbours that sorting does",
  quickly(
    list(list(integer(-9, 9), 3), 10, 60),
    list(integer(-12, 12), 3),
    integer(1, 10),
    (points, target, count) => {
      const squares = points.map((point) => point.reduce((sum, x, k) => sum + (x - target[k]) ** 2, 0));
      expect(nearestNeighbours(points, count)(target).map((i) => squares[i])).toEqual(
        squares.toSorted((a, b) => a - b).slice(0, count),
      );
    },
  ),
);

const family = (dimension, level, options = {}) =>
  sparseGrid(Q, {
    domain: tabulate(dimension, () => [Q.zero, Q.one]),
    cells: 1,
    interpolationOrder: 2,
    level,
    ...options,
  });
const represent = ({ combine }, f) => combine(({ axes }) => sampleGrid(Q, axes, f));
/** An arbitrary function: the same noise for the same arguments. */
function anyFunction(start) {
  const [known, next] = [new Map(), noise(start)];
  return (...point) => known.get(`${point}`) ?? known.set(`${point}`, next()).get(`${point}`);
}

test(
  "coefficients add up to 1, level 0 is the root, and the cost is that of the components",
  quickly(integer(1, 4), integer(0, 3), integer(0, 6), (dimension, level, rootLevel) => {
    expect(family(dimension, level).components.reduce((sum, { coefficient }) => sum + coefficient, 0)).toBe(
      1,
    );
    expect(family(dimension, 0).components).toMatchObject([
      { coefficient: 1, levels: tabulate(dimension, () => 0) },
    ]);
    const costs = family(2, level).components.map(
      ({ levels: [l, m] }) => 5n << BigInt(3 * rootLevel + l + m + Math.max(l, m)),
    );
    expect(combinationCost(rootLevel, level)).toBe(costs.reduce((a, b) => a + b));
  }),
);

test(
  "sums of functions of one variable are recovered",
  quickly(seed, integer(1, 3), fc.boolean(), (start, dimension, periodic) => {
    const [grids, g] = [
      family(dimension, dimension === 3 ? 1 : 2, { cells: 2, periodic }),
      anyFunction(start),
    ];
    const f = (...point) =>
      sumOf(
        Q,
        point.map((x, axis) => g(axis, x)),
      );
    expectSame(represent(grids, f), sampleGrid(Q, grids.finest.axes, f));
  }),
);

test(
  "so are polynomials of degree below the interpolation's order in each variable",
  quickly(
    integer(1, 4).chain((order) => list(list(fraction, order), order)),
    (c) => {
      const grids = family(2, 1, { cells: 3, interpolationOrder: c.length });
      const f = (x, y) =>
        horner(
          c.map((row) => horner(row, y)),
          x,
        );
      expectSame(represent(grids, f), sampleGrid(Q, grids.finest.axes, f));
    },
  ),
);

test(
  "the representation is linear, symmetric in the axes, and true at every component's nodes",
  quickly(seed, fraction, (start, a) => {
    const [grids, f, g] = [family(2, 2), anyFunction(start), anyFunction(start + 1)];
    const [ofF, ofG] = [represent(grids, f), represent(grids, g)];
    const at = (x, y) => ofF[20 * Q.toNumber(x) + 4 * Q.toNumber(y)];
    expectSame(
      represent(grids, (x, y) => Q.add(f(x, y), Q.mul(a, g(x, y)))),
      ofF.map((value, i) => Q.add(value, Q.mul(a, ofG[i]))),
    );
    expectSame(
      represent(grids, (x, y) => f(y, x)),
      sampleGrid(Q, grids.finest.axes, (x, y) => at(y, x)),
    );
    for (const { axes } of grids.components) expectSame(sampleGrid(Q, axes, at), sampleGrid(Q, axes, f));
  }),
);

test(
  "an error term becomes what errorTransfer says: its finest value, if it has one step alone",
  quickly(integer(0, 4), integer(0, 4), integer(0, 3), (i, j, level) => {
    const term = ({ axes, steps }) =>
      sampleGrid(Q, axes, () => Q.mul(integerPower(Q, steps[0], i), integerPower(Q, steps[1], j)));
    expectSame(family(2, level).combine(term)[0], errorTransfer(Q, i, j, level));
    expectSame(errorTransfer(Q, i, 0, level), Q.from(`1/${2 ** (i * level)}`));
  }),
);
