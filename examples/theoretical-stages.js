// Theoretical stages with curved operating lines, after Rózsa and Sárkány.
import { observedOrders, richardson } from "tendsto/accelerate";
import { bigfloat, float64 as F, rational as Q } from "tendsto/field";
import { chordStages, countStages, stageInvariants, stepStages } from "tendsto/models";
import { exactRow, heading, nearRow, row } from "./support/report.js";
import {
  checkRow,
  CHORD_SUMS,
  curvedExtractor,
  INTEGRAL_COUNT,
  LAST_STAGES,
  SIMPSON_COUNT,
  simpsonCount,
  STRAIGHT_INVARIANTS,
  STRAIGHT_STEPS,
  straightExtractor,
  TABLE,
} from "./support/theoretical-stages.js";

const extractor = curvedExtractor(F);

heading("The table on page 356: ρ, φ, H, D and the integrand");
for (const printed of TABLE) {
  const { computed, agrees } = checkRow(printed);
  row(`x = ${printed[0]}`, computed.join(" "), printed.slice(1).join(" "), agrees);
}

heading("The number of stages");
nearRow("Simpson's rule", simpsonCount(), SIMPSON_COUNT, 5e-4);
nearRow("the converged integral", countStages(F, extractor).value, INTEGRAL_COUNT, 1e-10);
const B = bigfloat(32);
const [byIntegral, byChords] = ["integral", "chords"].map((method) =>
  B.format(countStages(B, curvedExtractor(B), { method, digits: 22 }).value, 20),
);
row("20 digits, by chords", byChords, `${byIntegral}, by the integral`, byChords === byIntegral);

heading("Stepping: 14 stages stop just short");
const { count, stages } = stepStages(F, extractor);
nearRow("stages", count, 15, 0);
LAST_STAGES.forEach((x, k) => nearRow(`x after stage ${14 + k}`, stages[13 + k].x, x, 1e-7));

heading("Chord sums");
const samples = CHORD_SUMS.map(([chords]) => [1 / chords, chordStages(F, extractor, chords)]);
CHORD_SUMS.forEach(([chords, sum], k) => nearRow(`N = ${chords}`, samples[k][1], sum, 1e-9));
nearRow("their order", [...observedOrders(F, samples)][0], 2, 1e-3);
nearRow("two Richardson levels", [...richardson(F, samples, { spacing: 2 })][2], INTEGRAL_COUNT, 1e-10);

heading("One chord: the count needs the angle's true quadrant, and leaner solvent makes it pinch");
const chordOf = (curve) => {
  const [first, last] = [extractor.from, extractor.to].map((x) => curve(x, F));
  const slope = (first - last) / (extractor.from - extractor.to);
  return { slope, intercept: first - slope * extractor.from };
};
const chorded = {
  ...extractor,
  equilibrium: chordOf(extractor.equilibrium),
  raffinateContent: chordOf(extractor.raffinateContent),
};
nearRow("N = 1, against stepping", chordStages(F, extractor, 1), stepStages(F, chorded).count, 1);
const lean = chordStages(F, { ...extractor, differencePoint: { composition: 0.02, content: -6 } }, 1);
row("N = 1 at S = −6", String(lean), "undefined", lean === undefined);

heading("Straight curves, in exact arithmetic");
const straight = straightExtractor(Q);
const { trace, discriminant } = stageInvariants(Q, straight, straight.from);
exactRow(Q, "ρ", trace, STRAIGHT_INVARIANTS.trace);
exactRow(Q, "φ", discriminant, STRAIGHT_INVARIANTS.discriminant);
const steps = stepStages(Q, straight).stages;
STRAIGHT_STEPS.forEach((x, k) => exactRow(Q, `x after stage ${k + 1}`, steps[k].x, x));
nearRow("the closed form", countStages(F, straightExtractor(F)).value, 3, 1e-12);
