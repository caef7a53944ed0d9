// Third-order upwind solvers for c_t + a·c_x + b·c_y = 0 on [−1, 1]², and the figures they should give.
import { float64, series } from "tendsto/field";
import { predictCombinationError, sampleGrid, sparseGrid } from "tendsto/grid";
import { fourierTransform } from "tendsto/linear";
import { rungeKutta } from "tendsto/ode";

/** [i, j, ξ] at level 4. */
export const TRANSFERS = [
  [3, 3, "-27/4096"],
  [3, 0, "1/4096"],
  [3, 4, "-209/65536"],
];
/** By level, for 2⁵ root cells. */
export const COSTS = { 2: 7864320n, 3: 38010880n, 4: 167772160n, 5: 723517440n };
/** The largest errors in diagonal flow, by level and then by the number of parts. */
export const DIAGONAL_ERRORS = {
  2: { single: 1.2797e-3, parts: { 1: 1.5401e-3, 2: 1.4203e-3, 8: 1.3237e-3 }, richardson: 9.7876e-5 },
  4: { single: 2.0214e-5, parts: { 1: 3.0069e-5, 2: 2.5403e-5, 8: 2.1664e-5 }, richardson: 3.8764e-7 },
};
export const PREDICTIONS = { single: -2.0225e-5, parts: { 1: -3.1535e-5, 8: -2.1639e-5 } };
export const SQUARE_ERRORS = {
  single: 4.0426e-5,
  parts: { 1: 7.598e-5, 2: 5.9782e-5, 4: 4.0711e-5, 8: 4.0709e-5 },
};
/** Combined minus single-grid solution in horizontal flow, by level. */
export const HORIZONTAL_GAPS = { 2: 6.6e-6, 3: 1.1e-6, 4: 1.5e-7, 5: 2.0e-8 };

/** A flow is its constant speeds [a, b] on equal parts of the time from 0 to 1. */
export const DIAGONAL = [[0.5, 0.5]];
export const HORIZONTAL = [[0.5, 0]];
export const SQUARE = [
  [0, 2],
  [2, 0],
  [0, -2],
  [-2, 0],
];

/** For a positive speed: [offset, weight]. */
const UPWIND = [
  [-2, 1 / 6],
  [-1, -1],
  [0, 1 / 2],
  [1, 1 / 3],
];
const OUTFLOW = [
  [-1, -1],
  [0, 1],
];
const SHARPNESS = 4 * Math.log(0.01);
const SQUARE_DOMAIN = [
  [-1, 1],
  [-1, 1],
];

const bump = (x) => Math.exp(SHARPNESS * x * x);
const periodicBump = (x) => bump(x - 2 * Math.round(x / 2));

export const largestGap = (u, v) => u.reduce((most, value, i) => Math.max(most, Math.abs(value - v[i])), 0);

const sample = ({ axes }, f) => Float64Array.from(sampleGrid(float64, axes, f));

/** How far a flow goes forwards and backwards along an axis, from t0 to t1. */
function travel(flow, axis, t0, t1) {
  const legs = flow.map(
    (speeds, k) =>
      speeds[axis] * Math.max(0, Math.min(t1, (k + 1) / flow.length) - Math.max(t0, k / flow.length)),
  );
  return [1, -1].map((sense) => legs.reduce((sum, leg) => sum + Math.max(0, sense * leg), 0));
}

/** The circulant matrix exp(−forwards·D₊ + backwards·D₋) for distances in cells, as [shift, weight] pairs. */
function propagator(count, forwards, backwards) {
  const symbol = Array.from({ length: count }, (_, k) => {
    const sum = (wave) =>
      UPWIND.reduce((total, [offset, w]) => total + w * wave((2 * Math.PI * k * offset) / count), 0);
    const [size, phase] = [
      Math.exp(-(forwards + backwards) * sum(Math.cos)),
      (backwards - forwards) * sum(Math.sin),
    ];
    return { re: size * Math.cos(phase), im: size * Math.sin(phase) };
  });
  return fourierTransform(float64, symbol)
    .map(({ re }, shift) => [shift, re / count])
    .filter(([, weight]) => Math.abs(weight) > 1e-14);
}

/** Propagates along the first axis, and transposes. */
function sweep(u, count, kernel) {
  const width = u.length / count;
  const [image, line] = [new Float64Array(u.length), new Float64Array(width)];
  for (let i = 0; i < count; i++) {
    line.fill(0);
    for (const [shift, weight] of kernel) {
      const start = ((i + shift) % count) * width;
      for (let j = 0; j < width; j++) line[j] += weight * u[start + j];
    }
    for (let j = 0; j < width; j++) image[j * count + i] = line[j];
  }
  return image;
}

/** The periodic problem, integrated exactly in time, so that only the error in space is left. */
export function periodicStudy(flow, level, cells = 32) {
  const family = sparseGrid(float64, { domain: SQUARE_DOMAIN, cells, level, periodic: true });
  const solver = ({ axes, steps }, values, t0, t1) =>
    axes.reduce((u, { length }, axis) => {
      const [forwards, backwards] = travel(flow, axis, t0, t1).map((distance) => distance / steps[axis]);
      return sweep(u, length, propagator(length, forwards, backwards));
    }, values);
  const profile = (t) => {
    const [dx, dy] = [0, 1].map((axis) =>
      travel(flow, axis, 0, t).reduce((forwards, backwards) => forwards - backwards),
    );
    return (x, y) => periodicBump(x + 0.25 - dx) * periodicBump(y + 0.25 - dy);
  };
  return study(family, solver, profile(0), profile(1));
}

function study(family, solver, initial, final) {
  const fromStart = (grid) => solver(grid, sample(grid, initial), 0, 1);
  const exact = sample(family.finest, final);
  return {
    errorOf: (values) => largestGap(values, exact),
    single: () => fromStart(family.finest),
    combined: (parts) => family.advance(sample(family.finest, initial), solver, 0, 1, { parts }),
    richardson: () => family.richardson(fromStart, 3),
  };
}

/** The predicted error at the peak, in diagonal flow. */
export function peakPrediction(level, parts, cells = 32) {
  const S = series(float64, 5);
  const fourth = 24 * S.exp([0, 0, SHARPNESS])[4];
  return predictCombinationError(float64, {
    ...{ order: 3, constant: -1 / 12, rootSteps: [2 / cells, 2 / cells], level },
    distances: Array.from({ length: parts }, () => [0.5 / parts, 0.5 / parts]),
    derivatives: [fourth, fourth, fourth ** 2],
  });
}

/**
 * The paper's own solver: classical Runge–Kutta with Δt a tenth of the shorter step, `exact` values at and
 * beyond an inflow, and first-order upwinding at an outflow. `speeds` gives [a, b] at a point.
 */
function boundedSolver(speeds, exact) {
  return ({ axes, steps }, values, t0, t1) => {
    const width = axes[1].length;
    const [links, weights, fed, inflow] = [[], [], [], []];
    sampleGrid(float64, axes, (...point) => point).forEach((point, node) => {
      const place = [Math.floor(node / width), node % width];
      speeds(...point).forEach((speed, axis) => {
        if (speed === 0) return;
        const [sense, last] = [Math.sign(speed), axes[axis].length - 1];
        const upstream = sense > 0 ? place[axis] : last - place[axis];
        if (upstream === 0) inflow.push({ node, point });
        for (const [offset, share] of upstream === last ? OUTFLOW : UPWIND) {
          const weight = (-Math.abs(speed) * share) / steps[axis];
          if (upstream + offset < 0)
            fed.push({ node, weight, point: point.with(axis, point[axis] + sense * offset * steps[axis]) });
          else {
            links.push(node, node + sense * offset * (axis ? 1 : width));
            weights.push(weight);
          }
        }
      });
    });
    const withInflow = (u, t) => {
      const field = u.slice();
      for (const { node, point } of inflow) field[node] = exact(...point, t);
      return field;
    };
    const [pairs, entries] = [Int32Array.from(links), Float64Array.from(weights)];
    function rate(t, u) {
      const [field, change] = [withInflow(u, t), new Float64Array(u.length)];
      for (let k = 0; k < entries.length; k++) change[pairs[2 * k]] += entries[k] * field[pairs[2 * k + 1]];
      for (const { node, weight, point } of fed) change[node] += weight * exact(...point, t);
      return change;
    }
    const advance = rungeKutta(float64, rate, "classical");
    const count = Math.ceil((t1 - t0) / (0.1 * Math.min(...steps)) - 1e-9);
    let u = values;
    for (let k = 0; k < count; k++) u = advance(t0 + (k * (t1 - t0)) / count, u, (t1 - t0) / count);
    return withInflow(u, t1);
  };
}

/** The bounded problem from t = 0 to 1, where `exact(x, y, t)` solves it. */
export function boundedStudy(speeds, exact, level, cells) {
  const family = sparseGrid(float64, { domain: SQUARE_DOMAIN, cells, level });
  return study(
    family,
    boundedSolver(speeds, exact),
    (x, y) => exact(x, y, 0),
    (x, y) => exact(x, y, 1),
  );
}

export const diagonalBump = (x, y, t) => bump(x + 0.25 - t / 2) * bump(y + 0.25 - t / 2);
