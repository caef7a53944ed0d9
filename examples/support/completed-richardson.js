// First-order solvers that supply fields to extrapolate, and the figures of da Silva's thesis.
import { complex, float64 } from "tendsto/field";
import { meanAbsoluteError } from "tendsto/grid";
import { rungeKutta } from "tendsto/ode";

/** Each entry is [cells, raw L¹ error, L¹ error of the deepest level]. */
export const ADVECTION = [
  [40, 6.95819e-2, 1.58748e-2],
  [80, 3.69395e-2, 9.10808e-4],
  [160, 1.90409e-2, 2.38874e-5],
  [640, 4.87107e-3, 1.73401e-9],
  [1280, 2.44493e-3, 4.95048e-12],
];
export const AVERAGES = [
  [40, undefined, 1.60196e-2],
  [640, undefined, 1.72148e-9],
];
export const RAYLEIGH = [
  [20, 9.1555e-3, undefined],
  [40, 5.56796e-3, 2.02819e-3],
];
export const NOZZLE = [
  [20, 1.62959e-2, undefined],
  [40, 8.79188e-3, 4.871e-3],
  [80, 5.07196e-3, 2.63485e-3],
  [160, 2.95264e-3, 7.49291e-5],
  [320, 1.61668e-3, 9.97853e-6],
];
/** The L¹ error of the deepest level from 40 cells on, outside the nonsmooth span and before it. */
export const SHOCKED_NOZZLE = {
  smooth: [2.32e-2, 6.74e-3, 1.35e-3, 2.03e-4],
  upstream: [1.89e-2, 7.42e-3, 1.3e-3, 1.69e-4],
};
export const PLANE = [
  [40, 1.82559e-1, 1.64457e-1],
  [80, 1.4108e-1, 7.84436e-2],
  [160, 9.32469e-2, 2.00464e-2],
];

/** 20, 40, 80, … up to `finest`. */
export const cellCounts = (finest) =>
  Array.from({ length: Math.log2(finest / 20) + 1 }, (_, g) => 20 * 2 ** g);

/** errors[g][m] for level m on grid g, where each grid carries its `exact` field. */
export const errorTable = (F, grids, levels) =>
  levels.map((row, g) => row.map(({ values }) => meanAbsoluteError(F, values, grids[g].exact)));

/**
 * u_t + u_x = 0 on [−1, 1] at t = 1, from ¼ + ½·sin πx. The scheme of `centredAdvection` multiplies that
 * one mode by κ at each step, which gives its result in any field without marching.
 */
export function advection(F, cells, { averaged = false } = {}) {
  const C = complex(F);
  const [step, quarter] = [F.from(`2/${cells}`), F.from("1/4")];
  const half = F.div(F.pi(), F.from(cells));
  const z = C.div(C.sub(C.exp(C.of(F.zero, F.mul(F.from(-2), half))), C.one), C.from(2));
  const kappa = [3, 2, 1].reduce((tail, k) => C.add(C.one, C.div(C.mul(z, tail), C.from(k))), C.one);
  const growth = C.pow(kappa, C.from(cells));
  const amplitude = F.div(averaged ? F.div(F.sin(half), half) : F.one, F.from(2));
  const nodes = Array.from({ length: cells }, (_, i) =>
    F.fromRatio(BigInt(2 * i + 1 - cells), BigInt(cells)),
  );
  const waves = nodes.map((x) => C.mul(C.of(amplitude), C.exp(C.of(F.zero, F.mul(F.pi(), x)))));
  const values = waves.map((wave) => F.add(quarter, C.mul(growth, wave).im));
  // In fifths the nodes are short binary fractions, which makes interpolating on them cheaper.
  const fifths = nodes.map((_, i) => F.fromRatio(BigInt(5 * (2 * i + 1 - cells)), BigInt(cells)));
  return { step, nodes: fifths, values, exact: waves.map((wave) => F.sub(quarter, wave.im)) };
}

/** Third-order Runge–Kutta with Δt = h/(2α), until the time `end` or until nothing changes. */
function march(initial, step, speedOf, rate, end) {
  const advance = rungeKutta(float64, (_, u) => rate(u, speedOf(u)), "ssp3");
  let u = initial;
  for (let [t, count] = [0, 0]; t < end; count++) {
    if (count === 1e6) throw new Error("the fixture solver did not finish");
    const dt = Math.min(step / (2 * speedOf(u)), end - t);
    const next = advance(t, u, dt);
    if (next.every((value, i) => Math.abs(value - u[i]) <= 1e-13 * Math.abs(value))) return next;
    [u, t] = [next, t + dt];
  }
  return u;
}

/** The difference of the Lax–Friedrichs fluxes across a cell, over its width. */
const outflow = (fluxBefore, fluxAfter, before, own, after, speed, step) =>
  (fluxAfter - fluxBefore - speed * (after - 2 * own + before)) / (2 * step);

const centres = (cells, from, to) =>
  Array.from({ length: cells }, (_, i) => from + ((to - from) * (i + 0.5)) / cells);

/** The values of `advection`, by marching in doubles. */
export function centredAdvection(cells) {
  const step = 2 / cells;
  const rate = (u, speed) =>
    u.map((own, i) => {
      const [before, after] = [u.at(i - 1), u[(i + 1) % cells]];
      return -outflow(before, after, before, own, after, speed, step);
    });
  const initial = centres(cells, -1, 1).map((x) => 0.25 + Math.sin(Math.PI * x) / 2);
  return march(initial, step, () => 1, rate, 1);
}

/** The density of steady supersonic flow through a cooled duct. */
export function rayleigh(cells) {
  const [gamma, gasConstant, length, heat, inletPressure] = [1.4, 286.9, 0.2, -5e4, 202650];
  const inletDensity = inletPressure / (gasConstant * 400);
  const inletSpeed = 1.3 * Math.sqrt(gamma * gasConstant * 400);
  const [massFlux, k] = [inletDensity * inletSpeed, gamma / (gamma - 1)];
  const thrust = inletSpeed + inletPressure / massFlux;
  /** The conserved state at x: the larger root of k·u·(thrust − u) + u²/2 = total enthalpy. */
  function exactState(x) {
    const enthalpy = (k * inletPressure) / inletDensity + inletSpeed ** 2 / 2 + (heat * x) / length;
    const u = (k * thrust + Math.sqrt((k * thrust) ** 2 - (4 * k - 2) * enthalpy)) / (2 * k - 1);
    return [massFlux / u, massFlux, (massFlux * (thrust - u)) / (gamma - 1) + (massFlux * u) / 2];
  }
  const pressure = ([rho, m, e]) => (gamma - 1) * (e - (m * m) / (2 * rho));
  const flux = (s) => [s[1], s[1] ** 2 / s[0] + pressure(s), (s[1] / s[0]) * (s[2] + pressure(s))];
  const [step, nodes] = [length / cells, centres(cells, 0, length)];
  const states = (u) => nodes.map((_, i) => u.slice(3 * i, 3 * i + 3));
  const speedOf = (u) =>
    Math.max(...states(u).map((s) => s[1] / s[0] + Math.sqrt((gamma * pressure(s)) / s[0])));
  function rate(u, speed) {
    const beyond = [0, 1, 2].map((c) =>
      [5, -10, 10, -5, 1].reduce((sum, w, j) => sum + w * u.at(c - 3 * j - 3), 0),
    );
    const s = [exactState(0), ...states(u), beyond];
    const f = s.map(flux);
    return u.map((own, index) => {
      const [i, c] = [Math.floor(index / 3), index % 3];
      const source = c === 2 ? (s[i + 1][1] * heat) / length : 0;
      return source - outflow(f[i][c], f[i + 2][c], s[i][c], own, s[i + 2][c], speed, step);
    });
  }
  const values = states(march(nodes.flatMap(exactState), step, speedOf, rate, Infinity)).map(([rho]) => rho);
  return { step, nodes, values, exact: nodes.map((x) => exactState(x)[0]) };
}

/** A density wave carried once across the periodic unit square, diagonally, at unit pressure. */
export function densityWave(cells) {
  const [step, line] = [1 / cells, centres(cells, 0, 1)];
  const nodes = line.flatMap((x) => line.map((y) => [x, y]));
  const exact = Float64Array.from(
    nodes,
    ([x, y]) => 1 + (Math.sin(2 * Math.PI * x) * Math.cos(2 * Math.PI * y)) / 2,
  );
  function speedOf(u) {
    let least = Infinity;
    for (let i = 0; i < u.length; i++) if (u[i] < least) least = u[i];
    return 1 + Math.sqrt(1.4 / least);
  }
  function rate(u, speed) {
    const change = new Float64Array(u.length);
    for (let i = 0; i < cells; i++) {
      const [west, here, east] = [i + cells - 1, i, i + 1].map((row) => (row % cells) * cells);
      for (let j = 0; j < cells; j++) {
        const before = (u[west + j] + u[here + (j || cells) - 1]) / 2;
        const after = (u[east + j] + u[here + (j + 1 < cells ? j + 1 : 0)]) / 2;
        change[here + j] = -2 * outflow(before, after, before, u[here + j], after, speed, step);
      }
    }
    return change;
  }
  return { step, nodes, values: march(exact, step, speedOf, rate, 1), exact };
}
