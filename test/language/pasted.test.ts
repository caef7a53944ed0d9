import { describe, expect, test } from "vitest";
import { parse } from "../../src/functions/table.js";
import { evaluate, sum, toLatex } from "../../src/index.js";
import { DIALECTS } from "../../src/language/pasted/dialects.js";
import { print } from "../../src/language/text/print.js";

const tex = String.raw;
const variables = ["x", "n", "theta"];

describe.each([
  [
    "latex",
    [
      [
        tex`$\displaystyle \lim_{t \to 0^+} \left(\frac{\sin t}{t}\right)^{1/t^2}$`,
        "limit((sin(t)/t)^(1/t^2), t, 0, 1)",
      ],
      [tex`\prod_{k=2}^\infty \left(1 - \frac1{k^3}\right).`, "product(1 - 1/k^3, k, 2, inf)"],
      [
        tex`\int_0^1 \frac{\ln(1+t)\,\operatorname{Li}_2(t)}{t}\,\mathrm{d}t`,
        "integral(log(1 + t)*polylog(2, t)/t, t, 0, 1)",
      ],
      [tex`\int_0^1\int_0^2 \frac{ds\,dt}{1+st}`, "integral(integral(1/(1 + s*t), s, 0, 2), t, 0, 1)"],
      [tex`\int_0^1 dt\, t^2 + 1`, "integral(t^2, t, 0, 1) + 1"],
      [tex`\int_0^\pi \sin^2 t \cos 2\pi t + 1 dt`, "integral(sin(t)^2*cos(2*pi*t) + 1, t, 0, pi)"],
      [
        tex`\sum_{k>0} \frac{H_k}{k^2} - 2\zeta'(3)`,
        "sum(harmonic(k)/k^2, k, 1, inf) - 2*derivative(zeta(t), t, 3, 1)",
      ],
      [tex`\sum_{k\in\mathbb{Z}} e^{-\pi k^2}`, "sum(e^(-pi*k^2), k, -inf, inf)"],
      [tex`\prod_p \frac{1}{1-p^{-2}}`, "primeproduct(1/(1 - p^-2), p, 2, inf)"],
      [tex`\lim_{m\to\infty} \sin 2\pi m`, "seqlimit(sin(2*pi*m), m)"],
      [
        tex`\frac12 + {1\over x} + {n \choose 2} + \sqrt[4]{x} + |1-|x||`,
        "1/2 + 1/x + binomial(n, 2) + nthroot(x, 4) + abs(1 - abs(x))",
      ],
      [tex`\tan^{-1} \theta + \log_3 x + \gamma G`, "atan(theta) + log(x, 3) + euler*catalan"],
      [tex`$x(1-x)^2$`, "x*(1 - x)^2"],
      [tex`\left.\frac{d^2}{dt^2} t^t\right|_{t=1}`, "derivative(t^t, t, 1, 2)"],
      ["$$\n\\sum_{k=1}^{10}\nk^2\n$$", "sum(k^2, k, 1, 10)"],
    ],
    [
      [tex`\lim_{k\to\infty} H_k-\ln k`, 27, "outside its sum or limit"],
      [tex`\sum_{i=1}^3 i + i`, 18, "outside its sum or limit"],
      [tex`1/2\pi`, 4, "divisor"],
      [tex`\sin \pi/4`, 9, "parentheses"],
      [tex`\sin(2n+1)x`, 11, "function's argument"],
      [tex`\cos x e^{-x}`, 8, "parentheses"],
      [tex`2\frac{1}{2}`, 2, "mixed fraction"],
      [tex`\pi^23`, 5, "braces"],
      [tex`[\sqrt n]`, 1, "integer part"],
      [tex`\prod_{k=1}^3 k \cdot 2`, 23, "inside the product"],
      [tex`\sum_{p \ge 3} p^{-2}`, 14, "prime"],
      [tex`\pi E`, 5, "no value"],
      [tex`\zeta(2) = \frac{\pi^2}{6}`, 10, "one side"],
      [tex`\int_0^1 t`, 11, "differential"],
      [tex`\input{secret}`, 1, "unexpected"],
    ],
  ],
  [
    "mathematica",
    [
      ["2 Pi^2 Log[2] - 7/2 Zeta[3]", "2*pi^2*log(2) - 7/2*zeta(3)"],
      ["Log[2, 8] + ArcTan[1, x]", "log(8, 2) + atan2(x, 1)"],
      ["N[Sum[j/k, {k, 1, 3}, {j, k}], 50]", "sum(sum(j/k, j, 1, k), k, 1, 3)"],
      ["Limit[Abs[t]/t, t -> 0, Direction -> 1]", "limit(abs(t)/t, t, 0, -1)"],
      ["D[Sin[t]^2, {t, 2}] /. t -> 1.5`20*^-3", "derivative(sin(t)^2, t, 0.0015, 2)"],
      [
        tex`NIntegrate[E^(-t^2), {t, 0, \[Infinity]}, WorkingPrecision -> 50] // N`,
        "integral(exp(-t^2), t, 0, inf)",
      ],
      ["Piecewise[{{1, x < 0}, {2, x < 1 && !(n < 2)}}]", "if(x < 0, 1, if(x < 1 and not n < 2, 2, 0))"],
    ],
    [
      ["Integrate[x^2, x]", 1, "needs its bounds"],
      ['Sum[(-1)^k, {k, 0, Infinity}, Regularization -> "Abel"]', 1, "Regularization"],
      ["1 + Zeta[3, -1/2, 1]", 5, "not known"],
      ["1/2 Zeta[3, -1/2]", 5, "HurwitzZeta"],
      [`${"Round[".repeat(30)}1${"]".repeat(30)}`, 1, "too long"],
      ['Run["ls"]', 1, "not known"],
    ],
  ],
  [
    "sympy",
    [
      ["Sum(1/(k**2 + 1), (k, 1, oo)).doit()", "sum(1/(k^2 + 1), k, 1, inf)"],
      [
        "sp.integrate(s**Rational(1, 3)*t, (s, 0, t), (t, 0, S(1)/2))",
        "integral(integral(s^(1/3)*t, s, 0, t), t, 0, 1/2)",
      ],
      ["Limit(Abs(t)/t, t, S.Zero)", "limit(abs(t)/t, t, 0, 1)"],
      ["diff(t**t, t, 2).subs(t, 1)", "derivative(t^t, t, 1, 2)"],
      ["Sum(k, (k, 5, 1))", "-sum(k, k, 2, 4)"],
    ],
    [
      ["Sum(bernoulli(k), (k, 0, 5))", 5, "version"],
      ["Rational(1, 2).evalf(subs=3)", 16, "a formula is needed"],
      ["sympy.exec('1')", 1, "not known"],
    ],
  ],
])("%s", (_, readings, refusals) => {
  test.each(readings)("%s is recognised", (text, ours) => {
    expect(print(parse(text, { variables }))).toBe(print(parse(ours, { variables })));
  });

  test.each(refusals)("%s is refused at column %i", (text, column, cause) => {
    const reason = expect.stringContaining(cause);
    expect(evaluate(text, { at: { x: 1, n: 2 } })).toMatchObject({ status: "invalid", column, reason });
  });
});

test("conventions that differ are converted", () => {
  expect(evaluate("Round[5/2] + 10 Round[-7/2] + FractionalPart[-1/4]").fraction).toBe("-153/4");
  expect(evaluate("limit(abs(x)/x, x, 0)", { from: "sympy" }).fraction).toBe("1");
  expect(evaluate("1/2 x", { from: "mathematica", at: { x: 4 } }).fraction).toBe("2");
});

test("the record shows the reading, and a pasted formula may use definitions and be one", () => {
  expect(evaluate(tex`f(x) = \frac{x}{2}; s = Log[2, 8]; \sum_{k=1}^{s} f(k)`)).toMatchObject({
    fraction: "3",
    read: "f(x) = x/2; s = log(8, 2); sum(f(k), k, 1, s)",
  });
  expect(sum(tex`\frac{1}{2^k}`, 1, 3)).toMatchObject({ fraction: "7/8", read: "1/2^k" });
  expect(evaluate("1 + 1")).not.toHaveProperty("read");
});

test("a slip in our own language keeps its message", () => {
  expect(evaluate("S(n) = n; 1/2 S(3)").reason).toMatch(/^1\/2 S\(3\) is ambiguous/);
  expect(evaluate("S(3)").reason).toContain('unknown name "S"');
});

test("a function that the language may lack is still named in the reading", () => {
  const none = { hasValue: (name) => name === "t", hasFunction: () => false };
  expect(DIALECTS.latex.translate(tex`t\,K_0(t)^4`, 0, none)).toBe("t*besselk(0, t)^4");
  expect(DIALECTS.mathematica.translate("BesselJ[0, t]", 0, none)).toBe("besselj(0, t)");
});

test.each([
  ["pi^2/6 - 2*log(2)", tex`\frac{\pi^{2}}{6} - 2 \ln(2)`],
  ["sum(1/k^s, k, 1, inf)*3", tex`\left(\sum_{k = 1}^{\infty} \frac{1}{k^{s}}\right) \cdot 3`],
  ["2.5e-30*sqrt(my_x)", tex`2.5 \cdot 10^{-30} \sqrt{\mathit{my\_x}}`],
])("%s is printed as %s", (text, latex) => expect(toLatex(text)).toBe(latex));
