import { float64, rational as Q } from "tendsto/field";
import { take } from "tendsto/iterate";
import { congruential, monteCarlo, randomStream } from "tendsto/random";

const UNIT = [[0, 1]];

/** A source that plays back these numbers. */
const scripted = (numbers) => () => numbers.shift();

/** The midpoints of n cells: over them a sample variance is a quadrature of the true one. */
const midpoints = (n) => scripted(Array.from({ length: n }, (_, k) => (k + 0.5) / n));

/** The scatter of 2000 independent estimates of ∫x = 1/2, each from n samples. */
function varianceOfMean(samples) {
  const random = randomStream(samples);
  const errors = Array.from(
    { length: 2000 },
    () => monteCarlo(float64, ([x]) => x, UNIT, { samples, random }).estimate - 0.5,
  );
  return errors.reduce((sum, error) => sum + error ** 2, 0) / errors.length;
}

/** Two strata with one sample each. The squared error is quadratic in each draw, so a Gauss rule averages it. */
function stratifiedVariance() {
  const nodes = [-1, 1].map((sign) => 0.5 + sign / Math.sqrt(12));
  const estimates = nodes.flatMap((u) =>
    nodes.map(
      (v) =>
        monteCarlo(float64, ([x]) => x, UNIT, { samples: 2, strata: 2, random: scripted([u, v]) }).estimate,
    ),
  );
  return estimates.reduce((sum, estimate) => sum + (estimate - 0.5) ** 2, 0) / 4;
}

function antitheticGain() {
  const f = ([x]) => Math.expm1(x) / Math.expm1(1);
  const draws = 4000;
  const single = monteCarlo(float64, f, UNIT, { samples: draws, random: midpoints(draws) });
  const paired = monteCarlo(float64, f, UNIT, {
    samples: 2 * draws,
    antithetic: true,
    random: midpoints(draws),
  });
  // The pairs took twice the calls.
  return Math.sqrt(single.variance / (2 * paired.variance));
}

/** ∫ 3/x² over x > 1, sampled from the density 1/x². */
function perfectImportance() {
  const density = ([x]) => Q.div(Q.one, Q.mul(x, x));
  const domain = { dimension: 1, point: ([u]) => [Q.div(Q.one, u)], density };
  const { estimate, variance } = monteCarlo(Q, ([x]) => Q.div(Q.from(3), Q.mul(x, x)), domain, {
    samples: 20,
  });
  return `${Q.format(estimate)}, variance ${Q.format(variance)}`;
}

export default [
  {
    name: "Sample mean: 12n·variance",
    computed: () => [2, 8, 32].map((n) => (12 * n * varianceOfMean(n)).toFixed(1)).join(", "),
    expected: "1.0, 1.0, 1.0",
  },
  {
    name: "Stratified: variance",
    computed: () => `1/${+(1 / stratifiedVariance()).toFixed(6)}`,
    expected: "1/96",
  },
  { name: "Antithetic: rms gain", computed: () => antitheticGain().toFixed(5), expected: "5.56157" },
  { name: "Importance sampling", computed: perfectImportance, expected: "3, variance 0" },
  {
    name: "Congruential",
    computed: () => String(take(congruential(1), 10_000).at(-1)),
    expected: "1043618065",
  },
];
