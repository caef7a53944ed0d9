import { describe, expect, test } from "vitest";
import {
  ADVECTION,
  advection,
  AVERAGES,
  cellCounts,
  centredAdvection,
  densityWave,
  errorTable,
  PLANE,
  RAYLEIGH,
  rayleigh,
} from "../../../examples/support/completed-richardson.js";
import { bigfloat, decimal, float64 as F, rational as Q } from "../../../src/field/index.js";
import {
  completedRichardson,
  effectiveOrders,
  evenAxis,
  meanAbsoluteError,
} from "../../../src/solvers/grid/index.js";
import { deadline, expectError } from "../../methods.js";

function expectFigures(G, grids, options, figures, tolerance) {
  const errors = errorTable(G, grids, completedRichardson(G, grids, options).levels);
  for (const [cells, raw, deepest] of figures) {
    const row = errors[Math.log2(cells / 20)].map(G.toNumber);
    if (raw) expect(Math.abs(row[0] / raw - 1)).toBeLessThan(tolerance);
    if (deepest) expect(Math.abs(row.at(-1) / deepest - 1)).toBeLessThan(tolerance);
  }
}

function ordersByLevel(grids, options, count) {
  const errors = errorTable(F, grids, completedRichardson(F, grids, options).levels).slice(-2);
  const steps = grids.slice(-2).map(({ step }) => step);
  return Array.from(
    { length: count },
    (_, m) =>
      effectiveOrders(
        F,
        steps.map((step, g) => [step, errors[g][m]]),
      )[0],
  );
}

function expectOrders(orders, expected, tolerance = 0.1) {
  expect(orders).toHaveLength(expected.length);
  orders.forEach((order, m) => expect(Math.abs(order - expected[m])).toBeLessThan(tolerance));
}

/** Euler's method for y′ = y. */
function euler(cells) {
  const nodes = evenAxis(F, 0, 1, cells);
  return {
    step: 1 / cells,
    nodes,
    values: nodes.map((x) => (1 + 1 / cells) ** (x * cells)),
    exact: nodes.map(Math.exp),
  };
}

describe("the thesis' tables, on their coarser grids", () => {
  const waves = (G, finest, options?) => cellCounts(finest).map((cells) => advection(G, cells, options));

  test("the closed form of the advected wave is what its solver gives", () =>
    expect(meanAbsoluteError(F, centredAdvection(40), advection(F, 40).values)).toBeLessThan(1e-14));
  test("advection", () => expectFigures(F, waves(F, 640), { degree: 11 }, ADVECTION.slice(0, 4), 1e-4));
  test.each([bigfloat(34), decimal(34)])("advection in $name", (G) =>
    expectFigures(G, waves(G, 40), { degree: 11 }, ADVECTION.slice(0, 1), 1e-4),
  );
  test("cell averages", () =>
    expectFigures(
      F,
      waves(F, 640, { averaged: true }),
      { degree: 11, completion: "cell-average" },
      AVERAGES,
      1e-3,
    ));
  test("Rayleigh flow", () => expectFigures(F, [rayleigh(20)], {}, RAYLEIGH.slice(0, 1), 1e-4));
  test("the plane", () => expectFigures(F, cellCounts(40).map(densityWave), {}, PLANE.slice(0, 1), 1e-3));
});

describe("observed orders", () => {
  const halved = cellCounts(320).map(euler);
  test("level m has order m + 1", () => expectOrders(ordersByLevel(halved, {}, 4), [1, 2, 3, 4]));
  test("linear interpolation caps them at 2", () =>
    expectOrders(ordersByLevel(halved, { degree: 1 }, 4), [1, 2, 2, 2]));
  test("Roache–Knupp completion caps them at 3", () =>
    expectOrders(
      ordersByLevel(cellCounts(640).map(euler), { completion: "roache-knupp" }, 5),
      [1, 2, 3, 3, 3],
    ));
  test("a higher degree lifts that cap", () =>
    expectOrders(ordersByLevel(halved, { completion: "roache-knupp", degree: 4 }, 4), [1, 2, 3, 4]));
  test("grids need not nest", () =>
    expectOrders(ordersByLevel([32, 48, 72, 108, 162].map(euler), {}, 4), [1, 2, 3, 4]));
  test("fractional powers", () => {
    const grids = halved.map(({ step, nodes, exact }) => ({
      step,
      nodes,
      exact,
      values: nodes.map((x) => Math.exp(x) + Math.sqrt(step) * Math.cos(x + step)),
    }));
    expectOrders(ordersByLevel(grids, { order: "1/2" }, 3), [0.5, 1.5, 2.5]);
  });
});

describe("shocks", () => {
  const truth = (x) => Math.exp(x) + (x < 0.52 ? 0 : 2);
  const grids = cellCounts(320)
    .slice(1)
    .map((cells) => {
      const [step, nodes] = [1 / cells, evenAxis(F, 0, 1, cells)];
      return { step, nodes, values: nodes.map((x) => truth(x) + Math.expm1(step) * (2 + x * x)) };
    });
  const { nodes, values: raw } = grids.at(-1);
  const errorsOf = (values) => values.map((value, i) => Math.abs(value - truth(nodes[i])));

  test("extrapolating across a jump does harm", () =>
    expect(Math.max(...errorsOf(completedRichardson(F, grids).values))).toBeGreaterThan(0.5));

  test("the span is found and kept, no node gets worse, and those far from it gain every order", () => {
    const { values, span, held } = completedRichardson(F, grids, { shocks: true });
    expect(span[0]).toBeLessThan(0.52);
    expect(span[1]).toBeGreaterThan(0.52);
    expect(span[1] - span[0]).toBeLessThan(0.15);
    const [before, after] = [errorsOf(raw), errorsOf(values)];
    nodes.forEach((x, i) => {
      expect(after[i]).toBeLessThanOrEqual(before[i]);
      if (x >= span[0] && x <= span[1]) expect(held).toContain(i);
      if (Math.abs(x - 0.52) > 0.25) expect(after[i]).toBeLessThan(1e-8);
    });
  });

  test("a given span replaces the test", () => {
    const { values, span } = completedRichardson(F, grids, { shocks: [0.5, 0.54] });
    expect(span).toEqual([0.5, 0.54]);
    errorsOf(values).forEach((error, i) => {
      if (nodes[i] >= 0.5 && nodes[i] <= 0.54) expect(values[i]).toBe(raw[i]);
      else expect(error).toBeLessThan(1e-7);
    });
  });

  test("smooth data have no span", () => {
    const smooth = cellCounts(80)
      .map(euler)
      .map((grid) => ({ ...grid, values: grid.exact.map((y) => y + Math.expm1(grid.step)) }));
    const { values, span, held } = completedRichardson(F, smooth, { shocks: true });
    expect({ values, span, held }).toEqual({
      values: completedRichardson(F, smooth).values,
      span: undefined,
      held: [],
    });
  });

  test("a correction that outgrows the last one is rejected", () => {
    const flat = [0, 1, 1.001].map((value, g) => ({
      ...euler(20 * 2 ** g),
      values: euler(20 * 2 ** g).nodes.map(() => value),
    }));
    const { values, held } = completedRichardson(F, flat, { shocks: true });
    expect(held).toHaveLength(81);
    expect(values[40]).toBeCloseTo(1.002, 12);
  });
});

test("the correction estimates the error of the level before, and typed arrays stay typed", () => {
  const grids = [40, 80].map(euler).map((grid) => ({ ...grid, values: Float64Array.from(grid.values) }));
  const { values, correction } = completedRichardson(F, grids);
  expect(values).toBeInstanceOf(Float64Array);
  expect(correction[80] / (Math.E - grids[1].values[80])).toBeCloseTo(1, 1);
});

describe("refusals", () => {
  const [coarse, fine] = [euler(4), euler(8)];
  const onOneLine = (count) => ({
    step: 1 / count,
    nodes: evenAxis(F, 0, 1, count).map((x) => [x, 0.3 * x + 1 / count]),
    values: evenAxis(F, 0, 1, count),
  });
  test.each([
    [[coarse, fine], { degree: 5 }, /grid 0 has 5 nodes, but degree 5 needs 6/],
    [[fine, coarse], {}, /grids\[1\].step must be below/],
    [[coarse, { ...fine, values: [1] }], {}, /length of grids\[1\].values/],
    [[coarse, { ...fine, nodes: fine.nodes.toReversed() }], {}, /nodes\[1\] must be above/],
    [[coarse, { ...fine, values: fine.values.with(2, NaN) }], {}, /values\[2\] must be finite/],
    [[coarse, euler(6)], { completion: "roache-knupp" }, /needs nested grids/],
    [[coarse, euler(9)], { completion: "cell-average" }, /needs nested grids/],
    [[coarse, fine], { completion: "cell-average" }, /whole refinements/],
    [[coarse, fine], { completion: "spline" }, /completion must be one of/],
    [[coarse, fine], { oder: 2 }, /no key "oder"/],
    [[coarse, fine], { shocks: [1, 0] }, /shocks\[1\]/],
    [[onOneLine(60), onOneLine(120)], {}, /do not fix a polynomial of degree 4/],
    [[onOneLine(60), onOneLine(120)], { shocks: true }, /need nodes on a line/],
    [[], {}, /length of grids/],
  ])("%#", (grids, options, message) =>
    expectError(() => completedRichardson(F, grids, options), "invalid", message),
  );

  test("numbers of another field", () =>
    expectError(() => completedRichardson(Q, [coarse]), "invalid", /element of rational/));
  test("a deadline", () =>
    expect(() => completedRichardson(F, [coarse, fine], { check: deadline() })).toThrow("deadline"));
  test("an error of 0 has no order", () =>
    expect(
      effectiveOrders(F, [
        [2, 4],
        [1, 1],
        [0.5, 0],
      ]),
    ).toEqual([2, undefined]));
});
