// The tables of H. H. H. Homeier, S. Rast and H. Krienke, "Iterative solution of the Ornstein-Zernike equation
// with various closures using vector extrapolation", with the corrections listed in docs/liquids.md.
import { float64 } from "tendsto/field";
import { ornsteinZernike } from "tendsto/models";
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

heading("The J transformation on partial sums for (log 2, π/4)");
figureRows(FIGURES, 1e-13);
