// S. He, "Stabilizing the Richardson algorithm by controlling chaos" (1996): eigenvectors from a known spectrum.
import { bigfloat, float64, rational as Q } from "tendsto/field";
import { tridiagonalEigenvalues, vectors } from "tendsto/linear";
import { gaussian, seededRandom } from "tendsto/random";
import { purify, purifyEigenspace, spectralProjection } from "tendsto/spectrum";
import { heading, IS_SMALL, row } from "./support/report.js";
import { angularMomentum, chain, pathGraph, plainResidual } from "./support/richardson-purification.js";

const random = seededRandom();
const noise = (length) => Float64Array.from({ length }, () => gaussian(random));

function stepsTo({ operator, eigenvalues, dimension }, target, tolerance, options) {
  const outcome = purify(float64, operator, eigenvalues, target, {
    start: noise(dimension),
    error: 1e-10,
    tolerance,
    random,
    ...options,
  });
  return outcome.reason === "converged" ? outcome.steps : Infinity;
}

function stepsRow(label, steps, most, published) {
  const [low, high] = [Math.min(...steps), Math.max(...steps)];
  row(
    label,
    `${low === high ? low : `${low} to ${high}`} steps`,
    `at most ${most} (${published})`,
    high <= most,
  );
}

/** log₁₀ of the distance between two unit vectors, up to a sign. */
function log10Apart(F, x, y) {
  const V = vectors(F);
  return Math.min(V.log2Abs(V.sub(x, y)), V.log2Abs(V.add(x, y))) * Math.log10(2);
}

if (!IS_SMALL) {
  heading(
    "Total angular momentum of 8 fermions with S = 21/2: the states with l = 0, to a residual of 1e-10",
  );
  const spin = angularMomentum(8, 22);
  row("dimension", `${spin.dimension}`, "8512", spin.dimension === 8512);
  for (const reset of ["multiply", "set"]) {
    const steps = Array.from({ length: 20 }, () => stepsTo(spin, 0, 1e-10, { reset }));
    stepsRow(`20 trials, reset ${reset}`, steps, 85, "the paper has about 75");
  }
  const space = purifyEigenspace(float64, spin.operator, spin.eigenvalues, 0, 40, {
    dimension: spin.dimension,
    random,
  });
  row(
    "multiplicity",
    `${space.best.length} (${space.reason})`,
    "31",
    space.best.length === 31 && space.reason === "exhausted",
  );
  const cycled = plainResidual(spin, 0, noise(spin.dimension), 3);
  row("three plain passes", `residual ${cycled.toPrecision(2)}`, "above 0.9", cycled > 0.9);

  heading("A random tridiagonal matrix of dimension 4096, to a residual of 1e-12");
  const diagonal = Float64Array.from({ length: 4096 }, () => 2 * random() - 1);
  const eigenvalues = tridiagonalEigenvalues(float64, diagonal, new Float64Array(4095).fill(1));
  const disordered = { operator: chain(diagonal), eigenvalues, dimension: 4096 };
  stepsRow("lowest eigenvalue", [stepsTo(disordered, 0, 1e-12)], 500, "the paper has about 300");
  const gaps = eigenvalues.slice(1).map((value, k) => value - eigenvalues[k]);
  const crowded = gaps.indexOf(Math.min(...gaps));
  stepsRow(
    `beside a gap of ${gaps[crowded].toExponential(1)}`,
    [stepsTo(disordered, crowded, 1e-12)],
    8 * 4096,
    "the paper has about 15000",
  );
}

heading("Plain purification in fractions");
const H = [
  [2, 1, 0],
  [1, 3, 1],
  [0, 1, 2],
].map((entries) => entries.map(Q.from));
const product = spectralProjection(Q, H, [1, 2, 4].map(Q.from), 2, [1, 0, 0].map(Q.from), {
  normalize: false,
});
const shown = product.map((x) => Q.format(x)).join(", ");
row("(H − 1)(H − 2)·(1, 0, 0)", shown, "1, 2, 1", shown === "1, 2, 1");

heading("The path graph on 200 vertices, to a residual of 1e-12");
const path = pathGraph(200);
for (const [j, stall] of [
  [1, "1e-3"],
  [67, "7e-2"],
]) {
  stepsRow(`eigenvalue ${j}`, [stepsTo(path, j - 1, 1e-12)], 400, "199 recomputed");
  const residual = plainResidual(path, j - 1, noise(200), 1);
  row(
    "  one plain pass",
    `residual ${residual.toExponential(0)}`,
    `near ${stall}`,
    Math.abs(Math.log10(residual / Number(stall))) < 1.5,
  );
}
const F = bigfloat(110);
const fine = pathGraph(200, F);
const { value } = purify(F, fine.operator, fine.eigenvalues, 66, { dimension: 200, digits: 100 });
const places = -log10Apart(F, value, fine.eigenvector(66));
row("eigenvector 67 in bigfloat", `${places.toFixed(1)} places`, "at least 100", places >= 100);
