// The tables of H. H. H. Homeier, S. Rast and H. Krienke, "Iterative solution of the Ornstein-Zernike equation
// with various closures using vector extrapolation", with the corrections listed in docs/liquids.md.
import { float64 } from "tendsto/field";
import { ornsteinZernike } from "tendsto/models";
import { fixedPoint } from "tendsto/vector";
import { hardSphereBridge } from "./support/hard-sphere-bridge.js";
import {
  ACCELERATED,
  CASES,
  CONTACT_VALUES,
  contactOfSpheres,
  distance,
  equationOf,
  FIGURES,
  solveByCycling,
  solvePlainly,
} from "./support/ornstein-zernike.js";
import { heading, nearRow, row } from "./support/report.js";
import { figureRows } from "./support/vector-figures.js";

heading("Calls of the map by plain iteration (±1)");
const plain = {};
for (const [name, { plainCalls }] of Object.entries(CASES)) {
  plain[name] = solvePlainly(equationOf(name));
  nearRow(name, plain[name].evaluations, plainCalls, 1);
}

heading(
  "Calls with the J transformation of order m after d plain steps, and the distance from the plain solution",
);
for (const [name, order, warmup, calls] of ACCELERATED) {
  const { value, evaluations } = solveByCycling(equationOf(name), {
    method: "j",
    order,
    warmup,
    safeguard: false,
  });
  const gap = distance(value, plain[name].value);
  const agrees = evaluations <= calls + order + 1 && gap < 1e-8;
  row(
    `${name}, m = ${order}, d = ${warmup}`,
    `${evaluations}, ${gap.toExponential(2)}`,
    `${calls}, ${name === "1B" ? "4.68e-10" : "below 1e-8"}`,
    agrees,
  );
}

heading("The pair distribution at r = 1");
for (const [name, expected] of Object.entries(CONTACT_VALUES))
  nearRow(name, equationOf(name).structure(plain[name].value).pairDistribution[99], expected, 1e-7);

heading("What the Boltzmann factor at contact changes");
const { liquid } = CASES["1C"];
const closed = ornsteinZernike(float64, { ...liquid, potential: { ...liquid.potential, contactFactor: 0 } });
nearRow("0: calls for 1C", solvePlainly(closed).evaluations, 783, 1);
const { computed, exact } = contactOfSpheres();
nearRow("½: 1 + γ(1) for 1B", computed, 1.7675, 5e-6);
nearRow("with no grid", exact, 1.76759, 5e-6);

const bridged = (density, intervals, spacing, contactFactor) =>
  ornsteinZernike(float64, {
    potential: { kind: "hard-spheres", contactFactor },
    closure: "labik-malijevsky",
    bridge: hardSphereBridge(density),
    density,
    intervals,
    spacing,
  });

heading("The Labík–Malijevský closure: g at contact over Carnahan and Starling's (± 0.006)");
for (const density of [0.3, 0.6, 0.85]) {
  const [{ map, start, structure }, eta] = [bridged(density, 1024, 0.01, 0.5), (Math.PI * density) / 6];
  const contact = 2 * structure(fixedPoint(float64, map, start).value).pairDistribution[99];
  nearRow(`ρ = ${density}`, (contact * (1 - eta) ** 3) / (1 - eta / 2), 1, 0.006);
}

heading("Table 3A. The plain count is 2% off, so the paper's bridge function differs a little");
const dense = bridged(0.75, 1024, 0.005);
const densePlain = solvePlainly(dense);
nearRow("plain (± 3%)", densePlain.evaluations, 576, 17);
for (const [order, warmup, calls] of [
  [14, 150, 361],
  [15, 100, 309],
  [16, 120, 308],
  [16, 150, 389],
]) {
  const { value, evaluations } = solveByCycling(dense, { method: "j", order, warmup, safeguard: false });
  const agrees = evaluations < densePlain.evaluations && distance(value, densePlain.value) < 1e-8;
  row(`m = ${order}, d = ${warmup}`, `${evaluations}`, `fewer than plain; the paper has ${calls}`, agrees);
}

heading(
  "Table 6: a fixed point that repels plain iteration. Cycling reaches it by RRE, but by J only in the paper",
);
const unstable = bridged(0.85, 512, 0.01);
const repelling = fixedPoint(float64, unstable.map, unstable.start).value;
const fled = Array.from({ length: 1500 }).reduce((x) => unstable.map(x), repelling);
row(
  "plain steps from it",
  distance(fled, repelling).toFixed(2),
  "a distance above 1",
  distance(fled, repelling) > 1,
);
for (const [warmup, calls] of [
  [40, 991],
  [100, 891],
  [150, 881],
  [200, 981],
]) {
  const { value, evaluations } = solveByCycling(unstable, { method: "rre", order: 9, warmup });
  row(
    `m = 9, d = ${warmup}`,
    `${evaluations}`,
    `at most ${calls}`,
    evaluations <= calls && distance(value, repelling) < 1e-7,
  );
}

heading("The J transformation on partial sums for (log 2, π/4)");
figureRows(FIGURES, 1e-13);
