// Checks of the methods of N. Bastianello, A. Simonetto and E. Dall'Anese, "OpReg-Boost" (arXiv:2105.13271).
import { float64 as F } from "tendsto/field";
import { fitConvex, fitOperator } from "tendsto/optimize";
import { near } from "./figures.js";

const fitted = (points, images, options) =>
  fitOperator(F, { points, images }, 0.5, { digits: 11, ...options }).value.images.flat();

/** Two samples are fitted by one projection. These are 1 apart. */
function projected([first, second, ...slopes]) {
  const samples = { points: [[1], [0]], values: [first, second], gradients: slopes.map((slope) => [slope]) };
  const { values, gradients } = fitConvex(F, samples, { mu: 1, L: 3 }).value;
  return [...values, ...gradients.flat()];
}

export default {
  "Operator regression with ζ = 1/2": [
    ...[1, 2].map((relaxation) =>
      near(`on a line, κ = ${relaxation}`, [0.75, 1.25, 1], 1e-10, () =>
        fitted([[0], [1], [2]], [[0], [2], [1]], { relaxation }),
      ),
    ),
    near(
      "in the plane",
      [0.52966751, -0.14153451, 1.02286447, -0.22373401, 0.44746802, -0.63473148],
      1e-7,
      () =>
        fitted(
          [
            [0, 0],
            [1, 0],
            [0, 1],
          ],
          [
            [0, 0],
            [2, 0],
            [0, -1],
          ],
        ),
    ),
  ],
  "The corrected projection of convex regression, for curvatures from 1 to 3": [
    near("both conditions bind", [3, 0, 4.5, 1.5], 1e-10, () => projected([3, 0, 6, 0])),
    near("one binds", [3.5, 1.5, 2.75, 0.75], 1e-10, () => projected([5, 0, 2, 0])),
    near("neither binds", [1, 0, 2, 0], 1e-10, () => projected([1, 0, 2, 0])),
  ],
};
