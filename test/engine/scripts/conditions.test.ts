import { describe } from "vitest";
import { areExact, haveNoValue, matchClosedForms } from "../answers.js";

describe("roundings and fused operations", () =>
  areExact([
    ["mod(-7, 3) + 10mod(7, -3) + 100mod(5/2, 1)", "32"],
    ["frac(-1/4) + round(5/2) + 10round(-5/2) + 100trunc(-3/2)", "-505/4"],
    ["hypot(3, 4) + exp2(-1) + fma(2, 3, 4)", "31/2"],
  ]));

describe("the analysis knows the jumps and the periods", () => {
  matchClosedForms([
    ["integral(if(x < 1, x^2, exp(1 - x)), x, 0, inf)", "4/3", "proven"],
    ["integral(if(x > 1, log(x - 1), if(x < 0, log(-x), 1)), x, -1, 2)", "-1", "proven"],
    ["integral(round(x) + trunc(x)^2, x, -2, 3)", "17/2", "exact"],
    ["integral(frac(x)/x^3, x, 1, inf)", "1 - zeta(2)/2", "estimated"],
    ["sum(if(0 < mod(k, 5) < 3, 1, 0)/k^3, k, 1, inf)", "(zeta(3, 1/5) + zeta(3, 2/5))/125", "proven"],
    ["sum(if(k == 1000, 1, 1/k^2), k, 1, inf)", "zeta(2) + 1 - 1e-6", "estimated"],
    ["sum(if(mod(k, 2) == 0, 1/k, 0), k, 1, 10^9)", "harmonic(5e8)/2", "proven"],
    ["limit(if(x == 1, 5, x), x, 1)", "1", "exact"],
    ["derivative(if(x == 0, 0, x^2*sin(1/x)), x, 0)", "0", "exact"],
    ["root(if(x == 1/3, 0, 1 + x), x, 0, 2)", "1/3", "exact"],
  ]);
  haveNoValue([
    ["derivative(if(x == 1, 5, x), x, 1)", "undefined", "jumps"],
    ["root(if(x == 1, 5, x - 1), x, 0, 2)", "unknown", "jump"],
    ["sum(if(k > 10^30, 1/k, 1/k^2), k, 1, inf)", "diverges", "k^-1"],
    ["if(sum(1/k^2.5, k, 1, inf) == zeta(2.5), 1, 1/0)", "unknown", "cannot rule out"],
  ]);
});
