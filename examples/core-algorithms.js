// Four algorithms, each written once, in doubles, in 180-digit Decimals and in exact fractions.
import { nevilleCoefficient, richardson, wynnEpsilon } from "tendsto/accelerate";
import { bigfloat, decimal, float64, rational, TendstoError } from "tendsto/field";
import { partialSums, sequence, take } from "tendsto/iterate";
import { applyRule, gaussLegendre, legendrePolynomial } from "tendsto/quadrature";
import { exactRow, heading, log10Distance, row } from "./support/report.js";

const Decimals = decimal(180);
const Reference = bigfloat(200);
const { pi, exp, log, one } = Reference;

/** Each run is [terms, the digits that they should give]. */
function compare(title, method, truth, inDoubles, inDecimals) {
  heading(title);
  for (const [F, [terms, wanted]] of [
    [float64, inDoubles],
    [Decimals, inDecimals],
  ]) {
    const value = method(F, terms);
    const digits = Math.floor(-log10Distance(Reference, Reference.from(F.format(value)), truth));
    row(
      `${F.name}, n = ${terms}`,
      `${F.format(value, 17)}: ${digits} places`,
      `at least ${wanted}`,
      digits >= wanted,
    );
  }
}

const sums = (F, term, count) =>
  take(
    partialSums(
      F,
      sequence((k) => F.from(term(k)), 1),
    ),
    count,
  );

const basel = (F, n) =>
  nevilleCoefficient(
    F,
    sums(F, (k) => `1/${k * k}`, n),
    0,
  );
compare(
  "Enhanced Neville: Σ 1/k² = π²/6",
  basel,
  Reference.div(Reference.mul(pi(), pi()), Reference.from(6)),
  [12, 9],
  [120, 100],
);
exactRow(rational, "rational, n = 5", basel(rational, 5), "1895/1152");

const alternating = (F, n) =>
  [
    ...wynnEpsilon(
      F,
      sums(F, (k) => `${k % 2 ? 1 : -1}/${k}`, n),
    ),
  ].at(-1);
compare("Wynn's ε: 1 − 1/2 + 1/3 − … = log 2", alternating, log(Reference.from(2)), [21, 14], [135, 100]);
exactRow(rational, "rational, n = 5", alternating(rational, 5), "52/75");

/** y(1) for y′ = −y and y(0) = 1, by the trapezoidal rule in `count` steps. */
function trapezoidal(F, count) {
  const factor = F.from(`${2 * count - 1}/${2 * count + 1}`);
  let y = F.one;
  for (let step = 0; step < count; step++) y = F.mul(y, factor);
  return [F.from(`1/${count}`), y];
}
const decay = (F, n) =>
  take(
    richardson(
      F,
      sequence((count) => trapezoidal(F, count), 1),
      { spacing: 2 },
    ),
    n,
  ).at(-1);
compare(
  "Richardson: the trapezoidal rule on y′ = −y gives 1/e",
  decay,
  exp(Reference.neg(one)),
  [7, 13],
  [42, 100],
);
exactRow(rational, "rational, n = 2", decay(rational, 2), "83/225");

const quadrature = (F, n) =>
  applyRule(F, gaussLegendre(F, n), (x) => F.div(F.from(2), F.add(F.one, F.mul(x, x))));
compare("Gauss–Legendre: ∫ 2/(1 + x²) over [−1, 1] = π", quadrature, pi(), [20, 14], [135, 100]);
const polynomial = legendrePolynomial(rational, 4)
  .map((c) => rational.format(c))
  .join(", ");
row("rational, P₄", polynomial, "3/35, 0, -6/7, 0, 1", polynomial === "3/35, 0, -6/7, 0, 1");
try {
  quadrature(rational, 4);
} catch (error) {
  if (!(error instanceof TendstoError)) throw error;
  console.log(`\n  ${error.message}`);
}
