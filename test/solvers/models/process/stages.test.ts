import { describe, expect, test } from "vitest";
import {
  checkRow,
  CHORD_SUMS,
  curvedExtractor,
  INTEGRAL_COUNT,
  LAST_STAGES,
  SIMPSON_COUNT,
  simpsonCount,
  STRAIGHT_INVARIANTS,
  STRAIGHT_STEPS,
  straightExtractor,
  TABLE,
} from "../../../../examples/support/theoretical-stages.js";
import { bigfloat, decimal, float64 as F, rational as Q } from "../../../../src/field/index.js";
import { observedOrders, richardson } from "../../../../src/methods/accelerate/index.js";
import {
  chordStages,
  countStages,
  differencePoints,
  refluxedColumn,
  stageDensity,
  stageInvariants,
  stepStages,
} from "../../../../src/solvers/models/process/index.js";
import { deadline, expectConverged, expectError, expectPlaces, fractions } from "../../../methods.js";

const extractor = curvedExtractor(F);
const line = (slope, intercept, G = F) => ({ slope: G.from(slope), intercept: G.from(intercept) });
/** From mpmath's quadrature of the paper's integrand. */
const COUNT = "13.9968427572893747065553728787356409235360664";

describe("the paper's extractor", () => {
  test("its table", () => expect(TABLE.filter((row) => !checkRow(row).agrees)).toEqual([]));
  test("Simpson's rule", () => expect(simpsonCount()).toBeCloseTo(SIMPSON_COUNT, 3));
  test.each(["integral", "chords"])("the count by %s", (method) =>
    expectConverged(F, countStages(F, extractor, { method }), COUNT, 10),
  );
  test("the count past doubles", () =>
    expectConverged(
      bigfloat(24),
      countStages(bigfloat(24), curvedExtractor(bigfloat(24)), { digits: 17 }),
      COUNT,
      15,
    ));

  test("stepping", () => {
    const { count, stages } = stepStages(F, extractor);
    expect(count).toBe(15);
    LAST_STAGES.forEach((x, k) => expectPlaces(F, stages[13 + k].x, x, 7));
  });

  test("chord sums have order 2, and extrapolate to the integral", () => {
    const samples = CHORD_SUMS.map(([chords]) => [1 / chords, chordStages(F, extractor, chords)]);
    CHORD_SUMS.forEach(([, sum], k) => expectPlaces(F, samples[k][1], sum, 9));
    expect([...observedOrders(F, samples)][0]).toBeCloseTo(2, 3);
    expectPlaces(F, [...richardson(F, samples, { spacing: 2 })][2], INTEGRAL_COUNT, 10);
  });

  test("plain sums, refined to within a stage", () =>
    expectConverged(F, countStages(F, extractor, { method: "chords", depth: 0, places: 0 }), COUNT, 0));

  test("one chord takes 44 steps, as mpmath finds, and at less solvent makes a pinch of its own", () => {
    expect(Math.ceil(chordStages(F, extractor, 1))).toBe(44);
    const lean = { ...extractor, differencePoint: { composition: 0.02, content: -6 } };
    expect(chordStages(F, lean, 1)).toBeUndefined();
    expectConverged(F, countStages(F, lean, { method: "chords", digits: 9 }), countStages(F, lean).value, 7);
  });

  test("straight curves", () => {
    const straight = straightExtractor(Q);
    const { trace, discriminant } = stageInvariants(Q, straight, Q.from("1/7"));
    expect(fractions([trace, discriminant])).toEqual(Object.values(STRAIGHT_INVARIANTS));
    expect(fractions(stepStages(Q, straight).stages.map(({ x }) => x))).toEqual(STRAIGHT_STEPS);
    for (const G of [F, bigfloat(60), decimal(30)]) {
      expectConverged(G, countStages(G, straightExtractor(G)), "3", G.digits - 3);
      expect(stepStages(G, straightExtractor(G)).count).toBe(3);
    }
  });
});

describe("straight operating lines", () => {
  test("Kremser's equation, stripping and absorbing", () => {
    expectConverged(
      F,
      countStages(F, { equilibrium: line(2, 0), operatingLine: line(1, 0), from: 0.4, to: 0.01 }),
      Math.log2(40),
      12,
    );
    const absorber = { equilibrium: line(1, 0), operatingLine: line(2, 0), from: 0.01, to: 0.4 };
    expectConverged(F, countStages(F, absorber), Math.log2(40), 12);
    expect(stepStages(F, absorber).count).toBe(6);
  });

  test("a purity of 10⁻¹² loses no digits", () => {
    const section = { equilibrium: line(3, 0), operatingLine: line(1, 0), from: 0.3, to: 1e-12 };
    expectConverged(F, countStages(F, section), Math.log(3e11) / Math.log(3), 12);
  });

  test("equal slopes give Lewis's ∫dx/(f − g)", () => {
    const section = {
      equilibrium: (x, G) => G.add(x, G.from("0.05")),
      operatingLine: line(1, 0),
      from: 0.8,
      to: 0.1,
    };
    expect(stageDensity(F, section, 0.3)).toBeCloseTo(20, 12);
    expectConverged(F, countStages(F, section), 14, 10);
  });

  test("total reflux steps as Fenske's equation says, with a curve in plain doubles", () => {
    const value = (x) => (2.5 * x) / (1 + 1.5 * x);
    const section = { equilibrium: value, operatingLine: line(1, 0), from: 0.95, to: 0.05 };
    const { count, stages } = stepStages(F, section);
    expect(count).toBe(Math.ceil(Math.log(361) / Math.log(2.5)));
    stages.forEach(({ x }, k) => expect(x / (1 - x)).toBeCloseTo(19 / 2.5 ** (k + 1), 10));
    const withSlope = { ...section, equilibrium: { value, derivative: (x) => 2.5 / (1 + 1.5 * x) ** 2 } };
    expectConverged(
      F,
      countStages(F, section, { method: "chords", digits: 10 }),
      countStages(F, withSlope).value,
      9,
    );
    expectError(() => countStages(F, section), "invalid", /equilibrium must be computed in the field/);
  });

  test("a last stage beyond the bounds still counts", () => {
    const { count, stages } = stepStages(F, {
      equilibrium: (x) => Math.sqrt(x) + 0.3,
      operatingLine: line(1, 0),
      from: 0.9,
      to: 0.002,
    });
    expect([count, stages.length]).toEqual([3, 2]);
  });
});

describe("columns", () => {
  const design = {
    equilibrium: (x, G) => G.div(G.mul(G.from(2.5), x), G.add(G.one, G.mul(G.from(1.5), x))),
    ...{
      extractContent: line(0, 30000),
      raffinateContent: line(0, 0),
      top: 0.95,
      bottom: 0.05,
      refluxRatio: 2,
    },
    feed: { flow: 100, composition: 0.5, content: 0 },
  };

  test("at constant molar overflow, the stages are those of McCabe and Thiele", () => {
    const { sections, topFlow, bottomFlow, input } = refluxedColumn(F, design);
    [topFlow, bottomFlow, input / 30000, sections[0].to].forEach((value, k) =>
      expect(value).toBeCloseTo([50, 50, 150, 0.5][k], 11),
    );
    const expected = [];
    for (let x = 0.95; x > 0.05;) {
      const [y, flow] = x > 0.5 ? [(2 * x + 0.95) / 3, 100] : [(4 * x - 0.05) / 3, 200];
      expected.push([(x = y / (2.5 - 1.5 * y)), flow]);
    }
    const { count, stages } = stepStages(F, sections);
    expect(count).toBe(expected.length);
    stages.forEach(({ x, raffinateFlow, extractFlow }, k) =>
      [x, raffinateFlow, extractFlow].forEach((value, j) =>
        expect(value).toBeCloseTo([...expected[k], 150][j], 9),
      ),
    );
    const lewis = [
      { equilibrium: design.equilibrium, operatingLine: line("2/3", 0.95 / 3), from: 0.95, to: 0.5 },
      { equilibrium: design.equilibrium, operatingLine: line("4/3", -0.05 / 3), from: 0.5, to: 0.05 },
    ];
    expectConverged(
      F,
      countStages(F, sections, { digits: 11 }),
      countStages(F, lewis, { digits: 11 }).value,
      9,
    );
  });

  test("Underwood's minimum reflux, 1.1, is where the pinch appears", () => {
    const stepped = (refluxRatio) => stepStages(F, refluxedColumn(F, { ...design, refluxRatio }).sections);
    expect(stepped(1.101).reason).toBe("reached");
    expectError(() => stepped(1.099), "invalid", /pinch point near x = 0.500/);
  });

  test("with curved enthalpies, the balances are those of the general extractor", () => {
    const raffinateContent = (x) => 2000 * x * (x - 1);
    const feed = { flow: 100, composition: 0.5, content: raffinateContent(0.5) };
    const { sections, bottomFlow, input } = refluxedColumn(F, {
      ...design,
      extractContent: line(-5000, 33000),
      raffinateContent,
      feed,
    });
    const points = differencePoints(F, {
      feed,
      input,
      raffinate: { flow: bottomFlow, composition: 0.05, content: raffinateContent(0.05) },
    });
    [points.above, points.below].forEach((point, k) =>
      Object.entries(point).forEach(([key, value]) =>
        expect(value / sections[k].differencePoint[key]).toBeCloseTo(1, 12),
      ),
    );
    expect(sections[0].to).toBeCloseTo(0.5, 11);
  });

  test("pure solvent puts the difference point at the raffinate's composition", () =>
    expect(
      differencePoints(F, { raffinate: { flow: 2, composition: 0.02, content: 0.5 }, input: 15 }).below,
    ).toEqual({ flow: -2, composition: 0.02, content: -7 }));

  test.each([
    [{ refluxRatio: -1 }, /refluxRatio must be positive/],
    [{ top: 1.2 }, /top must be from 0 to 1/],
    [{ feed: { ...design.feed, flow: -1 } }, /feed.flow must be positive/],
    [{ feed: { ...design.feed, composition: 0.99 } }, /feed.composition must be above bottom/],
    [{ feed: { ...design.feed, content: 1e6 } }, /heat or solvent/],
    [{ feedAt: 0.01 }, /feedAt/],
  ])("refusal %#", (change, message) =>
    expectError(() => refluxedColumn(F, { ...design, ...change }), "invalid", message),
  );
});

describe("pinches and other refusals", () => {
  /** Its driving force is gap + (x − at)². */
  const grazing = (gap, at = 0.4321) => ({
    equilibrium: (x, G) => G.add(G.add(x, G.from(gap)), G.mul(G.sub(x, G.from(at)), G.sub(x, G.from(at)))),
    ...{ operatingLine: line(1, 0), from: 0.7, to: 0.2 },
  });
  const doors = [
    (s) => countStages(F, s),
    (s) => countStages(F, s, { method: "chords" }),
    (s) => chordStages(F, s, 8),
    (s) => stepStages(F, s),
  ];

  test.each([
    [grazing(-1e-2), /pinch point near x = 0.532/],
    [grazing(-1e-9), /pinch point near x = 0.432/],
    [grazing(0), /pinch point near x = 0.432/],
    [grazing(-1e-9, 0.6991), /pinch point near x = 0.699/],
    [{ equilibrium: line(2, 0), operatingLine: line(1, 0), from: 0.4, to: 0 }, /pinch point near x = 0/],
    [
      { ...straightExtractor(F), to: 0.02, differencePoint: { composition: 0.02, content: -5 } },
      /pinch point/,
    ],
    [{ equilibrium: line(0, 0.5), operatingLine: line(1, 0), from: 0.4, to: 0.1 }, /equilibrium must rise/],
    [{ equilibrium: line(2, 1), operatingLine: line(-1, 0), from: 0.4, to: 0.1 }, /operating line must rise/],
    [{ ...extractor, from: "0.2" }, /from must be an element/],
    [{ ...extractor, operatingLine: line(1, 0) }, /no key "extractContent"/],
  ])("every method refuses %#", (section, message) =>
    doors.forEach((door) => expectError(() => door(section), "invalid", message)),
  );

  test("a near pinch costs digits, and says so", () => {
    // From mpmath.
    const truth = 31407.8606841335;
    const { reason, best, log10Error } = countStages(F, grazing(1e-8), { maxSteps: 60 });
    expect(reason).not.toBe("converged");
    expectPlaces(F, best, truth, -log10Error);
    expectConverged(F, countStages(F, grazing(1e-8), { digits: 5 }), truth, 0);
    expect(stepStages(F, grazing(1e-8), { maxStages: 20 })).toMatchObject({ reason: "budget" });
  });

  test("so does a large offset in the contents", () => {
    const { extractContent, raffinateContent, differencePoint, ...rest } = straightExtractor(F);
    const raised = ({ slope, intercept }) => ({ slope, intercept: intercept + 1e8 });
    const { reason, best, log10Error } = countStages(F, {
      ...{ ...rest, extractContent: raised(extractContent), raffinateContent: raised(raffinateContent) },
      differencePoint: { ...differencePoint, content: 1e8 - 7 },
    });
    expect(reason).toBe("stalled");
    expectPlaces(F, best, 3, -log10Error);
  });

  test("the rest", () => {
    expectError(() => stepStages(F, { ...extractor, from: 0.02, to: 0.2 }), "invalid", /lead away from to/);
    expectError(() => countStages(F, [extractor, extractor]), "invalid", /sections\[1\].from/);
    expectError(() => countStages(Q, straightExtractor(Q)), "invalid", /elementary functions/);
    expectError(
      () => stepStages(F, { ...extractor, differencePoint: { ...extractor.differencePoint, flow: 1 } }),
      "invalid",
      /flow that is not positive/,
    );
    const balanced = {
      raffinate: { flow: 1, composition: 0.1, content: 0 },
      extract: { flow: 1, composition: 0 },
      input: 1,
    };
    expectError(() => differencePoints(F, balanced), "invalid", /difference point at infinity/);
    expect(() => countStages(F, extractor, { check: deadline() })).toThrow("deadline");
    expect(countStages(F, { ...extractor, to: 0.2 })).toMatchObject({ reason: "converged", value: 0 });
  });
});
