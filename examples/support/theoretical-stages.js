// The extractor of Rózsa and Sárkány's example, a straight one like it, and their figures.
import { float64 } from "tendsto/field";
import { stageDensity, stageInvariants } from "tendsto/models";
import { applyRule, compositeRule, newtonCotes } from "tendsto/quadrature";

const term = (G, factor, x, power) => G.mul(G.from(factor), G.pow(x, G.from(power)));
const line = (F, slope, intercept) => ({ slope: F.from(slope), intercept: F.from(intercept) });

export const curvedExtractor = (F) => ({
  equilibrium: (x, G) => G.sub(term(G, "1.993", x, "0.908"), term(G, "3.450", x, "2.871")),
  extractContent: line(F, -15, 15),
  raffinateContent: (x, G) =>
    G.mul(G.from("0.363"), G.exp(G.mul(G.from("0.316"), G.exp(G.mul(G.from("2.86"), x))))),
  differencePoint: { composition: F.from("0.02"), content: F.from(-7) },
  from: F.from("0.2"),
  to: F.from("0.02"),
});

/** The paper's table: x, ρ, φ, H, D and the integrand, as printed. */
export const TABLE = `
0.20 31.810 -30.130 1.0098 0.31338 51.25
0.19 32.387 -29.484 1.0093 0.29839 54.77
0.18 32.939 -28.828 1.0088 0.28340 58.63
0.17 33.468 -28.200 1.0083 0.26879 62.78
0.16 33.975 -27.634 1.0079 0.25490 67.17
0.15 34.461 -27.157 1.0076 0.24207 71.72
0.14 34.927 -26.796 1.0073 0.23062 76.28
0.13 35.376 -26.571 1.0070 0.22085 80.65
0.12 35.809 -26.501 1.0069 0.21304 84.62
0.11 36.229 -26.604 1.0067 0.20746 87.90
0.10 36.637 -26.897 1.0066 0.20433 90.25
0.09 37.039 -27.397 1.0066 0.20387 91.44
0.08 37.438 -28.129 1.0067 0.20624 91.37
0.07 37.840 -29.124 1.0067 0.21154 90.04
0.06 38.255 -30.431 1.0069 0.21984 87.60
0.05 38.696 -32.130 1.0071 0.23108 84.32
0.04 39.186 -34.358 1.0074 0.24502 80.56
0.03 39.770 -37.371 1.0078 0.26117 76.73
0.02 40.547 -41.703 1.0084 0.27838 73.44`
  .trim()
  .split("\n")
  .map((row) => row.split(" "));

/** The computed entries of a row of `TABLE`, and whether each is within a unit of its last printed digit. */
export function checkRow([x, ...printed]) {
  const section = curvedExtractor(float64);
  const { trace, discriminant, drivingForce } = stageInvariants(float64, section, Number(x));
  const density = stageDensity(float64, section, Number(x));
  const values = [trace, discriminant, (2 * drivingForce * density) / trace, drivingForce, density];
  const places = printed.map((text) => text.split(".")[1].length);
  return {
    computed: values.map((value, k) => value.toFixed(places[k])),
    agrees: values.every((value, k) => Math.abs(value - printed[k]) <= 10 ** -places[k]),
  };
}

/** Simpson's rule on the rows of `TABLE`. */
export function simpsonCount() {
  const section = curvedExtractor(float64);
  const rule = compositeRule(float64, newtonCotes(float64, 3), section.to, section.from, 9);
  return applyRule(float64, rule, (x) => stageDensity(float64, section, x));
}

export const SIMPSON_COUNT = 13.997;
export const INTEGRAL_COUNT = 13.99684275729;
/** x after stages 14 and 15. */
export const LAST_STAGES = [0.0204828, 0.0067813];
export const CHORD_SUMS = [
  [72, 13.9982943161],
  [144, 13.997205617],
  [288, 13.9969334703],
];

export const STRAIGHT_STEPS = ["1797/10400", "1568617/10363200", "1327498637/9971291200"];
export const STRAIGHT_INVARIANTS = { trace: "1781/50", discriminant: "-91719/2500" };
export const straightExtractor = (F) => ({
  ...curvedExtractor(F),
  equilibrium: line(F, 2, "1/20"),
  raffinateContent: line(F, 1, "1/2"),
  to: F.from(STRAIGHT_STEPS[2]),
});
