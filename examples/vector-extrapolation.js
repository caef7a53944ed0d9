// MPE, RRE, MMPE and the ε-algorithms on fixtures for the theorems of A. Sidi, "Methods for Acceleration of
// Convergence (Extrapolation) of Vector Sequences", with the corrections listed in docs/vector-sequences.md.
import { rational as Q } from "tendsto/field";
import { rreBound } from "tendsto/vector";
import { exactRow, heading, row } from "./support/report.js";
import { AMPLIFICATIONS, BOUNDS, FIGURES, onTwoModes } from "./support/vector-extrapolation.js";
import { figureRows } from "./support/vector-figures.js";

heading("A linear iteration in three unknowns, its resolvent series, and the series of log 2");
figureRows(FIGURES, 1e-11);

heading("Bounds on the residual of RRE, for β = 0.9");
for (const [skip, order, spectrum, expected] of BOUNDS) {
  const bound = Q.format(rreBound(Q, Q.from("0.9"), { skip, order, spectrum }), 12);
  row(`n = ${skip}, k = ${order}, ${spectrum}`, bound, expected, Q.equals(Q.from(bound), Q.from(expected)));
}

heading("The amplification Γ = Σ|γ| on two modes");
for (const [ratios, amplification, bound] of AMPLIFICATIONS) {
  exactRow(
    Q,
    `ratios ${ratios.join(", ")}`,
    onTwoModes(Q, ratios).weights.map(Q.abs).reduce(Q.add),
    amplification,
  );
  const factors = ratios.map(Q.from).map((ratio) => Q.div(Q.add(Q.one, Q.abs(ratio)), Q.sub(Q.one, ratio)));
  exactRow(Q, "its bound", factors.reduce(Q.mul), bound);
}
