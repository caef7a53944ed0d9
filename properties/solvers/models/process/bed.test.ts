import fc from "fast-check";
import { expect, test } from "vitest";
import { summaryRates } from "../../../../examples/support/population-balance.js";
import { integerPower, sumOf, tabulate } from "../../../../src/base/generic.js";
import { rational as Q } from "../../../../src/field/index.js";
import { bedEquations, bedSteadyState } from "../../../../src/solvers/models/process/index.js";
import { expectSame, fraction, list, nonzero } from "../../../exact.js";
import { quickly } from "../../grid/quickly.js";

const rate = fc.integer({ min: 1, max: 9 }).map((n) => Q.from(n));
const share = fc.integer({ min: 1, max: 4 }).map((n) => Q.from(`${n}/5`));
const powerSums = (values, count) =>
  tabulate(count, (i) =>
    sumOf(
      Q,
      values.map((x) => integerPower(Q, x, i)),
    ),
  );
/** Certain, or one of two values at random. */
const efficiency = fc.oneof(
  share,
  list(share, 2).map((values) =>
    powerSums(values, 5)
      .slice(1)
      .map((sum) => Q.div(sum, Q.from(2))),
  ),
);
const population = list(fraction, 1, 3).map((temperatures) => ({ moments: powerSums(temperatures, 5) }));
const plain = (model) => fc.record(model, { noNullPrototype: true });
const anyBed = plain({
  cells: fc.integer({ min: 1, max: 3 }),
  volume: rate,
  particles: plain({
    ...{ flow: rate, backflow: rate, inlet: population, gasExchange: rate },
    pairCollisions: plain({ frequency: rate, efficiency }),
    wallCollisions: plain({ frequency: rate, efficiency, wallShare: share }),
  }),
  gas: plain({
    feed: rate,
    inletTemperature: fraction,
    voidage: share,
    crossFlow: rate,
    crossInletTemperature: fraction,
    backflow: rate,
    wallExchange: rate,
    particleExchange: rate,
  }),
  wall: plain({ diffusivity: rate, cellLength: rate, gasExchange: rate, liquidExchange: rate }),
  liquid: plain({ flow: rate, volume: rate, backflow: rate, inletTemperature: fraction, wallExchange: rate }),
});
const anyState = plain({ particles: list(population, 3), gas: fraction, wall: fraction, liquid: fraction });

const withParticles = (bed, change) => ({ ...bed, particles: { ...bed.particles, ...change } });
const withInlets = (bed, map, inlet) => ({
  ...withParticles(bed, { inlet }),
  gas: {
    ...bed.gas,
    inletTemperature: map(bed.gas.inletTemperature),
    crossInletTemperature: map(bed.gas.crossInletTemperature),
  },
  liquid: { ...bed.liquid, inletTemperature: map(bed.liquid.inletTemperature) },
});
const phases = ({ gas, wall, liquid }) => [...gas, ...wall, ...liquid];
const entries = (state) => [
  ...state.particles.flatMap((cell) => Object.values(cell).flat()),
  ...phases(state),
];
function ratesOf(bed, state) {
  const { pack, unpack, rate } = bedEquations(Q, bed);
  return unpack(rate(Q.zero, pack({ ...state, particles: state.particles.slice(0, bed.cells) })));
}
const expectZero = (values) =>
  expectSame(
    values,
    values.map(() => Q.zero),
  );

test(
  "the variance equation is the hierarchy of order 2, which a higher order leaves alone",
  quickly(anyBed, anyState, (bed, state) => {
    const [summary, second, fourth] = [undefined, 2, 4].map((order) => ratesOf({ ...bed, order }, state));
    second.particles.forEach(({ moments }, k) => {
      expectSame(Object.values(summary.particles[k]), summaryRates(Q, state.particles[k].moments, moments));
      expectSame(fourth.particles[k].moments.slice(0, 3), moments);
    });
    expectSame(phases(summary), phases(fourth));
  }),
);

test(
  "collisions change the moments as they change the particles",
  quickly(anyBed, list(fraction, 1, 3), share, fraction, (bed, temperatures, omega, wall) => {
    const { wallShare } = bed.particles.wallCollisions;
    const collisions = { frequency: Q.one, efficiency: omega };
    const closed = {
      cells: 1,
      volume: Q.one,
      order: 4,
      gas: { temperature: Q.zero },
      wall: { temperature: wall },
    };
    const particles = {
      flow: Q.zero,
      gasExchange: Q.zero,
      pairCollisions: collisions,
      wallCollisions: { ...collisions, wallShare },
    };
    const moved = (part, towards) =>
      powerSums(
        temperatures.map((t) => Q.add(t, Q.mul(Q.mul(part, omega), Q.sub(towards, t)))),
        5,
      );
    const [moments, byWall, byPairs] = [
      powerSums(temperatures, 5),
      moved(wallShare, wall),
      temperatures.map((t) => moved(Q.from("1/2"), t)),
    ];
    expectSame(
      ratesOf({ ...closed, particles }, { particles: [{ moments }] }).particles[0].moments,
      moments.map((moment, n) =>
        Q.sub(
          Q.add(
            byWall[n],
            Q.div(
              sumOf(
                Q,
                byPairs.map((sums) => sums[n]),
              ),
              moments[0],
            ),
          ),
          Q.add(moment, moment),
        ),
      ),
    );
  }),
);

test(
  "with pair collisions alone, count and heat change only by what flows in and out",
  quickly(anyBed, anyState, (bed, state) => {
    const { particles } = ratesOf(
      { ...withParticles(bed, { gasExchange: Q.zero, wallCollisions: undefined }), order: 2 },
      state,
    );
    for (const n of [0, 1]) {
      const net = Q.sub(bed.particles.inlet.moments[n], state.particles[bed.cells - 1].moments[n]);
      expectSame(
        sumOf(
          Q,
          particles.map(({ moments }) => moments[n]),
        ),
        Q.mul(Q.div(bed.particles.flow, bed.volume), net),
      );
    }
  }),
);

test(
  "the steady state is stationary, in either form",
  quickly(anyBed, fc.constantFrom(undefined, 3), (given, order) => {
    const bed = { ...given, order };
    expectZero(entries(ratesOf(bed, bedSteadyState(Q, bed))));
  }),
);

test(
  "a uniform temperature is stationary",
  quickly(anyBed, fraction, (bed, mean) => {
    const inlet = { count: Q.one, mean };
    const state = { particles: [inlet, inlet, inlet], gas: mean, wall: mean, liquid: mean };
    expectZero(entries(ratesOf({ ...withInlets(bed, () => mean, inlet), order: 4 }, state)));
  }),
);

test(
  "means ignore pair collisions and follow an affine change of scale; variances are not negative and scale as its square",
  quickly(anyBed, nonzero, fraction, (given, a, b) => {
    const map = (t) => Q.add(Q.mul(a, t), b);
    const bed = withParticles(given, { inlet: { count: Q.one, mean: b, variance: Q.one } });
    const rescaled = withInlets(bed, map, { count: Q.one, mean: map(b), variance: Q.mul(a, a) });
    const [state, unmixed, image] = [bed, withParticles(bed, { pairCollisions: undefined }), rescaled].map(
      (each) => bedSteadyState(Q, each),
    );
    state.particles.forEach(({ mean, variance }, k) => {
      expectSame(unmixed.particles[k].mean, mean);
      expectSame(
        [image.particles[k].mean, image.particles[k].variance],
        [map(mean), Q.mul(Q.mul(a, a), variance)],
      );
      expect(Q.compare(variance, Q.zero)).toBeGreaterThanOrEqual(0);
    });
  }),
);
