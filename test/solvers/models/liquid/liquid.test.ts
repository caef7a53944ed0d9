import { describe, expect, test } from "vitest";
import {
  ACCELERATED,
  CASES,
  CONTACT_VALUES,
  contactOfSpheres,
  distance,
  equationOf,
  FIGURES,
  solveByCycling,
  solvePlainly,
} from "../../../../examples/support/ornstein-zernike.js";
import { ball, bigfloat, decimal, float64, rational } from "../../../../src/field/index.js";
import { ornsteinZernike, solveLiquid } from "../../../../src/solvers/models/index.js";
import { expectError, expectPlaces } from "../../../methods.js";
import { testFigures } from "../../vector/figures.js";

const spheres = { kind: "hard-spheres", contactFactor: 0.5 };
const lennardJones = (wellDepth) => ({ kind: "lennard-jones", wellDepth });
const coarse = { intervals: 128, spacing: 0.05 };

describe("Homeier, Rast and Krienke's figures", () => {
  testFigures(FIGURES, 1e-13);

  test.each(Object.entries(CONTACT_VALUES))("%s, plainly and with the J transformation", (name, contact) => {
    const equation = equationOf(name);
    const plain = solvePlainly(equation);
    expect(Math.abs(plain.evaluations - CASES[name].plainCalls)).toBeLessThanOrEqual(1);
    expect(equation.structure(plain.value).pairDistribution[99]).toBeCloseTo(contact, 7);
    for (const [, order, warmup, calls] of ACCELERATED.filter(([other]) => other === name)) {
      const { value, evaluations } = solveByCycling(equation, {
        method: "j",
        order,
        warmup,
        safeguard: false,
      });
      expect(evaluations).toBeLessThanOrEqual(calls + order + 1);
      expect(distance(value, plain.value)).toBeLessThan(1e-8);
    }
  });

  test("half the Boltzmann factor at contact comes near the analytic solution", () => {
    const { computed, exact } = contactOfSpheres();
    expect(computed).toBeCloseTo(1.7675, 5);
    expect(computed).toBeCloseTo(exact, 3);
  });
});

describe("g(5/4) on a grid of 12 intervals, against Newton's method in mpmath", () => {
  const fluid = (closure) => (F) => ({
    potential: lennardJones(F.from("0.5")),
    density: F.from("0.4"),
    closure,
  });
  const bridged = (F) => ({
    ...fluid("labik-malijevsky")(F),
    bridge: (r) => F.neg(F.exp(F.neg(F.mul(r, r)))),
  });
  test.each([
    ["Percus–Yevick", decimal(16), fluid("percus-yevick"), "1.347645461567116835628764272294006763176"],
    [
      "hypernetted chain",
      bigfloat(40),
      fluid("hypernetted-chain"),
      "1.342672013772638599279622464261853822578",
    ],
    [
      "Martynov–Sarkisov",
      bigfloat(25),
      fluid("martynov-sarkisov"),
      "1.347818234902554994743499962732785224855",
    ],
    ["Labík–Malijevský", float64, bridged, "1.300617029690674287867511579233842831624"],
    [
      "the plasma",
      bigfloat(25),
      (F) => ({ potential: { kind: "plasma", coupling: F.from(2) } }),
      "0.8569153400328580847709208090150727559204",
    ],
  ])("%s", (_, F, liquid, expected) => {
    const { reason, value, log10Error } = solveLiquid(F, {
      ...liquid(F),
      intervals: 12,
      spacing: F.from("1/4"),
    });
    expect(reason).toBe("converged");
    expectPlaces(F, value.pairDistribution[4], expected, Math.max(F.digits - 5, -log10Error));
  });
});

describe("solveLiquid", () => {
  test("hard spheres approach Wertheim's c(r) at second order in the spacing", () => {
    const packing = (Math.PI * 0.5) / 6;
    const [a, b] = [(1 + 2 * packing) ** 2, (1 + packing / 2) ** 2].map((x) => x / (1 - packing) ** 4);
    const exact = -a * (1 + packing / 16) + 3 * packing * b;
    const [rough, fine] = [16, 32].map((perDiameter) => {
      const grid = { intervals: 8 * perDiameter, spacing: 1 / perDiameter };
      const { value } = solveLiquid(float64, {
        potential: spheres,
        density: 0.5,
        closure: "percus-yevick",
        ...grid,
      });
      return value.directCorrelation[perDiameter / 2 - 1] - exact;
    });
    expect(Math.log2(rough / fine)).toBeCloseTo(2, 1);
  });

  test("a weak plasma has Debye and Hückel's structure factor, and the Coulomb tail in c", () => {
    const { value } = solveLiquid(float64, {
      potential: { kind: "plasma", coupling: 0.01 },
      intervals: 256,
      spacing: 0.2,
    });
    for (const j of [0, 3])
      expect(value.structureFactor[j]).toBeCloseTo(1 / (1 + 0.03 / value.wavenumbers[j] ** 2), 3);
    expect(value.directCorrelation[99] * value.radii[99]).toBeCloseTo(-0.01, 7);
  });

  test("it reaches the triple point, where a direct attempt diverges, and a neighbour starts from there", () => {
    const liquid = { potential: lennardJones(1.4), density: 0.85, ...coarse };
    const cold = solveLiquid(float64, liquid);
    expect(
      distance(ornsteinZernike(float64, liquid).map(cold.value.unknown), cold.value.unknown),
    ).toBeLessThan(1e-8);
    expect(Math.min(...cold.value.structureFactor)).toBeGreaterThan(0);
    const warm = solveLiquid(float64, { ...liquid, density: 0.86 }, { start: cold.value.unknown });
    expect(warm.reason).toBe("converged");
    expect(warm.evaluations).toBeLessThan(cold.evaluations / 2);
  });

  test("a root with a negative structure factor is no answer", () => {
    const boiling = { potential: lennardJones(1), density: 0.3, intervals: 64, spacing: 0.125 };
    const equation = ornsteinZernike(float64, boiling);
    expect(equation.structure(solveByCycling(equation).value).structureFactor[0]).toBeLessThan(0);
    expect(solveLiquid(float64, boiling)).toMatchObject({ reason: "unreachable", best: undefined });
  });

  test("a spent budget and an impossible tolerance give no value", () => {
    const liquid = { potential: spheres, density: 0.5, intervals: 16, spacing: 0.25 };
    const [hurried, greedy] = [{ maxSteps: 3 }, { digits: 20 }].map((options) =>
      solveLiquid(float64, liquid, options),
    );
    expect([hurried.reason, hurried.steps, greedy.reason]).toEqual(["budget", 3, "stalled"]);
    expect(["value" in hurried, "value" in greedy]).toEqual([false, false]);
    expect(distance(greedy.best.unknown, solveLiquid(float64, liquid).value.unknown)).toBeLessThan(1e-9);
  });
});

test("a grid point that rounding moves off the contact still counts as it", () => {
  const { start, structure } = ornsteinZernike(float64, {
    potential: spheres,
    density: 0,
    intervals: 64,
    spacing: 1 / 49,
  });
  expect([...structure(start).pairDistribution.slice(47, 50)]).toEqual([0, 0.5, 1]);
});

test("the map names what stops it", () => {
  const { map, start } = ornsteinZernike(float64, {
    potential: spheres,
    density: 0.5,
    closure: "martynov-sarkisov",
    ...coarse,
  });
  expectError(() => map(start.map(() => -1)), "complex", /needs γ ≥ −1\/2/);
  expectError(() => map([0]), "invalid", /length of the unknown must be 127/);
});

test("impossible liquids are refused by name", () => {
  const plasma = { kind: "plasma", coupling: 1 };
  for (const [changes, message, F = float64] of [
    [{ density: -1 }, /density must be at least 0/],
    [{ density: 1.5 }, /density must be below √2/],
    [{ density: undefined }, /density must be an element of float64/],
    [{ potential: "hard-spheres" }, /potential must be a function, or an object/],
    [{ potential: { kind: "yukawa" } }, /potential.kind must be one of/],
    [{ potential: { ...spheres, contactFactor: 2 } }, /contactFactor must be from 0 to 1/],
    [{ potential: lennardJones(-1) }, /wellDepth must be positive/],
    [{ potential: () => NaN }, /potential at r = 0.05.* must be finite/],
    [{ potential: plasma }, /density must be left out for the plasma/],
    [{ potential: { ...plasma, coupling: 0 }, density: undefined }, /coupling must be positive/],
    [{ potential: plasma, density: undefined, closure: "percus-yevick" }, /closure of the plasma/],
    [{ closure: "PY" }, /closure must be one of "percus-yevick"/],
    [{ closure: "labik-malijevsky" }, /bridge must be a function/],
    [{ bridge: () => 0 }, /bridge needs the closure/],
    [{ intervals: 1.5 }, /intervals must be an integer/],
    [{ spacing: 0 }, /spacing must be positive/],
    [{ spacing: 1 }, /spacing must be below 1/],
    [{ spacing: 0.001 }, /intervals × spacing must be above 1/],
    [{}, /must be an element of bigfloat/, bigfloat(20)],
    [{}, /needs a real field/, rational],
    [{}, /gives no enclosure/, ball(20)],
  ])
    expectError(
      () => solveLiquid(F, { potential: spheres, density: 0.5, ...coarse, ...changes }),
      "invalid",
      message,
    );
});
