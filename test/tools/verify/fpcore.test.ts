import { expect, test } from "vitest";
import { verifyFPCore } from "../../../src/tools/verify/fpcore/verify.js";

const one = (text, options) => verifyFPCore(text, { samples: 50, boxes: 40, ...options })[0];

// What C gives, and then the double nearest the exact value.
test.each([
  ["(+ 0.1 0.2)", 0.1 + 0.2, 0.3],
  ["(let ([a 1] [b 2]) (let ([a b] [b a]) (- a b)))", 1, 1],
  ["(let ([a 1] [b 2]) (let* ([a b] [b a]) (- a b)))", 0, 0],
  ["(while (< i 10) ([i 0 (+ i 1)] [s 0 (+ s i)]) s)", 45, 45],
  ["(while* (< i 10) ([i 0 (+ i 1)] [s 0 (+ s i)]) s)", 55, 55],
  ["(while (< t 1) ([t 0 (+ t 0.1)] [n 0 (+ n 1)]) n)", 11, 10],
  ["(for ([i 3] [j 4]) ([s 0 (+ s (* i j))]) s)", 18, 18],
  ["(if (and (< 1 2 3) (not (!= 1 2 1)) (or FALSE (isinf INFINITY))) 1 0)", 1, 1],
  ["(if (isnormal 1e-310) 1 (if (signbit -2) 2 3))", 2, 2],
  ["(! :precision binary32 (/ 1 3))", Math.fround(1 / 3), 1 / 3],
  ["(! :precision (float 5 16) :round toPositive (cast (! :precision binary64 2049)))", 2050, 2049],
  ["(! :round toZero (/ -1 10))", -0.09999999999999999, -0.1],
  ["(! :precision binary80 (- (+ 1 0x1p-63) 1))", 2 ** -63, 2 ** -63],
  ["(! :precision binary80 (- (+ 1 0x1p-64) 1))", 0, 2 ** -64],
  ["(! :precision integer (/ 7 2))", 4, 3.5],
  // Rounded to a double first, the sum would be a tie.
  ["(let ([a 0x1.000001p0] [b 0x1p-80]) (! :precision binary32 (+ a b)))", 1 + 2 ** -23, 1 + 2 ** -24],
  ["(fma 0.1 10 -1)", 2 ** -54, 0],
  ["(+ (fmod -7 3) (remainder 7 2))", -2, -2],
  ["(+ (round -2.5) (nearbyint 2.5))", -1, -1],
  ["(copysign (hypot 3 4) (trunc -1.5))", -5, -5],
  ["(- (digits 3 -1 2) (fdim 3/2 1))", 1, 1],
  ["(atan2 0 -1)", Math.PI, Math.PI],
  ["LOG2E", Math.LOG2E, Math.LOG2E],
])("%s runs to %d, and is %d", (body, computed, nearest) => {
  expect(one(`(FPCore () ${body})`)).toMatchObject({ computed: String(computed), nearest: String(nearest) });
});

test("only inputs that pass the precondition are tried, or bounded", () => {
  const inputs = [];
  const text = "(FPCore (x y) :pre (and (< 0 x 1) (<= 1/10 y PI) (> (- y x) 1/2)) (sqrt (- y x)))";
  const { bound } = one(text, {
    boxes: 300,
    onSample: (sample) => inputs.push([+sample.inputs.x, +sample.inputs.y]),
  });
  expect(inputs.length).toBeGreaterThan(200);
  expect(inputs.filter(([x, y]) => !(x > 0 && x < 1 && y <= Math.PI && y - x >= 0.5))).toEqual([]);
  expect(Number(bound.absolute)).toBeLessThan(1e-15);
});

test("a test that rounding turns is blamed, and the bound covers the jump", () => {
  const result = one("(FPCore (x) :pre (<= 0 x 1) (if (< (* 3 x) 1) 1 5))");
  expect(result.sweep.worstInput).toBe(String(1 / 3));
  expect(result.culprit).toMatchObject({ operation: "(< (* 3 x) 1)", cause: "branch" });
  expect(result.bound.absolute).toBe("4.1e0");
});

test("each FPCore has its own result, and may call another", () => {
  const text = `; a comment with a (
    (FPCore twice (x) :pre (<= 1 x 2) (+ x x))
    (FPCore (x) :name "a \\"name\\"" :precision binary32 :pre (== x 3) (twice x))
    (FPCore (x) (array x x))`;
  expect(verifyFPCore(text, { samples: 10, boxes: 0 })).toMatchObject([
    { name: "twice", ulps: "0" },
    { name: 'a "name"', computed: "6", sweep: { exhaustive: true } },
    { name: "line 4", status: "unknown", reason: expect.stringContaining("tensors") },
  ]);
});

test("a loop that may not end is cut off, and does not pass", () => {
  const text = "(FPCore ((! :precision integer n)) :pre (<= 0 n 40) (while (< i n) ([i 0 (+ i 1)]) i))";
  expect(one(text, { iterations: 30, maxUlps: 1 })).toMatchObject({
    status: "partial",
    passed: false,
    sweep: { samples: 31, missed: 10 },
  });
  expect(one(text, { iterations: 30, maxUlps: 1, over: { n: [0, 30] } }).passed).toBe(true);
});

test.each([
  ["(FPCore (x)\n (+ x 1)", /line 1: a list is not closed/],
  ["(FPCore (x)\n (+ x y))", /line 2: there is no variable y/],
  ["(FPCore (x) (sin x x))", /sin takes 1 argument/],
  ["(FPCore (x) (+ 1 (< x 1)))", /is a test/],
  ["(FPCore (x) (let (x 1) x))", /expected \[name expression\]/],
  ["(FPCore (x) :precision posit16 x)", /posit16 is not supported/],
  ["(FPCore (x) :pre (< 2 x 1) x)", /allows no value of x/],
  ["(FPCore (x) :pre (== (* x x) 2) x)", /passes the precondition/],
  ["(FPCore f (x) (f x))", /recursion/],
  ["", /no FPCore/],
])("%j gets a reason", (text, reason) => {
  expect(one(text)).toMatchObject({ reason: expect.stringMatching(reason) });
});
