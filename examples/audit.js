// Searches three library functions for their worst inputs. Each finding is confirmed by a formula that holds there.
import { coth, gamma } from "mathjs";
import { verify } from "tendsto";
import { heading, row } from "./support/report.js";

const factorial = (n) => (n > 0 ? n * factorial(n - 1) : 1);

const AUDITS = [
  {
    name: "gamma of mathjs",
    claim: gamma,
    truth: "gamma(x)",
    x: [-10, -1],
    // Beside its pole at −n.
    formula: (x, n = -Math.round(x)) => (-1) ** n / (factorial(n) * (x + n)),
  },
  { name: "coth of mathjs", claim: coth, truth: "coth(x)", x: [1, 1000], formula: (x) => 1 / Math.tanh(x) },
  {
    name: "Math.sinh",
    claim: Math.sinh,
    truth: "sinh(x)",
    x: [1, 1000],
    formula: (x) => 2 * Math.sinh(x / 2) * Math.cosh(x / 2),
  },
];

for (const { name, claim, truth, x, formula } of AUDITS) {
  const { ulps, computed, nearest, sweep } = verify(truth, { claim, over: { x }, samples: 300 });
  heading(`${name}, from ${x[0]} to ${x[1]}: the worst of ${sweep.samples} inputs tried is ${ulps} ulps out`);
  console.log(`  At x = ${sweep.worstInput} it gives ${computed}.`);
  const expected = formula(Number(sweep.worstInput));
  row("the true value", nearest, expected, Math.abs(nearest / expected - 1) < 1e-9);
}
