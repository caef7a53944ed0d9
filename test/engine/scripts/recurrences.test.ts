import { describe, expect, test } from "vitest";
import { evaluate } from "../../../src/index.js";
import { haveNoValue, matchClosedForms } from "../answers.js";

const MOTZKIN = "m(0) = 1; m(1) = 1; m(n) = ((2n + 1)*m(n - 1) + (3n - 3)*m(n - 2))/(n + 2);";
const apery = (a, first, second) =>
  `${a}(0) = ${first}; ${a}(1) = ${second}; ${a}(n) = ((34n^3 - 51n^2 + 27n - 5)*${a}(n - 1) - (n - 1)^3*${a}(n - 2))/n^3;`;
const muller = (second) =>
  `u(0) = 2; u(1) = ${second}; u(n) = 111 - 1130/u(n - 1) + 3000/(u(n - 1)*u(n - 2)); seqlimit(u(n), n)`;
const logistic = (r, start) => `x(0) = ${start}; x(n) = ${r}*x(n - 1)*(1 - x(n - 1));`;
const CHEBYSHEV = "T(0, x) = 1; T(1, x) = x; T(n, x) = 2x T(n - 1, x) - T(n - 2, x);";

describe("terms", () =>
  matchClosedForms([
    [`${logistic(4, "1/10")} x(1000)`, "sin(2^1000*asin(sqrt(1/10)))^2", "proven"],
    [`${CHEBYSHEV} T(500, cos(1))`, "cos(500)", "proven"],
    [`${CHEBYSHEV} integral(T(6, x), x, 0, 1)`, "-1/35", "proven"],
    [`${CHEBYSHEV} integral(T(20, x), x, 0, 1)`, "-1/399", "estimated"],
    // Upwards, this loses as many digits as 60! has.
    ["I(0) = 1 - 1/e; I(n) = 1 - n*I(n - 1); I(60)", "sum(60!*(-1)^k/(61 + k)!, k, 0, inf)", "proven"],
  ]));

describe("iterated maps", () => {
  matchClosedForms([
    [`${logistic(2.8, "1/2")} seqlimit(x(n), n)`, "1 - 1/2.8", "proven"],
    ["x(0) = 1; x(n) = sqrt(2)^x(n - 1); seqlimit(x(n), n)", "2", "proven"],
    [muller("-4"), "6", "estimated"],
    [muller("-4 + 1e-300"), "100", "proven"],
    ["x(0) = 1; x(n) = x(n - 1) + 1/x(n - 1); seqlimit(x(n)/sqrt(n), n)", "sqrt(2)", "estimated"],
    [
      "a(0) = 1; b(0) = sqrt(2); a(n) = (a(n - 1) + b(n - 1))/2; b(n) = sqrt(a(n - 1)*b(n - 1)); seqlimit(a(n), n)",
      "(2pi)^1.5/gamma(1/4)^2",
      "estimated",
    ],
  ]);
  haveNoValue([[`${logistic(3.2, "1/2")} seqlimit(x(n), n)`, "diverges", "cycle of 2"]]);
});

describe("limits and sums", () =>
  matchClosedForms(
    [
      [`${MOTZKIN} seqlimit(m(n)*n^(3/2)/3^n, n)`, "sqrt(27/(4pi))"],
      [`${MOTZKIN} seqlimit(n*(m(n + 1)/m(n) - 3), n)`, "-9/2"],
      [`${MOTZKIN} sum(m(n)/3^n, n, 0, inf)`, "3"],
      [`${apery("a", 0, 6)} ${apery("b", 1, 5)} seqlimit(a(n)/b(n), n)`, "zeta(3)"],
      ["a(0) = 1; a(1) = 2; a(n) = 5a(n - 1) - 6a(n - 2); seqlimit(a(n + 1)/a(n), n)", "2"],
      ["a(0) = 1; a(1) = 2 + 1e-80; a(n) = 5a(n - 1) - 6a(n - 2); seqlimit(a(n + 1)/a(n), n)", "3"],
      ["a(1) = 0; a(2) = 1; a(n) = a(n - 1)/(n - 2) + a(n - 2); seqlimit(2n/a(n)^2, n)", "pi"],
      ["d(0) = 1; d(n) = n*d(n - 1) + (-1)^n; seqlimit(d(n)/n!, n)", "1/e"],
      ["s(0) = 2; s(n) = s(n - 1)^2 - s(n - 1) + 1; sum(1/s(n), n, 0, inf)", "1"],
      ["a(0) = sqrt(2); a(n) = sqrt(2 + a(n - 1)); product(a(n)/2, n, 0, inf)", "2/pi"],
      ["r(k, n) = if(k > n, 0, sqrt(1 + k*r(k + 1, n))); seqlimit(r(2, n), n)", "3"],
      ["x(0) = 1; x(n) = x(n - 1)/2 + if(n > 700, 1, 0); seqlimit(x(n), n)", "2"],
      ["a(0) = 0; a(n) = a(n - 1) + 1; seqlimit(if(a(n) > 1000, 1, 0), n)", "1"],
      ["a(0) = 1; a(n) = a(n - 1)/2 + 1; seqlimit(sign(a(n) - 2 + exp(-400)), n)", "1"],
    ].map((row) => [...row, "estimated"]),
  ));

// The samples of each stand still or seem to converge, and what lies beyond or between them does otherwise.
test.each([
  "a(0) = 1; a(n) = a(n - 1)*n/200; seqlimit(a(n), n)",
  "x(0) = 1; x(n) = x(n - 1)/2 + if(n > 10^9, 1, 0); seqlimit(x(n), n)",
  "a(0) = 0; a(n) = a(n - 1) + 1; seqlimit(mod(a(n), 10^6) - a(n), n)",
  "a(0) = 1; a(n) = a(n - 1) + 1/n; seqlimit(1 + exp(-exp(20 - a(n))), n)",
  "a(0) = 1; a(n) = a(n - 1) + 1/n; seqlimit(if(a(n)*(60 - a(n)) > 0, 1, 0), n)",
  "a(0, x) = 0; a(n, x) = a(n - 1, x) + exp(-1e8*(x - 0.3137)^2); integral(1 + a(300, x), x, 0, 1)",
  "a(0) = 0; a(n) = a(n - 1) + if(n == 10^5, 1, 0); integral(a(floor(x))/x^2 + exp(-x), x, 1, inf)",
  "a(0, x) = 1; a(n, x) = x*a(n - 1, x); integral(1 + a(1000, exp(-1e6*(x - 0.3137)^2)), x, 0, 1)",
  "a(0) = 1; a(1) = -0.618033988749894848204586834365638; a(n) = a(n - 1) + a(n - 2); sum(a(n), n, 0, inf)",
])("%s gets no value", (text) => expect(evaluate(text, { digits: 15 }).status).toBe("unknown"));

test("in a complex problem a recurrence takes principal values", () => {
  expect(evaluate("a(0) = -8; a(n) = cbrt(a(n - 1)); a(1) + 0i", { digits: 4 }).value).toBe("1.000 + 1.732i");
});

test("a limit from terms says how far they were followed", () => {
  expect(evaluate("d(0) = 1; d(n) = n*d(n - 1) + 1; seqlimit(d(n)/n!, n)").assumes).toEqual([
    expect.stringMatching(/followed to n = \d+/),
  ]);
});
