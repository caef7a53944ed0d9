import { expect, test } from "vitest";
import { areExact, haveNoValue, matchClosedForms } from "./answers.js";
import { grade } from "./grading.js";

matchClosedForms([
  ["sum(1/k^2, k, 1, inf)", "pi^2/6", "proven"],
  ["sum(1/(k^2 + 1), k, -inf, inf)", "pi/tanh(pi)", "proven"],
  ["sum((1 + 1/k)^-2/k^4, k, 1, inf)", "pi^2/3 - 3", "proven"],
  ["sum((-1)^(k^2 + 1)/k, k, 1, inf)", "log(2)", "proven"],
  ["sum((-1)^(2k)/k^2, k, 1, inf)", "pi^2/6", "proven"],
  ["sum(1/((-1)^k*(2k + 1)), k, -3, inf)", "pi/4 + 13/15", "proven"],
  ["product(4k^2/(4k^2 - 1), k, 1, inf)", "pi/2", "proven"],
  ["product(1 - 6.25/k^2, k, 1, inf)", "sin(2.5pi)/(2.5pi)", "proven"],
  // Roots too far out, or a coefficient that is no fraction, leave the series to the other methods.
  ["sum(1/(k^2 + 10^8), k, 0, inf)", "(1 + 10^4*pi/tanh(10^4*pi))/(2*10^8)", "estimated"],
  ["sum(1/(k^2 + pi^2), k, 0, inf)", "(1 + pi^2/tanh(pi^2))/(2pi^2)", "estimated"],
]);

areExact([
  ["product(1 - 9/k^2, k, 1, inf)", "0"],
  ["product(1 + 1/k - 1/k, k, 1, inf)", "1"],
]);

haveNoValue([
  ["sum(1/(k - 40)^2, k, 1, inf)", "undefined", "at k = 40"],
  // Poles that cancel out of the rational function are still poles of the term.
  ["sum((k - 5)/((k - 5)*k^2), k, 1, inf)", "undefined", "at k = 5"],
  ["sum(1/(k^3/(k - 5)), k, 1, inf)", "undefined", "at k = 5"],
  ["sum(1/k^2 + 0/(k - 7), k, 1, inf)", "undefined", "at k = 7"],
  ["sum((-1)^k*(1/(k - 9))^-1/k^2, k, 1, inf)", "undefined", "at k = 9"],
  ["product((k^2 - 4)/(k^2 - 9), k, 1, inf)", "undefined", "at k = 3"],
  ["sum((k + 1)/k^2, k, 1, inf)", "diverges", "the term"],
  ["sum((-1)^k*k/(k + 1), k, 1, inf)", "diverges", "the term"],
  ["product((k^2 + k)/(k^2 + 1), k, 1, inf)", "diverges", "the factor"],
]);

// With a constant, a real power of k, or a rational ratio of terms.
matchClosedForms([
  ["sum(pi/(e*k^2), k, 1, inf)", "pi^3/(6e)", "proven"],
  ["sum(1/k^sqrt(2), k, 3, inf)", "zeta(sqrt(2), 3)", "proven"],
  ["sum((k + 1)/(k^3*cbrt(k)), k, 1, inf)", "zeta(7/3) + zeta(10/3)", "proven"],
  ["sum(k^-1.000001, k, 10^15, inf)", "zeta(1.000001, 10^15)", "proven"],
  ["sum(1/k!, k, 0, inf)", "e", "proven"],
  ["sum((-30)^k/k!, k, 0, inf)", "exp(-30)", "proven"],
  ["sum(k^2/2^k, k, -3, inf)", "96", "proven"],
  ["sum((-1)^(k + 1)/(k^3*binomial(2k, k)), k, 1, inf)", "2*zeta(3)/5", "proven"],
  ["sum(gamma(k + 1/3)/(k!*3^(k + 1/2)), k, 0, inf)", "gamma(1/3)*(3/2)^(1/3)/sqrt(3)", "proven"],
  ["sum((4k)!*(1103 + 26390k)/(k!^4*396^(4k)), k, 0, inf)", "9801/(pi*sqrt(8))", "proven"],
  // A term that is 0 breaks the chain of ratios.
  ["sum((k - 3)/k!, k, 0, inf)", "-2e", "proven"],
  ["sum(binomial(k, 10)/3^k, k, 0, inf)", "3/2048", "proven"],
  ["sum(binomial(k, 12)/k!, k, 0, inf)", "e/12!", "proven"],
]);

haveNoValue([
  ["sum(1/(sqrt(k)*(k - 6)), k, 1, inf)", "undefined", "at k = 6"],
  ["sum(1/k^1.5, k, 0, inf)", "undefined", "at k = 0"],
  ["sum(1/((k - 300)*k!), k, 0, inf)", "undefined", "at k = 300"],
  ["sum(gamma(k - 2)/k!^2, k, 0, inf)", "undefined", "at k = 0"],
  ["sum(sqrt(k)/k^1.5, k, 1, inf)", "diverges", "the term"],
  ["sum(k!/1000^k, k, 0, inf)", "diverges", "the term"],
  ["sum(binomial(2k, k)/4^k, k, 0, inf)", "diverges", "the term"],
]);

test.each([
  ["sum(1/(k + pi)^2, k, 0, inf)", "zeta(2, pi)", "enhanced Neville"],
  ["sum(1/(k + 1/3)^1.5, k, 0, inf)", "zeta(1.5, 1/3)", "Neville on a fractional ladder"],
  ["sum(1/(k + 1/3)^pi, k, 0, inf)", "zeta(pi, 1/3)", "Neville on a fractional ladder"],
  ["sum((-1)^k/(k + e), k, 0, inf)", "lerchphi(-1, 1, e)", "Cohen–Villegas–Zagier"],
  ["product(1 + 2/(pi*k^2), k, 1, inf)", "sinh(sqrt(2pi))/sqrt(2pi)", "enhanced Neville"],
  ["sum(k!/(k + 9)!, k, 1, inf)", "1/(8*9!)", "enhanced Neville"],
  ["sum(pi^k/k!, k, 0, inf)", "exp(pi)", "direct summation with a tail bound"],
])("%s, which is just outside these forms, is %s by %s", (text, closedForm, method) => {
  // Below the precision of the tables, and above it.
  for (const digits of [30, 320])
    expect(grade(text, closedForm, { digits })).toMatchObject({ verdict: "right", result: { method } });
});
