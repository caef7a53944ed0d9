// The Bethe logarithm of hydrogen's ground state to 100 digits, from 111 terms of a series whose plain sum has then
// five. The method is the one-step Neville transformation of U. D. Jentschura and L. T. Giorgini.
//
//   ln k₀ = 10·log 2 − 2·ζ(2) − 1 + Σ 16k/(k² − 1)²·Φ((1 + k)/(1 − k), 1, 2k), for k from 2
import { nevilleCoefficient } from "tendsto/accelerate";
import { decimal, rational, toFunction } from "tendsto";
import { partialSums, sequence, take } from "tendsto/iterate";
import { heading, row } from "./support/report.js";

/** From mpmath. */
const KNOWN =
  "2.984128555765497610759777090013797969975180566170020004815926139240657662306755328686062013304047225";

// The weights of 111 sums cancel 61 digits, so the terms need that many more.
const D = decimal(170);
const closedPart = toFunction(D, "10*log(2) - 2*zeta(2) - 1")();
const term = toFunction(D, "16*k/(k^2 - 1)^2*lerchphi((1 + k)/(1 - k), 1, 2*k)");
const terms = take(
  sequence((k) => term(D.from(k)), 2),
  111,
);

/** The same code in any field. The sums are a limit plus powers of 1/k, and coefficient 0 is that limit. */
function betheLogarithm(F) {
  const sums = [
    ...partialSums(
      F,
      terms.map((x) => F.from(x)),
    ),
  ];
  return F.add(F.from(closedPart), nevilleCoefficient(F, sums, 0, { first: 3 }));
}

heading("In decimal.js values of 170 digits, and in exact fractions of the same terms");
for (const F of [D, rational]) {
  const computed = F.format(betheLogarithm(F), 100);
  row(F.name, `${computed}\n${" ".repeat(25)}`, KNOWN, computed === KNOWN);
}
