import { describe, expect, test } from "vitest";
import { TendstoError } from "../../src/base/error.js";
import { parse } from "../../src/functions/table.js";
import { ParseError } from "../../src/language/text/error.js";
import { MAX_DEPTH, MAX_LENGTH, MAX_NESTING } from "../../src/language/text/limits.js";

const variables = ["k", "x"];

/** The tree in prefix form, which owes nothing to the printer's idea of precedence. */
function shape(tree) {
  if (tree.kind === "number")
    return tree.value.den === 1n ? `${tree.value.num}` : `${tree.value.num}/${tree.value.den}`;
  if (tree.kind === "variable") return `$${tree.name}`;
  if (tree.kind === "operation")
    return `(${[tree.operator.replace("negate", "-"), ...tree.args.map(shape)].join(" ")})`;
  if (tree.kind !== "binder" && tree.args.length === 0) return tree.name ?? "inf";
  const bound = tree.kind === "binder" ? [shape(tree.body), tree.variable] : [];
  return `(${[tree.name, ...bound, ...tree.args.map(shape)].join(" ")})`;
}

function refusal(text, options = { variables }) {
  try {
    parse(text, options);
  } catch (error) {
    expect(error).toBeInstanceOf(ParseError);
    return error;
  }
  throw new Error(`${text} was accepted`);
}

test.each([
  ["-2^2", "(- (^ 2 2))"],
  ["2^-1*3", "(* (^ 2 (- 1)) 3)"],
  ["2^3^2", "(^ 2 (^ 3 2))"],
  ["2**-k**2", "(^ 2 (- (^ $k 2)))"],
  ["8/4/2", "(/ (/ 8 4) 2)"],
  ["1-2-3", "(- (- 1 2) 3)"],
  ["1/2*k", "(* (/ 1 2) $k)"],
  ["+1 - -2", "(- 1 (- 2))"],
  ["-3!^2", "(- (^ (factorial 3) 2))"],
  ["2^k!", "(^ 2 (factorial $k))"],
  ["k!!", "(doublefactorial $k)"],
  ["(k!)!", "(factorial (factorial $k))"],
  ["2k!", "(* 2 (factorial $k))"],
  ["2k^2", "(* 2 (^ $k 2))"],
  ["k(k+1)^2", "(* $k (^ (+ $k 1) 2))"],
  ["2k/3", "(/ (* 2 $k) 3)"],
  ["(2k)2^k", "(* (* 2 $k) (^ 2 $k))"],
  ["k!(x)!", "(* (factorial $k) (factorial $x))"],
  ["x sin(x)cos (x)", "(* (* $x (sin $x)) (cos $x))"],
  ["x^2 sin(x)", "(* (^ $x 2) (sin $x))"],
  ["2 Pi^2 Log[2]", "(* (* 2 (^ pi 2)) (log 2))"],
  ["k!=2", "(!= $k 2)"],
  ["k!==2", "(== (factorial $k) 2)"],
  ["0 < x ≤ 1", "(if (< 0 $x) (<= $x 1) 0)"],
  ["not x < 1 or k > 2 and x", "(if (if (< $x 1) 0 1) 1 (if (> $k 2) (!= $x 0) 0))"],
  ["2πk", "(* (* 2 pi) $k)"],
  ["0.1", "1/10"],
  ["1.", "1"],
  [".50", "1/2"],
  ["2e-3", "1/500"],
  ["2E+3k", "(* 2000 $k)"],
  ["2e−3", "1/500"],
  ["1_000.0_5", "20001/20"],
  ["9007199254740993", "9007199254740993"],
  ["1e1000", `1${"0".repeat(1000)}`],
  ["2.5e1001", "(* 5/2 (^ 10 1001))"],
  ["1e-99999999999999^2", "(^ (* 1 (^ 10 (- 99999999999999))) 2)"],
  ["2e", "(* 2 e)"],
  ["2e-k", "(- (* 2 e) $k)"],
  ["2e - 3", "(- (* 2 e) 3)"],
  ["2𝑒−3", "(- (* 2 e) 3)"],
  ["2e^x", "(* 2 (^ e $x))"],
  ["π² − 2·√2", "(- (^ pi 2) (* 2 (sqrt 2)))"],
  ["6×2÷3", "(/ (* 6 2) 3)"],
  ["10⁻¹²", "(^ 10 (- 12))"],
  ["xᵏ⁺¹", "(^ $x (+ $k 1))"],
  ["k²(x)", "(* (^ $k 2) $x)"],
  ["e^{-x}k", "(* (^ e (- $x)) $k)"],
  ["e^-x²", "(^ e (- (^ $x 2)))"],
  ["√3/2", "(/ (sqrt 3) 2)"],
  ["x²√(k)x", "(* (* (^ $x 2) (sqrt $k)) $x)"],
  ["∛-8 + ∜x", "(+ (cbrt (- 8)) (nthroot $x 4))"],
  ["⅓k", "(* (/ 1 3) $k)"],
  ["𝑥＋𝜋", "(+ $x pi)"],
  ["\ufeff1\u00a0+\r\n\t2\u200b", "(+ 1 2)"],
  ["sin²(x)cos^3(x)", "(* (^ (sin $x) 2) (^ (cos $x) 3))"],
  ["Ln(Pi) + ARCTAN(E)", "(+ (log pi) (atan e))"],
  ["Γ(γ) + log₂(ϕ)", "(+ (gamma euler) (log2 phi))"],
  ["Sin[x] + arsinh(x)", "(+ (sin $x) (asinh $x))"],
  ["cot(x)", "(/ (cos $x) (sin $x))"],
  ["sec(x) + acoth(x)", "(+ (/ 1 (cos $x)) (atanh (/ 1 $x)))"],
  ["pow(x, 2)", "(^ $x 2)"],
  ["log(8, 2)", "(log 8 2)"],
  ["max(1, 2, 3)", "(max (max 1 2) 3)"],
  ["Sum(1/i, i, -oo, +Infinity)", "(sum (/ 1 $i) i (- inf) inf)"],
  ["limit(x, x, -(-∞), -1)", "(limit $x x inf (- 1))"],
  ["seqlimit(n, n)", "(seqlimit $n n)"],
  ["sum(e, e, 1, e)", "(sum $e e 1 e)"],
  ["sum(e^E, E, 1, 2)", "(sum (^ e $E) E 1 2)"],
  ["sum(gamma^2, gamma, 1, 2)", "(sum (^ $gamma 2) gamma 1 2)"],
])("reads %s", (text, expected) => {
  expect(shape(parse(text, { variables }))).toBe(expected);
});

test.each(["in", "to", "rem", "true", "null", "NaN", "end", "constructor", "__proto__", "toString"])(
  "%s is an ordinary name",
  (name) => {
    expect(shape(parse(`sum(2 ${name}, ${name}, 1, 2)`))).toBe(`(sum (* 2 $${name}) ${name} 1 2)`);
    expect(refusal(name).message).toContain(`unknown name "${name}"`);
    expect(refusal(`${name}(1)`).message).toContain(`unknown function "${name}"`);
  },
);

test.each([
  ["1/2k", "(1/2)*k", "1/(2*k)"],
  ["1/2 k^2", "(1/2)*k^2", "1/(2*k^2)"],
  ["e^2x", "(e^2)*x", "e^(2*x)"],
  ["1/k(k+1)", "(1/k)*(k+1)", "1/(k*(k+1))"],
  ["1/2(k+1)", "(1/2)*(k+1)", "1/(2*(k+1))"],
  ["1/-2π", "(1/-2)*π", "1/(-2*π)"],
  ["1/k²x", "(1/k²)*x", "1/(k²*x)"],
  ["1/k!x", "(1/k!)*x", "1/(k!*x)"],
  ["3*-x**2sin(x)", "(x**2)*sin(x)", "x**(2*sin(x))"],
  ["1/x^2 k", "(1/x^2)*k", "1/(x^2*k)"],
  ["√2x", "(√2)*x", "√(2*x)"],
  ["√x²", "(√x)²", "√(x²)"],
  ["√k!", "(√k)!", "√(k!)"],
  ["1.5 E-3", "1.5e-3", "1.5*e - 3"],
])("refuses %s with two readings, each of which it accepts", (text, one, other) => {
  expect(refusal(text).message).toContain(`write ${one} or ${other}`);
  expect(refusal(text, {}).message).toContain("ambiguous");
  expect(parse(one, { variables })).not.toEqual(parse(other, { variables }));
});

test.each([
  ["", 1, "empty"],
  ["1 +", 4, 'missing after "+"'],
  ["1//2", 3, 'missing before "/"'],
  ["sin()", 5, 'missing before ")"'],
  ["sum(1/k^2, k, 1, inf", 4, "never closed"],
  ["(1))", 4, "closes nothing"],
  ["sin[x)", 6, 'the open "["'],
  ["x⁽ᵏ", 2, "never closed"],
  ["𝑥² + 𝜋 + sqr(2)", 10, 'did you mean "sqrt"?'],
  ["gmama(2)", 1, 'did you mean "gamma"?'],
  ["K", 1, 'did you mean "k"?'],
  ["2kx", 2, "k*x"],
  ["sinx", 1, "sin(x)"],
  ["log3(9)", 1, "log(x, base)"],
  ["1/sqr(2)", 3, "unknown function"],
  ["beta(1, 2)", 1, "unknown function"],
  ["sum(j, j, 1, j)", 14, 'unknown name "j"'],
  ["1/sin x", 3, "write sin(x)"],
  ["sin 2x", 1, "write sin(2x)"],
  ["sin^-1(x)", 1, "asin(x)"],
  ["sin⁻¹(x)", 1, "asin(x)"],
  ["gamma", 1, "euler"],
  ["catalan(3)", 1, "Catalan number"],
  ["log[2, 8]", 1, "log(x, base)"],
  ["ln(8, 2)", 1, "takes 1 argument, not 2"],
  ["max(1)", 1, "2 or more"],
  ["root(8, 3)", 1, "nthroot"],
  ["sum(k, 1, 10, k)", 8, "names its variable"],
  ["sum(k, inf, 1, 2)", 8, "names its variable"],
  ["1/inf", 3, "whole bound"],
  ["sum(k, k, 1, inf - 1)", 14, "whole bound"],
  ["root(x, x, 0, inf)", 15, "whole bound"],
  ["limit(x, x, 0, inf)", 16, "whole bound"],
  ["limit(x, x, 0+)", 15, "limit(f, x, a, 1)"],
  ["sum(π, pi, 1, 2)", 5, 'variable "pi"'],
  ["integral(sin(phi), φ, 0, 1)", 14, 'variable "φ"'],
  ["sum(gamma(2), gamma, 1, 2)", 5, 'variable "gamma"'],
  ["k!!!", 4, "(n!)!"],
  ["2²!", 3, "ambiguous"],
  ["2²^3", 3, "ambiguous"],
  ["2³√8", 2, "nthroot"],
  ["2 ³√8", 3, "nthroot"],
  ["π2/6", 2, "^2 for a power"],
  ["(k+1)2", 6, "^2 for a power"],
  ["1 234", 3, "operator is missing"],
  ["2 1/2", 3, "operator is missing"],
  ["2½", 2, "operator is missing"],
  ["(pi\ne)", 1, "two lines"],
  ["1,5", 2, "decimals with a point"],
  ["max(1,000)", 7, "leading zero"],
  ["0.1(6)", 4, "repeating decimal"],
  ["1.2.3", 4, '"."'],
  ["1e2.5", 4, '"."'],
  ["x.5", 2, '"."'],
  ["0x10", 1, "decimal only"],
  ["x + 1 = 2", 7, "== compares"],
  ["sum(k, k = 1, 2)", 10, "statement of its own"],
  ['import("node:fs")', 8, "without quotes"],
  ["[2.5]", 1, "floor(x)"],
  ["{x}", 1, "group with ( )"],
  ["1:3", 2, "ranges"],
  ["5 cm", 3, "unknown name"],
  ["50%", 3, "percentage"],
  ["5 mod 3", 3, "mod(x, y)"],
  ["max(1; 2)", 6, "commas"],
  ["Math.PI", 5, "prefix"],
  ["|x|", 1, "abs(x)"],
  ["sin(30°)", 7, "radians"],
  ["1 ? 2", 3, '"?"'],
  ["1+\u202e2", 3, "U+202E"],
  ["1+\u001b[2J", 3, "U+001B"],
])("refuses %j at column %i", (text, column, cause) => {
  expect(refusal(text)).toMatchObject({ code: "invalid", column, message: expect.stringContaining(cause) });
});

test("a refusal is an error of the project's one class", () => {
  expect(refusal("(")).toBeInstanceOf(TendstoError);
});

describe("free variables", () => {
  test("shadow constants, and keep the caller's spelling", () => {
    expect(shape(parse("e + μ", { variables: ["e", "µ"] }))).toBe("(+ $e $µ)");
  });

  test("oneMore takes any one name, or none", () => {
    expect(shape(parse("sum(k, k, 1, n(n+e))", { oneMore: true }))).toBe("(sum $k k 1 (* $n (+ $n e)))");
    expect(shape(parse("pi", { oneMore: true }))).toBe("pi");
  });

  test("oneMore takes one name besides those listed", () => {
    const options = { variables, oneMore: true };
    expect(shape(parse("x + n + k", options))).toBe("(+ (+ $x $n) $k)");
    expect(refusal("x + n + m", options).message).toContain('"n" and "m"');
    expect(refusal("sqr(x)", options).message).toContain('"sqrt"');
  });

  test.each([
    ["n + m", 5, '"n" and "m"'],
    ["sqr(2)", 1, '"sqrt"'],
    ["sqr(n)", 1, '"sqrt"'],
    ["n + sqr(n)", 5, '"sqrt"'],
  ])("oneMore refuses %s", (text, column, cause) => {
    expect(refusal(text, { oneMore: true })).toMatchObject({
      column,
      message: expect.stringContaining(cause),
    });
  });
});

test("a bound may be infinite as a whole", () => {
  expect(["inf", "-oo", "2pi"].map((text) => shape(parse(text, { isBound: true })))).toEqual([
    "inf",
    "(- inf)",
    "(* 2 pi)",
  ]);
  expect(refusal("2*inf", { isBound: true }).column).toBe(3);
});

describe("limits", () => {
  test.each([
    ["parentheses", MAX_NESTING, (n) => `${"(".repeat(n)}1${")".repeat(n)}`, "nest"],
    ["calls", MAX_NESTING, (n) => `${"sin(".repeat(n)}1${")".repeat(n)}`, "nest"],
    ["signs", MAX_NESTING, (n) => `${"-".repeat(n)}1`, "nest"],
    ["powers", MAX_NESTING, (n) => `${"2^".repeat(n)}1`, "nest"],
    ["terms", MAX_DEPTH, (n) => Array(n).fill("1").join("+"), "operations deep"],
    ["arguments of max", MAX_DEPTH, (n) => `max(${Array(n).fill("1")})`, "operations deep"],
    ["characters", MAX_LENGTH, (n) => `0.${"7".repeat(n - 2)}`, "longer than"],
    ["the exponent", 1e14, (n) => `1e-${n}`, "exponent"],
  ])("on %s", (_, limit, write, cause) => {
    expect(parse(write(limit))).toHaveProperty("kind");
    expect(refusal(write(limit + 1)).message).toContain(cause);
  });

  test("signs and powers stop counting as nesting where they end", () => {
    expect(parse(Array(500).fill("-2^-k").join("*"), { variables }).operator).toBe("*");
  });

  test("a tree that doubles at each level is refused", () => {
    expect(refusal(`${"cot(".repeat(50)}1${")".repeat(50)}`).message).toContain("parts");
  });

  test("a message stays short however long the input", () => {
    expect(refusal("y".repeat(10_000)).message.length).toBeLessThan(100);
    expect(refusal(`1/${"2".repeat(10_000)}k`).message.length).toBeLessThan(200);
  });
});
