import { describe } from "vitest";
import { areExact, haveNoValue, matchClosedForms } from "../answers.js";

describe("continued fractions", () => {
  areExact([
    ["contfrac(1, 1, k, 1, 10)", "55/89"],
    ["contfrac(1, 1, k, 1, 0)", "0"],
    ["contfrac(k^2*(k - 3), 1, k, 1, inf)", "2/3"],
  ]);
  matchClosedForms([
    ["contfrac(k, 1, k, 1, inf)", "1/(sqrt(pi*e/2)*erfc(1/sqrt(2))) - 1", "proven"],
    ["1/(1 + contfrac(-1, 2k + 1, k, 1, inf))", "tan(1)", "proven"],
    ["6/(5 + contfrac(-k^6, 34k^3 + 51k^2 + 27k + 5, k, 1, inf))", "zeta(3)", "proven"],
    ["1/(1 + contfrac(exp(-2pi*k), 1, k, 1, inf))", "(sqrt(phi*sqrt(5)) - phi)*exp(2pi/5)", "proven"],
    // By PARI/GP.
    ["contfrac(1, prime(k), k, 1, inf)", "0.432332087185902868909253793241999963705", "proven"],
    ["im(i/(1 + contfrac(-1, 2k + 1, k, 1, inf)))", "tan(1)", "proven"],
    ["1 + contfrac((2k - 1)^2, 2, k, 1, inf)", "4/pi", "estimated"],
    ["contfrac((2k - 1)^2, 2pi, k, 1, inf)", "4gamma((pi + 3)/4)^2/gamma((pi + 1)/4)^2 - pi", "estimated"],
    ["1/(1 + contfrac(-k^4, k^2 + (k + 1)^2, k, 1, inf))", "zeta(2)", "estimated"],
    ["2 + contfrac(1, if(mod(k, 3) == 2, 2(k + 1)/3, 1), k, 1, inf)", "e", "estimated"],
  ]);
  haveNoValue([
    ["contfrac(-1, 1, k, 1, inf)", "diverges", "circling"],
    ["contfrac(-1 - 1e-40, 2, k, 1, inf)", "diverges", "circling"],
    ["contfrac(k^3, 1, k, 1, inf)", "diverges", "different limits"],
    ["contfrac(-1, 1, k, 1, 2)", "undefined", "k = 1"],
  ]);
});

describe("Borel sums", () => {
  const euler = "integral(exp(-t)/(1 + t), t, 0, inf)";
  const GOMPERTZ = "0.596347362323194074341078499369279376074178";
  matchClosedForms([
    [`borelsum((-1)^k*k!, k, 0) + ${euler}`, `2*${GOMPERTZ}`, "estimated"],
    ["borelsum((-1)^k*k! + 1/(k + 1)^2, k, 0)", `${GOMPERTZ} + zeta(2)`, "estimated"],
    ["a(0) = 1; a(n) = -n*a(n - 1); borelsum(a(n), n, 0)", GOMPERTZ, "estimated"],
    ["borelsum(bernoulli(k)/2^k, k, 0)", "2zeta(2, 3)", "estimated"],
    ["borelsum((-1)^k*log(k), k, 1)", "log(pi/2)/2", "estimated"],
    ["borelsum((-2)^k, k, 0)", "1/3", "estimated"],
    ["borelsum(1/k!, k, 0)", "e", "proven"],
  ]);
  haveNoValue([
    ["borelsum(k!, k, 0)", "diverges", "one sign"],
    ["borelsum(2^k, k, 0)", "diverges", "one sign"],
    ["borelsum((-1)^k*k! + 1/(k + 1), k, 0)", "diverges", "one sign"],
    ["borelsum((-1)^k*(2k)!, k, 0)", "unknown", "faster than k!"],
  ]);
});
