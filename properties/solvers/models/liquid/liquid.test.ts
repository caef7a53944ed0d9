import fc from "fast-check";
import { expect, test } from "vitest";
import { tabulate } from "../../../../src/base/generic.js";
import { float64 } from "../../../../src/field/index.js";
import { solveLiquid } from "../../../../src/solvers/models/index.js";
import { equationOn } from "../../../../src/solvers/models/liquid/equation.js";

const between = (least, most) =>
  fc.integer({ min: 0, max: 1000 }).map((i) => least + ((most - least) * i) / 1000);
const closure = fc.constantFrom("percus-yevick", "hypernetted-chain", "martynov-sarkisov");
const grid = { intervals: 32, spacing: 0.125 };
const holds =
  (...parts) =>
  () =>
    fc.assert(fc.property(...parts), { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 5) });

test(
  "at no density, g is the Boltzmann factor",
  holds(between(0.1, 2), closure, (wellDepth, closure) => {
    const { value } = solveLiquid(float64, {
      potential: { kind: "lennard-jones", wellDepth },
      density: 0,
      closure,
      ...grid,
    });
    value.radii.forEach((r, i) =>
      expect(value.pairDistribution[i]).toBeCloseTo(Math.exp(4 * wellDepth * (r ** -6 - r ** -12)), 13),
    );
  }),
);

test(
  "inside a hard core g is 0, and S is 1 + ρ·h̃",
  holds(between(0.05, 0.6), between(0, 0.3), closure, (density, depth, closure) => {
    const potential = (r) => (r < 1 ? Infinity : r < 1.5 ? -depth : 0);
    const { radii, pairDistribution, wavenumbers, structureFactor } = solveLiquid(float64, {
      potential,
      density,
      closure,
      ...grid,
    }).value;
    expect([...pairDistribution.slice(0, 7)]).toEqual(Array(7).fill(0));
    wavenumbers.forEach((k, j) => {
      const integral =
        radii.reduce((sum, r, i) => sum + r * (pairDistribution[i] - 1) * Math.sin(k * r), 0) * grid.spacing;
      expect(structureFactor[j]).toBeCloseTo(1 + (4 * Math.PI * density * integral) / k, 8);
    });
  }),
);

test(
  "the transforms to k and back are mutual inverses",
  holds(fc.array(between(-1, 1), { minLength: 1, maxLength: 20 }), between(0.01, 0.5), (unknown, spacing) => {
    // With h = 0, C is −Γ; and as the density grows, the equation turns C̃ into −C̃. So the map gives Γ back.
    const steps = (step) => tabulate(unknown.length, (i) => (i + 1) * step);
    const { map } = equationOn(float64, {
      radii: steps(spacing),
      wavenumbers: steps(Math.PI / ((unknown.length + 1) * spacing)),
      density: 1e100,
      closures: unknown.map(() => () => 0),
      tails: steps(0),
      tailsInSpace: steps(0),
    });
    map(unknown).forEach((entry, i) => expect(entry).toBeCloseTo(unknown[i], 13));
  }),
);
