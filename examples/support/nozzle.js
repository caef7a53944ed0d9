// Steady flow through the nozzle of da Silva's thesis (§3.3 and §4.4), by first-order Lax–Friedrichs differences.
// A state is [ρ, ρu, E].
import { stencil } from "tendsto/differences";
import { float64 as F } from "tendsto/field";
import { solveLinear } from "tendsto/linear";
import { findRoot } from "tendsto/roots";

const [GAMMA, GAS_CONSTANT, TOTAL_PRESSURE, TOTAL_TEMPERATURE, EXIT_PRESSURE] = [
  1.4, 286.9, 2e5, 800, 101325,
];
const [LENGTH, THROAT] = [0.5, 0.25];
const radius = (x) => (x - THROAT) ** 2 + 0.05;
/** A′/A. */
const widening = (x) => (4 * (x - THROAT)) / radius(x);
const root = (f, a, b) => findRoot(F, f, a, b).value;

/** Isentropic flow at x, after the total pressure has fallen to the share `kept`. */
function isentropic(x, isSupersonic, kept = 1) {
  const area = kept * (radius(x) / radius(THROAT)) ** 2;
  const mach = root((m) => ((5 + m * m) / 6) ** 3 / m - area, 1, isSupersonic ? 9 : 1e-3);
  const temperature = TOTAL_TEMPERATURE / (1 + mach ** 2 / 5);
  const pressure = kept * TOTAL_PRESSURE * (temperature / TOTAL_TEMPERATURE) ** 3.5;
  const [rho, u] = [
    pressure / (GAS_CONSTANT * temperature),
    mach * Math.sqrt(GAMMA * GAS_CONSTANT * temperature),
  ];
  return { mach, pressure, state: [rho, rho * u, pressure / (GAMMA - 1) + (rho * u * u) / 2] };
}

/** The share of the total pressure that a normal shock at x leaves. */
function keptBy(x) {
  const square = isentropic(x, true).mach ** 2;
  return ((6 * square) / (square + 5)) ** 3.5 * (6 / (7 * square - 1)) ** 2.5;
}

/** Where the shock must stand for the flow to leave at the exit pressure. */
export const SHOCK = root((x) => isentropic(LENGTH, false, keptBy(x)).pressure - EXIT_PRESSURE, 0.3, 0.49);

const pressureOf = (rho, m, e) => (GAMMA - 1) * (e - (m * m) / (2 * rho));

/** The left eigenvectors of the flux's Jacobian, for the speeds u − c, u and u + c. */
function characteristics([rho, m, e]) {
  const [u, c] = [m / rho, Math.sqrt((GAMMA * pressureOf(rho, m, e)) / rho)];
  const ofPressure = [(u * u) / 2, -u, 1].map((entry) => (GAMMA - 1) * entry);
  const less = (other) => ofPressure.map((entry, i) => entry - other[i]);
  return [less([-c * u, c, 0]), less([c * c, 0, 0]), less([c * u, -c, 0])];
}

const dot = (a, b) => a.reduce((sum, entry, i) => sum + entry * b[i], 0);

/**
 * The ghost state beyond the end at x, by the inverse Lax–Wendroff procedure: the polynomial through the nearest
 * `states`, with its value and slope at the end corrected by the `given` components and their equations.
 */
function ghostRule(x, outward, count, exact, given) {
  const places = Array.from({ length: count }, (_, j) => -j - 0.5);
  const weights = [0, 1, 0].map((order, k) =>
    stencil(
      F,
      places.map((place) => place - (k === 2 ? 0.5 : 0)),
      order,
    ),
  );
  const units = [
    [1, 0, 0],
    [0, 1, 0],
  ].slice(0, given);
  return (states) => {
    const [value, slope, ghost] = weights.map((row) =>
      [0, 1, 2].map((c) =>
        dot(
          row,
          states.map((state) => state[c]),
        ),
      ),
    );
    if (given === 0) return ghost;
    const waves = characteristics(states[0]);
    const leaving = outward < 0 ? waves.slice(0, 1) : waves.slice(1);
    const corrected = (old, rows, targets) =>
      solveLinear(F, [...rows, ...leaving], [...targets, ...leaving.map((row) => dot(row, old))]);
    const end = corrected(value, units, exact.slice(0, given));
    const u = end[1] / end[0];
    const fluxes = [
      [0, 1, 0],
      [((GAMMA - 3) * u * u) / 2, (3 - GAMMA) * u, GAMMA - 1],
    ].slice(0, given);
    const sources = [end[1], end[1] * u].slice(0, given).map((flow) => -outward * widening(x) * flow);
    const rise = corrected(slope, fluxes, sources);
    return ghost.map((entry, c) => entry + end[c] - value[c] + (rise[c] - slope[c]) / 2);
  };
}

/** The density on `cells` cells, with its exact values. It marches from those until nothing changes. */
export function nozzle(cells, hasShock) {
  const step = LENGTH / cells;
  const exactAt = (x) =>
    (hasShock && x > SHOCK ? isentropic(x, false, keptBy(SHOCK)) : isentropic(x, x > THROAT)).state;
  const nodes = Array.from({ length: cells }, (_, i) => (i + 0.5) * step);
  // On the coarsest grids the shock reaches the nodes of a long stencil.
  const count = hasShock && cells <= 80 ? 2 : 5;
  const inlet = ghostRule(0, -step, count, exactAt(0), 2);
  const outlet = ghostRule(LENGTH, step, count, exactAt(LENGTH), hasShock ? 1 : 0);
  const U = Float64Array.from([0, ...nodes, LENGTH].flatMap(exactAt));
  const [flux, change] = [U.slice(), U.slice()];
  const exact = nodes.map((_, i) => U[3 * i + 3]);
  const statesFrom = (first, way) =>
    Array.from({ length: count }, (_, j) => U.subarray(3 * (first + way * j), 3 * (first + way * j + 1)));

  function advance() {
    U.set(inlet(statesFrom(1, 1)), 0);
    U.set(outlet(statesFrom(cells, -1)), 3 * cells + 3);
    let [speed, largest] = [0, 0];
    for (let k = 0; k < U.length; k += 3) {
      const u = U[k + 1] / U[k];
      const p = pressureOf(U[k], U[k + 1], U[k + 2]);
      flux[k] = U[k + 1];
      flux[k + 1] = U[k + 1] * u + p;
      flux[k + 2] = u * (U[k + 2] + p);
      if (k > 0 && k < U.length - 3) speed = Math.max(speed, Math.abs(u) + Math.sqrt((GAMMA * p) / U[k]));
    }
    for (let k = 3; k < U.length - 3; k++) {
      const carried = k % 3 === 1 ? U[k] ** 2 / U[k - 1] : flux[k];
      const outflow = (flux[k + 3] - flux[k - 3] - speed * (U[k + 3] - 2 * U[k] + U[k - 3])) / 2;
      change[k] = -(outflow + step * widening(nodes[((k / 3) | 0) - 1]) * carried) / (1.25 * speed);
    }
    for (let k = 3; k < U.length - 3; k++)
      largest = Math.max(largest, Math.abs(change[k] / (U[k] += change[k])));
    return largest;
  }
  for (let steps = 0; !(advance() < 1e-12); steps++)
    if (steps === 1e6 || Number.isNaN(U[3])) throw new Error("the fixture solver did not finish");
  return { step, nodes, values: nodes.map((_, i) => U[3 * i + 3]), exact };
}
