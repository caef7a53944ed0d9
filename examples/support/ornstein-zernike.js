// The cases and figures of Homeier, Rast and Krienke, "Iterative solution of the Ornstein-Zernike equation
// with various closures using vector extrapolation". All are in float64 and start from Γ = 0.
import { float64 } from "tendsto/field";
import { norm, vectors } from "tendsto/linear";
import { ornsteinZernike } from "tendsto/models";
import { cycleIterates, extrapolateVectors } from "tendsto/vector";
import { alternatingSums } from "./vector-figures.js";

const [PY, HNC, MS] = ["percus-yevick", "hypernetted-chain", "martynov-sarkisov"];
const spheres = { kind: "hard-spheres" };
const lennardJones = (wellDepth) => ({ kind: "lennard-jones", wellDepth });
const liquid = (potential, closure, density, intervals, spacing) => ({
  potential,
  closure,
  density,
  intervals,
  spacing,
});
const plasma = (coupling) => ({ potential: { kind: "plasma", coupling }, intervals: 1024, spacing: 0.01 });

/** By the paper's tables: the liquid, and the calls that plain iteration takes. */
export const CASES = {
  "1A": { liquid: liquid(spheres, PY, 0.7, 512, 0.01), plainCalls: 592 },
  "1B": { liquid: liquid(spheres, PY, 0.4, 512, 0.01), plainCalls: 124 },
  "1C": { liquid: liquid(spheres, PY, 0.7, 128, 0.04), plainCalls: 488 },
  "1D": { liquid: liquid(spheres, HNC, 0.7, 512, 0.01), plainCalls: 384 },
  "2A": { liquid: liquid(lennardJones(0.5), PY, 0.5, 512, 0.01), plainCalls: 137 },
  "2B": { liquid: liquid(lennardJones(0.5), PY, 0.9, 512, 0.01), plainCalls: 958 },
  "2C": { liquid: liquid(lennardJones(0.5), HNC, 0.9, 512, 0.01), plainCalls: 615 },
  "3B": { liquid: liquid(spheres, MS, 0.8, 1024, 0.005), plainCalls: 913 },
  "3C": { liquid: liquid(lennardJones(0.5), MS, 0.9, 1024, 0.005), plainCalls: 840 },
  "3D": { liquid: liquid(lennardJones(0.1), MS, 1.2, 1024, 0.01), plainCalls: 956 },
  "plasma 10": { liquid: plasma(10), plainCalls: 70 },
  "plasma 50": { liquid: plasma(50), plainCalls: 252 },
  "plasma 100": { liquid: plasma(100), plainCalls: 458 },
  "plasma 120": { liquid: plasma(120), plainCalls: 537 },
};

/** The case, the order and the warm-up of the J transformation, and the calls it then takes. */
export const ACCELERATED = [
  ["1B", 8, 10, 47],
  ["2A", 7, 10, 51],
  ["2A", 8, 10, 56],
  ["plasma 10", 7, 5, 30],
  ["plasma 10", 8, 5, 33],
  ["plasma 10", 10, 0, 23],
  ["plasma 50", 10, 10, 77],
];

/** g(1). These are not in the paper; they come from a separate computation. */
export const CONTACT_VALUES = { "1B": 1.74003822, "2A": 1.33220441, "plasma 10": 0.3171099 };

/** The paper's bound on ‖Ψ(Γ) − Γ‖₂. */
export const TOLERANCE = 1e-10;
const MAX_CALLS = 3000;

const equations = new Map();

export function equationOf(name) {
  if (!equations.has(name)) equations.set(name, ornsteinZernike(float64, CASES[name].liquid));
  return equations.get(name);
}

export const distance = (x, y) => norm(float64, vectors(float64).sub(x, y));

/** `{ value, evaluations }` at the paper's tolerance, by plain iteration; `undefined` if it is not reached. */
export function solvePlainly({ map, start }) {
  let value = start;
  for (let evaluations = 1; evaluations <= MAX_CALLS; evaluations++) {
    const image = map(value);
    if (distance(image, value) < TOLERANCE) return { value: image, evaluations };
    value = image;
  }
  return undefined;
}

/** Likewise, by cycling. */
export function solveByCycling({ map, start }, options) {
  for (const state of cycleIterates(float64, map, start, options)) {
    if (!state || state.evaluations > MAX_CALLS) return undefined;
    if (norm(float64, state.residual) < TOLERANCE) return state;
  }
}

const exactJ = (order) => (F) =>
  extrapolateVectors(F, [[F.zero, F.zero], ...alternatingSums(F, order + 1)], { method: "j" });

/** A label, the computation in a field F, and the exact entries. They are not in the paper. */
export const FIGURES = [
  ["J, one level", exactJ(1), ["89/122", "50/61"]],
  ["J, two levels", exactJ(2), ["52366885781/76461098282", "89183801258/114691647423"]],
];

/** Case 1B with exp(−βu) = ½ at contact: 1 + γ(1), and Percus and Yevick's exact (1 + η/2)/(1 − η)². */
export function contactOfSpheres() {
  const { liquid } = CASES["1B"];
  const equation = ornsteinZernike(float64, { ...liquid, potential: { ...spheres, contactFactor: 0.5 } });
  const packing = (Math.PI * liquid.density) / 6;
  return { computed: 1 + solveByCycling(equation).value[99], exact: (1 + packing / 2) / (1 - packing) ** 2 };
}
