// The figures of U. D. Jentschura and L. T. Giorgini, "Enhanced One-Step Neville Algorithm with Access
// to the Convergence Rate", with the corrections listed in docs/methods.md.
import {
  iteratedAitken,
  logChanges,
  neville,
  nevilleCoefficient,
  nevilleResiduals,
  wynnEpsilon,
} from "tendsto/accelerate";
import { bigfloat, rational } from "tendsto/field";
import { partialSums, sequence, take } from "tendsto/iterate";
import { pslq } from "tendsto/relation";
import { lerchphi, zeta } from "tendsto/special";
import { exactRow, heading, log10Distance, nearRow, row } from "./support/report.js";

// The weights for n = 120 cancel 66 digits.
const F = bigfloat(200);

function errorRow(label, estimate, limit, expected) {
  const error = log10Distance(F, estimate, limit);
  row(label, error.toFixed(2), `${expected} ± 0.05`, Math.abs(error - expected) < 0.05);
}

function coefficientRow(sums, j, exact, formula) {
  const computed = nevilleCoefficient(F, sums, j);
  row(`c_${j}`, F.format(computed, 20), formula, log10Distance(F, computed, exact) < -50);
}

heading("Partial sums of 1/(k + 1)², in exact fractions");
const basel = take(
  partialSums(
    rational,
    sequence((k) => rational.from(`1/${k * k}`), 1),
  ),
  5,
);
exactRow(rational, "c_0(3)", nevilleCoefficient(rational, basel.slice(0, 4), 0), "355/216");
exactRow(rational, "c_1(3)", nevilleCoefficient(rational, basel.slice(0, 4), 1), "-71/72");
exactRow(rational, "c_0(4)", nevilleCoefficient(rational, basel, 0), "1895/1152");

heading("The model series Σ 4/(π(k + 1)²)·atan((k + 2)/(k + 3)): log₁₀ of the error");
const modelTerm = (k) =>
  F.div(F.mul(F.from(`4/${(k + 1) ** 2}`), F.atan(F.from(`${k + 2}/${k + 3}`))), F.pi());
const model = take(partialSums(F, sequence(modelTerm)), 121);
// At n = 120 the limit is good to 111 digits, enough to measure the errors up to n = 100.
const modelLimit = nevilleCoefficient(F, model, 0);
const printedLimit = "1.31279495382586579196348658390640442738912757477554";
row("limit", F.format(modelLimit, 51), printedLimit, F.format(modelLimit, 51) === printedLimit);
for (const [name, method, figures] of [
  ["Neville", neville, [-19.0, -46.51, -93.07]],
  ["iterated Aitken", iteratedAitken, [-2.98, -3.98, -4.49]],
  ["Wynn's ε", wynnEpsilon, [-2.11, -2.84, -3.42]],
]) {
  const estimates = [...method(F, model)];
  [20, 50, 100].forEach((n, i) => errorRow(`${name}, n = ${n}`, estimates[n], modelLimit, figures[i]));
}

heading("Its diagnostics, against the same sums in mpmath");
const chi = [...logChanges(F, neville(F, model))];
[20, 50, 100].forEach((n, i) => nearRow(`χ(${n})`, chi[n], [-19.0883, -46.5922, -92.6028][i], 1e-3));
const leading = [0, 1, 2, 3].map((j) => nevilleCoefficient(F, model, j));
[-0.991975728039048, 0.810451468056123, -0.793700230894437, 0.968207022120945].forEach((expected, i) => {
  const residuals = [...nevilleResiduals(F, model, leading.slice(0, i + 1))];
  nearRow(`d_${i + 1}(100)`, F.toNumber(residuals[100]), expected, 1e-12);
});

heading("Its coefficients");
const formula = (a, b) => [a, `(${b})/π`].filter((part) => part !== "0" && part !== "(0)/π").join(" + ");
[
  ["-1", "0"],
  ["1/2", "1"],
  ["-1/6", "-2"],
  ["0", "37/12"],
  ["1/30", "-131/30"],
  ["0", "268/45"],
  ["-1/42", "-549/70"],
  ["0", "98347/10080"],
  ["1/30", "-9253/840"],
  ["0", "66011/6300"],
].forEach(([a, b], i) =>
  coefficientRow(model, i + 1, F.add(F.from(a), F.div(F.from(b), F.pi())), formula(a, b)),
);

heading("The same closed forms, found by PSLQ from the digits alone");
for (const [j, expected] of [
  [2, "1/2 + (1)/π"],
  [8, "(98347/10080)/π"],
  [9, "1/30 + (-9253/840)/π"],
]) {
  const { relation } = pslq(F, [nevilleCoefficient(F, model, j), F.one, F.div(F.one, F.pi())], {
    digits: 50,
  });
  const found = formula(
    ...relation.slice(1).map((m) => rational.format(rational.fromRatio(-m, relation[0]))),
  );
  row(`c_${j}`, found, expected, found === expected);
}

heading("A ladder of half-integer powers: Σ 1/k^(3/2) from 60 terms");
const halves = take(
  partialSums(
    F,
    sequence((k) => F.div(F.one, F.sqrt(F.from(k ** 3))), 1),
  ),
  60,
);
const zetaThreeHalves = F.from("2.61237534868548834334856756792407163057080065240006340757333");
for (const [label, ladder, expected, isMet] of [
  ["powers 1/2, 3/2, …", { order: "1/2", spacing: 1 }, "below −45", (error) => error < -45],
  ["whole powers", {}, "above −3: the wrong model", (error) => error > -3],
]) {
  const error = log10Distance(F, [...neville(F, halves, ladder)].at(-1), zetaThreeHalves);
  row(label, error.toFixed(2), expected, isMet(error));
}

/** 121 partial sums for the shell n. `factors` multiply 1, log 2, ζ(2), ζ(3) and ζ(4). */
function betheSums(n, factors, numerator, denominator) {
  const constants = [F.one, F.log(F.from(2)), ...[2, 3, 4].map((s) => zeta(F, F.from(s)))];
  const closedPart = factors.map((factor, i) => F.mul(F.from(factor), constants[i])).reduce(F.add);
  const terms = sequence((k) => {
    const phi = lerchphi(F, F.fromRatio(BigInt(n + k), BigInt(n - k)), F.one, F.from(2 * k));
    return F.mul(phi, F.fromRatio(numerator(BigInt(k)), denominator(BigInt(k))));
  }, n + 1);
  return take(partialSums(F, terms), 121).map((sum) => F.add(closedPart, sum));
}

const states = {
  "1S": {
    sums: betheSums(
      1,
      [-1, 10, -2],
      (k) => 16n * k,
      (k) => (k * k - 1n) ** 2n,
    ),
    known:
      "2.98412855576549761075977709001379796997518056617002000481592613924065766230675532868606201330404722492665224762354350048",
  },
  "2S": {
    sums: betheSums(
      2,
      ["-545/36", "16/3", -14, 24],
      (k) => 1024n * k * (k * k - 1n),
      (k) => (k * k - 4n) ** 3n,
    ),
    known:
      "2.81176989312056351521974278594163611289355147029732419091869696453240202011889106870174861202831240323672145143360438465",
  },
  "2P": {
    sums: betheSums(
      2,
      ["-3437/2916", "3280/2187", "-14/3", "136/9", "-64/3"],
      (k) => 256n * k ** 3n * (11n * k * k - 12n),
      (k) => 3n * (k * k - 4n) ** 4n,
    ),
    known:
      "-0.0300167086302129024436757109511440639409330442310304668985253271944796896225718326244103127079973828152065703728944483944",
  },
};

heading("The Bethe logarithms of hydrogen, to 100 digits");
for (const [name, { sums, known }] of Object.entries(states)) {
  const [computed, expected] = [nevilleCoefficient(F, sums, 0, { first: 3 }), F.from(known)].map((x) =>
    F.format(x, 100),
  );
  row(name, `${computed}\n${" ".repeat(25)}`, expected, computed === expected);
}

heading("1S: log₁₀ of the error, and the coefficients");
const { sums, known } = states["1S"];
for (const [n, figure] of [
  [58, -53.3],
  [100, -91.7],
  [110, -100.3],
  [120, -109.4],
]) {
  errorRow(`n = ${n}`, nevilleCoefficient(F, sums.slice(0, n + 1), 0), F.from(known), figure);
}
"0 0 -4/3 27/4 -703/30 3329/48 -63163/336 184961/384 -569323/480 7256477/2560"
  .split(" ")
  .forEach((exact, i) => coefficientRow(sums, i + 1, F.from(exact), exact));
