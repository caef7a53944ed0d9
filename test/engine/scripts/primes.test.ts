import { describe } from "vitest";
import { areExact, haveNoValue, matchClosedForms } from "../answers.js";

describe("the functions of number theory, against PARI/GP and mpmath", () => {
  areExact([
    ["prime(10^5)", "1299709"],
    ["moebius(10^12 + 39) + 2moebius(1000003^2*7) + 4moebius(1009*1013)", "3"],
    ["isprime(3215031751) + 2isprime(2^61 - 1) + 4isprime(1)", "2"],
    ["gcd(-12, 18, 0)", "6"],
    ["bernoulli(30)", "8615841276005/14322"],
    ["bernoulli(1) + bernoulli(7)", "-1/2"],
    ["fibonacci(100) + fibonacci(-8)", "354224848179261915054"],
    ["primesum(1/p, p, 0, sqrt(120))", "247/210"],
    ["primeproduct(1 - 1/p, p, 2, inf)", "0"],
  ]);
  matchClosedForms([
    ["fibonacci(5/2)", "1.48930654626570914304367312089576855108636", "proven"],
    ["bernoulli(1000)", "-5.31870446941552203648291374376708554520937e1769", "exact"],
    ["primezeta(1.01)", "4.30265148593217653676426583897086151138298", "proven"],
    ["derivative(primezeta(s), s, 2)", "-0.493091109368764462197826205056491258055588", "proven"],
    ["sum(bernoulli(k)/k!, k, 0, inf)", "1/(e - 1)", "proven"],
    ["sum(moebius(k)^2/k^20, k, 1, inf)", "zeta(20)/zeta(40)", "proven"],
    ["sum(gcd(k, 6)/k^2, k, 1, inf)", "zeta(2)*(1 + 1/4)*(1 + 2/9)", "proven"],
    ["sum(1/fibonacci(2k), k, 1, inf)", "1.535370508836252985029852896651599", "proven"],
  ]);
  haveNoValue([
    ["prime(0)", "undefined", "starts at 1"],
    ["moebius(1/2)", "unknown", "whole numbers"],
    ["isprime(2^127 - 1)", "unknown", "not proven"],
  ]);
});

describe("sums and products over the primes, against PARI/GP and Euler products", () => {
  const chi = (q, plus) => `c(p) = if(mod(p, ${q}) == 0, 0, if(${plus}, 1, -1));`;
  matchClosedForms(
    [
      ["primeproduct(1 - 1/(p*(p - 1)), p, 2, inf)", "0.373955813619202288054728054346416415111629"],
      ["sum(1/(prime(k)^2 + 1), k, 1, inf)", "0.389059555316968371710414389692496358138387"],
      ["primesum(1/(p^pi + 1), p, 2, inf)", "0.142284469377965095039467131054959005770159"],
      ["primesum(1/p^50, p, 1000, inf)", "2.85416163772937164056019039880803060374915e-150"],
      ["primesum(if(p > 100, 1/p^2, 1), p, 2, inf)", "25.0018186317773130482684079492697699676177"],
      ["primesum(1/p, p, 2, 10^5)", "2.70527217904726414804255605470601778692519"],
      ["primesum(2^-p, p, 2, inf)", "0.414682509851111660248109622154307708365774"],
      ["primeproduct(1/(1 - p^-2.37), p, 2, inf)", "zeta(2.37)"],
      ["primesum(log(p)/(p^3 - 1), p, 2, inf)", "-derivative(zeta(s), s, 3)/zeta(3)"],
      ["primeproduct(1/(1 - sin(pi*p/2)/p), p, 2, inf)", "pi/4"],
      ["primeproduct(1/(1 - (-1)^((p - 1)/2)/p^2), p, 3, inf)", "catalan"],
      [`${chi(5, "mod(p^2, 5) == 1")} primeproduct(1/(1 - c(p)/p), p, 2, inf)`, "2log(phi)/sqrt(5)"],
      [
        `${chi(3, "mod(p, 3) == 1")} primesum(c(p)*log(p)/(p - c(p)), p, 2, inf)`,
        "-0.36828161597014784263323790407578664",
      ],
      // Dedekind's zeta function of the fifth roots of unity, two of whose characters are complex.
      [
        "primeproduct(if(mod(p, 5) == 1, (1 - p^-2)^-4, if(mod(p, 5) == 4, (1 - p^-4)^-2, 1/(1 - p^if(p == 5, -2, -8)))), p, 2, inf)",
        "1.09234966173096978239654781143520451580882",
      ],
    ].map((row) => [...row, "proven"]),
  );
  haveNoValue([
    ["primesum(1/p, p, 2, inf)", "diverges", "1/p"],
    ["primesum(1/p^2 + 1e-40*log(p)/p, p, 2, inf)", "diverges", "1/p"],
    ["primesum(if(mod(p, 4) == 1, 1/p, 0), p, 2, inf)", "diverges", "1/p"],
    ["primeproduct(1 + 1/p, p, 2, inf)", "diverges", "without bound"],
    ["sum(1/(prime(k) + k), k, 1, inf)", "diverges", "log(k)"],
    ["primesum(sin(pi*p/2)/sqrt(p), p, 2, inf)", "unknown", "residue classes"],
    ["primesum(1/(p - 101)^2, p, 2, inf)", "undefined", "p = 101"],
  ]);
});
