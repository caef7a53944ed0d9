import { describe, expect, test } from "vitest";
import {
  CLOSED_MOMENTS,
  CLOSED_RATES,
  closedCell,
  STEADY_MEANS,
  STEADY_VARIANCES,
  threeCells,
} from "../../../../examples/support/population-balance.js";
import { bigfloat, float64 as F, rational as Q } from "../../../../src/field/index.js";
import {
  bedEquations,
  bedSteadyState,
  bedTransient,
  collisionEfficiency,
} from "../../../../src/solvers/models/process/index.js";
import { expectError, expectPlaces, fractions } from "../../../methods.js";

const exchanger = {
  ...threeCells(F, 10),
  cells: 2,
  gas: {
    feed: [0.2, 0.4],
    inletTemperature: 25,
    voidage: 0.5,
    crossFlow: 0.1,
    crossInletTemperature: 30,
    backflow: 2,
    wallExchange: 3,
    particleExchange: 5,
  },
  wall: { diffusivity: 0.5, cellLength: 0.5, gasExchange: 7, liquidExchange: 11 },
  liquid: { flow: 6, volume: 2, backflow: 1, inletTemperature: 10, wallExchange: 13 },
};

test("the moments' rates in a closed cell", () => {
  const { pack, rate } = bedEquations(Q, closedCell(Q, 3));
  expect(fractions(rate(Q.zero, pack({ particles: { moments: CLOSED_MOMENTS.map(Q.from) } })))).toEqual(
    CLOSED_RATES,
  );
});

test.each([1000, 0])("three cells in the steady state, with %i pair collisions a second", (frequency) => {
  const { particles } = bedSteadyState(Q, threeCells(Q, frequency));
  expect(fractions(particles.flatMap(({ count, mean }) => [count, mean]))).toEqual(
    STEADY_MEANS.flatMap((mean) => ["1", mean]),
  );
  particles.forEach(({ variance }, k) =>
    expect(Q.toNumber(variance) / STEADY_VARIANCES[frequency][k]).toBeCloseTo(1, 10),
  );
});

test("the rates of gas, wall and liquid, term by term", () => {
  const { pack, unpack, rate } = bedEquations(F, exchanger);
  const start = { particles: { count: 2, mean: 100 }, gas: [50, 60], wall: [20, 40], liquid: [15, 12] };
  const { gas, wall, liquid } = unpack(rate(0, pack(start)));
  const expected = [
    0.4 * -25 + 0.1 * -20 + 0.2 * 10 + 3 * -30 + 5 * 2 * 50,
    0.8 * -35 + 0.3 * -10 + 3 * -20 + 5 * 2 * 40,
    2 * 20 + 7 * 30 + 11 * -5 + 7.5 * 2 * 80,
    2 * -20 + 7 * 20 + 11 * -28 + 7.5 * 2 * 60,
    6 * -3 + 13 * 5,
    3 * -2 + 3 * 3 + 13 * 28,
  ];
  [...gas, ...wall, ...liquid].forEach((value, k) => expect(value).toBeCloseTo(expected[k], 10));
});

describe("transients", () => {
  test("pair collisions alone keep the mean, and shrink the variance at the rate S·(E[ω] − E[ω²]/2)", () => {
    const G = bigfloat(30);
    const pairCollisions = { frequency: G.from(4), efficiency: [G.from("1/2"), G.from("1/3")] };
    const bed = { ...closedCell(G), particles: { flow: G.zero, gasExchange: G.zero, pairCollisions } };
    const start = { particles: { count: G.from(3), mean: G.from(70), variance: G.one } };
    const { value, points } = bedTransient(G, bed, start, G.from(3), {
      digits: 20,
      stiff: false,
      times: [G.one],
    });
    expectPlaces(G, value.particles[0].mean, "70", 18);
    expectPlaces(G, value.particles[0].variance, G.exp(G.from(-4)), 20);
    expectPlaces(G, points[0].state.particles[0].variance, G.exp(G.from("-4/3")), 20);
  });

  test("a stiff exchanger settles on its steady state", () => {
    const bed = {
      ...exchanger,
      cells: 1,
      gas: { ...exchanger.gas, feed: 0.2 },
      wall: { ...exchanger.wall, liquidExchange: 1e4 },
    };
    const { value } = bedTransient(
      F,
      bed,
      { particles: { count: 1, mean: 25 }, gas: 25, wall: 25, liquid: 25 },
      30,
      { digits: 6 },
    );
    const { pack } = bedEquations(F, bed);
    pack(bedSteadyState(F, bed)).forEach((entry, k) => expect(pack(value)[k] / entry).toBeCloseTo(1, 5));
  });

  test("a budget that runs out gives no value", () => {
    const outcome = bedTransient(F, threeCells(F, 1000), { particles: { count: 1, mean: 25 } }, 100, {
      maxSteps: 3,
    });
    expect(outcome).toMatchObject({ reason: "budget", best: { gas: [25, 25, 25] } });
    expect(outcome).not.toHaveProperty("value");
  });
});

test("collision efficiencies", () => {
  const contact = { transferCoefficient: 2, area: 3, duration: 0.5, particleCapacity: 4 };
  expect(collisionEfficiency(F, contact)).toEqual({ efficiency: expect.closeTo(1 - Math.exp(-1.5), 14) });
  expect(collisionEfficiency(F, { ...contact, wallCapacity: 12 })).toEqual({
    efficiency: expect.closeTo(1 - Math.exp(-1), 14),
    wallShare: 0.75,
  });
  expectError(() => collisionEfficiency(F, { ...contact, area: -1 }), "invalid", /area must be at least 0/);
});

describe("impossible beds are refused by name", () => {
  const within = (part, change) => ({ [part]: { ...exchanger[part], ...change } });
  const pairs = (efficiency) => within("particles", { pairCollisions: { frequency: 1, efficiency } });
  test.each([
    [{ volume: -1 }, /volume must be positive/],
    [{ cells: 0 }, /cells must be/],
    [{ liquid: undefined }, /liquid is needed/],
    [within("liquid", { volume: 0 }), /liquid.volume must be positive/],
    [within("gas", { voidage: 1.5 }), /gas.voidage/],
    [within("gas", { crossInletTemperature: undefined }), /gas.crossInletTemperature/],
    [within("gas", { feed: [1, 2, 3] }), /length of gas.feed/],
    [within("particles", { backflow: -1 }), /particles.backflow/],
    [within("particles", { backFlow: 1 }), /no key "backFlow"/],
    [within("particles", { inlet: undefined }), /particles.inlet is needed/],
    [within("particles", { inlet: { count: 0, mean: 1 } }), /particles.inlet.count must be positive/],
    [within("particles", { inlet: { moments: [1, 2, 3] } }), /negative variance/],
    [within("particles", { flow: 0 }), /particles.flow must be positive for a steady state/],
    [{ order: 3, ...within("particles", { inlet: { count: 1, mean: 1, variance: 1 } }) }, /give its moments/],
    [pairs(1.1), /efficiency must be from 0 to 1/],
    [pairs([0.5]), /at least 2/],
    [pairs([0.5, 0.6]), /cannot be the moments/],
    [pairs([0.5, 0.2]), /cannot be the moments/],
    [within("liquid", { flow: 0, wallExchange: 0 }), /the liquid exchanges heat with no inlet/],
  ])("%#", (change, message) =>
    expectError(() => bedSteadyState(F, { ...exchanger, ...change }), "invalid", message),
  );

  test("and so are impossible states", () => {
    const { pack, rate } = bedEquations(F, threeCells(F, 1));
    expectError(
      () => pack({ particles: { count: 0, mean: 25 } }),
      "invalid",
      /particles\[0\].count must be positive/,
    );
    expectError(() => rate(0, [1, 1, 1, 0, 1, 1, 1, 1, 1]), "undefined", /cell 1 holds no particles/);
    expectError(
      () => bedTransient(F, exchanger, { particles: { count: 1, mean: 25 } }, 1),
      "invalid",
      /the state's gas/,
    );
  });
});
