// The figures of Y. Arjevani, S. Shalev-Shwartz and O. Shamir, "On Lower and Upper Bounds for Smooth and
// Strongly Convex Optimization Problems", as recomputed.
import { bigfloat, float64, rational as Q } from "tendsto/field";
import { take } from "tendsto/iterate";
import { applyMatrix, characteristicPolynomial, norm, vectors } from "tendsto/linear";
import {
  scliBound,
  scliCompanion,
  scliDescentIterates,
  scliMatrices,
  scliRate,
  scliScheme,
} from "tendsto/optimize";
import { findRoot, polynomialRoots } from "tendsto/roots";
import { exact, near } from "./figures.js";
import { show as fractions } from "./fractions.js";

const F = bigfloat(40);
const V = vectors(F);
const [mu, L] = [F.from(2), F.from(100)];
const a3 = scliScheme(F, { mu, L }, "a3");
const a3Radius = (eigenvalue) => F.toNumber(scliRate(F, a3, [F.from(eigenvalue)]));
const read = (G, values) => values.map((value) => G.from(value));

function to28Places(name, expected, compute) {
  const run = () =>
    [compute()].flatMap((x) => [F.format(x, 30), F.toNumber(F.abs(F.sub(x, F.from(expected)))) < 1e-28]);
  return { name, expected, run };
}

/** How far from an end of the spectrum A3 stays faster than 1 − κ^(−1/3). */
function goodWidth(end, inwards) {
  const excess = (width) => a3Radius(end + inwards * width) - (1 - 50 ** (-1 / 3));
  return findRoot(float64, excess, 1, 2, { digits: 6 }).value;
}

/** The errors on the problem of Fig. 4, whose minimiser is (100, 100). */
function* errors(design) {
  const [A, minimizer] = [
    [
      [51, -49],
      [-49, 51],
    ].map((row) => read(F, row)),
    read(F, [100, 100]),
  ];
  const gradient = (x) => applyMatrix(F, A, V.sub(x, minimizer));
  for (const x of scliDescentIterates(F, gradient, read(F, [0, 0]), scliScheme(F, { mu, L }, design)))
    yield F.toNumber(norm(F, V.sub(x, minimizer)));
}

const RACE = [
  ["a3", 2.91812524948e-8, 61],
  ["heavy-ball", 1.24164609129e-3, 110],
  ["nesterov", 0.55776348256, 206],
  ["gradient", 19.1341949444, 700],
];

const preset = (design) => scliScheme(Q, { mu: Q.one, L: Q.from(9) }, design);
const tenUpdates = (design, eta) =>
  take(
    scliDescentIterates(Q, ([x]) => [x.mul(eta)], [Q.one], preset(design)),
    10,
  )[9][0];

/** The exact eigenvalues of an iteration, with their multiplicities. */
function rootsOf(matrices) {
  const { value } = polynomialRoots(Q, characteristicPolynomial(Q, scliCompanion(Q, matrices)));
  const shown = ({ re, im }) => (Q.isZero(im) ? Q.format(re) : "not real");
  return value.map((root) => `${shown(root.value)} ×${root.multiplicity}`).join(", ");
}

function spectral() {
  const A = [
    ["53/5", "-36/5"],
    ["-36/5", "32/5"],
  ].map((row) => read(Q, row));
  const eigen = { values: read(Q, [1, 16]), vectors: [read(Q, [3, 4]), read(Q, [4, -3])] };
  return scliMatrices(Q, A, { spectral: 4, eigen });
}

/** I/(2n) + 11ᵀ/(λn²), for n = 4 and λ = 1/2. */
const dualHessian = [0, 1, 2, 3].map((i) => [0, 1, 2, 3].map((j) => Q.from(i === j ? "1/4" : "1/8")));

export default {
  "A3 for curvatures from 2 to 100": [
    to28Places("a₀", "-0.00383978867980866412367005502784", () => a3.a[0]),
    to28Places("a₁", "0", () => a3.a[1]),
    to28Places("a₂", "-0.0350826972765086524566371560268", () => a3.a[2]),
    to28Places("b₀", "0.19582922267024187030717280642", () => a3.b[0]),
    to28Places("b₁", "-0.985046783772183145595667763789", () => a3.b[1]),
    to28Places("b₂", "1.78921756110194127528849495737", () => a3.b[2]),
    to28Places("ρ*", "0.573017388849641323458406881772", () => scliBound(F, { mu, L }, 3).rate),
    near("ν, as printed", -0.0389, 5e-5, () => F.toNumber(scliBound(F, { mu, L }, 3).nu)),
    near("widths of the fast ends", [1.5151, 1.5151], 1e-4, () => [goodWidth(2, 1), goodWidth(100, -1)]),
    near("radius at 51", 0.992495, 1e-6, () => a3Radius(51)),
    near("worst radius", 0.992495, 1e-6, () =>
      scliRate(float64, scliScheme(float64, { mu: 2, L: 100 }, "a3"), { mu: 2, L: 100 }),
    ),
    near("ends, at four decimals", [0.612, 0.663], 1e-3, () =>
      [2, 100].map((end) =>
        scliRate(float64, { a: [-0.0038, 0, -0.0351], b: [0.1958, -0.985, 1.7892] }, [end]),
      ),
    ),
  ],
  "Errors after 50 updates": RACE.map(([design, error]) =>
    near(design, error, 1e-8 * error, () => take(errors(design), 50)[49]),
  ),
  "Updates to get below 1e-10": RACE.map(([design, , updates]) =>
    exact(design, `${updates}`, () => take(errors(design), 720).findIndex((error) => error < 1e-10) + 1),
  ),
  "Presets for curvatures from 1 to 9, in exact fractions": [
    exact("heavy ball: a, b", "0, -1/4, -1/4, 5/4", () =>
      fractions(Object.values(preset("heavy-ball")).flat()),
    ),
    exact("Nesterov: a, b", "1/18, -1/6, -1/2, 3/2", () =>
      fractions(Object.values(preset("nesterov")).flat()),
    ),
    exact("heavy ball, ten updates", "3/512, 1/64", () =>
      fractions([1, 9].map((eta) => tenUpdates("heavy-ball", eta))),
    ),
    exact("Nesterov, ten updates", "13312/177147, 0", () =>
      fractions([1, 9].map((eta) => tenUpdates("nesterov", eta))),
    ),
  ],
  "The spectral scheme of order 4, and dual coordinate ascent": [
    exact("ν*", "-16/81", () => Q.format(spectral().N[0][0])),
    exact("roots of the determinant", "-1/3 ×4, 1/3 ×4", () => rootsOf(spectral())),
    exact("expected ascent", "3/8 ×1, 7/8 ×3", () => rootsOf(scliMatrices(Q, dualHessian, "coordinate"))),
  ],
};
