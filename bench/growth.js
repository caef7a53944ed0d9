// Time and peak memory against digits, on one thread: npm run bench -- growth [bethe|constants [MOST-DIGITS]].
// The Bethe logarithm is to reach 3000 digits in under 1 GB.
import { BETHE_LOGARITHM, runInFull } from "./support/command.js";
import { printTable } from "./support/measure.js";
import { runParts } from "./support/parts.js";

/** The p of y ≈ c·xᵖ, by least squares on the logarithms. */
function fittedExponent(xs, ys) {
  const mean = (values) => values.reduce((a, b) => a + b) / values.length;
  const centred = (values) => values.map((value) => Math.log(value) - mean(values.map(Math.log)));
  const [u, v] = [centred(xs), centred(ys)];
  return mean(u.map((x, i) => x * v[i])) / mean(u.map((x) => x * x));
}

function growth(name, expression, most) {
  const digits = [8, 4, 2, 1].map((share) => Math.ceil(most / share));
  const runs = digits.map((count) => runInFull(expression, count, 1));
  const [seconds, megabytes] = [runs.map(({ record }) => record.seconds), runs.map((run) => run.megabytes)];
  printTable(
    `${name}: time without start-up, and the peak memory of the whole process`,
    ["digits", "seconds", "MB"],
    [
      ...digits.map((count, i) => [String(count), seconds[i], megabytes[i]]),
      ["exponent", fittedExponent(digits, seconds), fittedExponent(digits, megabytes)],
    ],
  );
}

runParts({
  bethe: (most = 3000) => growth("The Bethe logarithm", BETHE_LOGARITHM, most),
  constants: (most = 100_000) => ["pi", "exp(1)", "log(2)"].forEach((text) => growth(text, text, most)),
});
