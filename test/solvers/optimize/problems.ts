// Problems for `minimize`, written once in postfix form and run in each way that a caller can give them.
import { integerPower } from "../../../src/base/generic.js";
import { bigfloat, series } from "../../../src/field/index.js";
import { minimize } from "../../../src/solvers/optimize/index.js";

const BINARY = { "+": "add", "-": "sub", "*": "mul", "/": "div" };

/** The value of postfix text in the variables x, y, z and w. `^4` is a power, and `abs` a branch. */
export function postfix(F, text, point = []) {
  const stack = [];
  for (const token of text.split(" ")) {
    if (/^[xyzw]$/.test(token)) stack.push(point["xyzw".indexOf(token)]);
    else if (token in BINARY) stack.push(F[BINARY[token]](...stack.splice(-2)));
    else if (token[0] === "^") stack.push(integerPower(F, stack.pop(), Number(token.slice(1))));
    else if (token === "pi") stack.push(F.pi());
    else stack.push(/^[a-z]/.test(token) ? F[token](stack.pop()) : F.from(token));
  }
  return stack[0];
}

function gradientOf(F, text) {
  const plain = series(F, 2);
  const S = { ...plain, abs: (x) => (F.compare(x[0], F.zero) < 0 ? plain.neg(x) : x) };
  const along = (point, i) => point.map((entry, j) => (i === j ? S.variable(entry) : [entry]));
  return (point) => point.map((_, i) => S.coefficients(postfix(S, text, along(point, i)))[1]);
}

export const WAYS = ["series", "gradient", "none"];

export function solve(F, way, { f, start, lower, upper }, options = {}) {
  const read = (list) => list?.map((entry) => (entry === undefined ? entry : F.from(entry)));
  const objective = way === "series" ? (x, G) => postfix(G, f, x) : (x) => postfix(F, f, x);
  const gradient = way === "gradient" ? gradientOf(F, f) : undefined;
  return minimize(F, objective, read(start), {
    gradient,
    lower: read(lower),
    upper: read(upper),
    ...options,
  });
}

const EXACT = bigfloat(140);

/** log₁₀ of the distance from a point to the nearest of the true minimisers, each given as postfix texts. */
export function log10Miss(F, point, minimizers) {
  const distance = (truth) =>
    truth.reduce((sum, text, i) => {
      const gap = EXACT.sub(EXACT.fromBall(F.toBall(point[i], 480)), postfix(EXACT, text));
      return EXACT.add(sum, EXACT.mul(gap, gap));
    }, EXACT.zero);
  return (Math.min(...minimizers.map((truth) => EXACT.log2Abs(distance(truth)))) * Math.log10(2)) / 2;
}

const problem = (f, start, minimizer, more = {}) => ({ f, start, minimizers: [minimizer], ...more });

/** Regular minima, which every way must find. Those with names are from Moré, Garbow and Hillstrom's set. */
export const REGULAR = {
  Rosenbrock: problem("y x ^2 - ^2 100 * 1 x - ^2 +", [-1.2, 1], ["1", "1"]),
  Beale: problem(
    "1.5 x - x y * + ^2 2.25 x - x y ^2 * + ^2 + 2.625 x - x y ^3 * + ^2 +",
    [1, 0],
    ["3", "0.5"],
  ),
  Wood: problem(
    "y x ^2 - ^2 100 * 1 x - ^2 + w z ^2 - ^2 90 * + 1 z - ^2 + y w + 2 - ^2 10 * + y w - ^2 10 / +",
    [-3, -1, -3, -1],
    ["1", "1", "1", "1"],
  ),
  "Brown's badly scaled": problem("x 1e6 - ^2 y 2e-6 - ^2 + x y * 2 - ^2 +", [1, 1], ["1e6", "2e-6"]),
  "a cosine from its maximum": { f: "x cos", start: [0], minimizers: [["pi"], ["pi neg"]] },
  "a saddle at the start": {
    f: "x ^2 y ^2 - y ^4 +",
    start: [0, 0],
    minimizers: [
      ["0", "0.5 sqrt"],
      ["0", "0.5 sqrt neg"],
    ],
  },
  "a saddle on the way": {
    f: "x 1 - ^2 y ^2 1 - ^2 +",
    start: [3, 0],
    minimizers: [
      ["1", "1"],
      ["1", "-1"],
    ],
  },
  "a terrace on the way": problem("x ^4 3 * x ^3 4 * +", [2], ["-1"]),
  "the edge of a domain": problem("x x log *", [5], ["-1 exp"]),
  "a tiny minimiser": problem("x 1e-24 x / +", [1], ["1e-12"], { lower: ["1e-30"] }),
  "a distant minimiser": problem("x 1e40 / 1 - ^2 x 1e40 / log -", [1], ["3 sqrt 1 + 5e39 *"]),
  "a steep start": problem("x 3 - cosh", [300], ["3"]),
  "a minimiser at 0": problem("x exp x - y ^2 + x y * 3 / +", [1, 2], ["0", "0"]),
  "a corner": problem("x y +", [0.5, 0.5], ["1/3", "-2"], { lower: ["1/3", -2] }),
  "a bound that holds": problem("y x ^2 - ^2 100 * 1 x - ^2 +", [-1.2, 1], ["0.5", "0.25"], {
    upper: [0.5, undefined],
  }),
  "a bound that only touches": problem("x 1 - ^2 y 1 - ^2 + x 1 - y 1 - * +", [3, 2], ["1", "1"], {
    lower: [1, 1],
  }),
  "a corner that only touches": problem(
    "x 0.311 - cosh y x 0.311 - ^2 0.347 * + ^2 4 * +",
    [0.9, 0.39],
    ["0.311", "0"],
    { lower: ["0.311", 0] },
  ),
  "a fixed variable": problem("x y - ^2 y exp +", [0, 0], ["2", "2"], {
    lower: [undefined, 2],
    upper: [undefined, 2],
  }),

  "a kink in a bowl": problem("x 1.16 + abs x 1.16 + 3.55 * ^2 1 + sqrt 7 * +", [-1.55], ["-1.16"]),
  "a kink": problem("x 1/3 - abs x 4 / +", [2], ["1/3"]),
};

/** Minima whose last digits are hard or impossible to see. Whatever is claimed for them must be true. */
export const TREACHEROUS = {
  "x⁴": problem("x ^4", [1], ["0"]),
  "a flat minimum": problem("x 1/3 - ^4 1 +", [2], ["1/3"]),
  "a flatter one": problem("x 1/3 - ^8 1 +", [2], ["1/3"]),
  "a flat minimum, multiplied out": problem("x ^4 x ^3 4 * - x ^2 6 * + x 4 * - 1 +", [2.3], ["1"]),
  "a flat minimum by cancellation": problem("x 1 - cos x 1 - ^2 2 / +", [1.9], ["1"]),
  "a curved flat valley": problem("y x ^2 - ^2 x 1 - ^8 +", [2, 1], ["1", "1"]),
  "Powell's singular": problem(
    "x y 10 * + ^2 z w - ^2 5 * + y z 2 * - ^4 + x w - ^4 10 * +",
    [3, -1, 0, 1],
    ["0", "0", "0", "0"],
  ),
  "a high floor": problem("x 1/3 - ^2 1e12 +", [2], ["1/3"]),
  "a coarse argument": problem("x 1e8 + 1e8 - 0.3 - ^2", [2], ["0.3"]),
  "a small coarse term": problem("x 0.3 - ^2 x 1e6 + 1e6 - 0.3 - ^2 20 / +", [2], ["0.3"]),
  "a minimiser near 0": problem("x exp x - x ^2 5 * + 1e-10 exp 1 - 1e-9 + x * -", [1], ["1e-10"]),
  "an ill-conditioned bowl": problem("x y + 2/3 - ^2 x y - ^2 1e-11 * + 1 +", [2, 0], ["1/3", "1/3"]),
  "a narrow well": problem("x 1 - ^2 1e-20 + log", [2.2], ["1"]),
  "an end with an infinite slope": problem("x 1 - sqrt", [1.5], ["1"], { lower: [1], upper: [2] }),
  "a kink at 0": problem("x cosh x abs +", [-1.3], ["0"]),
  "a cancelling term near 0": problem("x 1e-9 - cosh 1 - x ^2 + 1e-9 x * 2 * -", [1], ["1e-9"]),
  "a kink beside a bound": problem("x 5.11 - abs 9.5e5 +", [4], ["5.11"], { lower: ["5.109994"] }),
  "noise beside a bound": problem(
    "x 0.0424 + 0.211 * 43200 + ^2 x 0.0424 + 0.211 * 86400 * - 43200 ^2 -",
    [-0.2],
    ["-0.0424"],
    { lower: ["-0.0425"] },
  ),
  "noise in a corner": problem(
    "x 0.311 - cosh y x 0.311 - ^2 0.347 * + 581 + 581 - ^2 4 * +",
    [0.9, 0.39],
    ["0.311", "0"],
    { lower: ["0.311", 0] },
  ),
  "a cone": problem("x 1 - ^2 y 2 - ^2 + sqrt", [0, 0], ["1", "2"]),
};

/** No minimum at all. */
export const ENDLESS = {
  "a line": { f: "x", start: [1] },
  "a maximum": { f: "x ^2 neg", start: [0] },
  "a point of inflection": { f: "x ^3", start: [1] },
  "a high point of inflection": { f: "x 1 - ^5 1 +", start: [2] },
  "a saddle": { f: "x ^2 y ^2 -", start: [1, 0] },
  "a flat saddle": { f: "x ^4 y ^4 + x y * ^2 3 * -", start: [0, 0] },
  "a decay": { f: "x neg exp", start: [0] },
  "a slow decay": { f: "1 1 x / +", start: [1] },
  "a plunge": { f: "x exp neg", start: [0] },
  "a logarithm": { f: "x log", start: [1] },
  "a pole": { f: "-1 x 1/3 - ^2 /", start: [1] },
  "a trough": { f: "x y 1 - ^2 +", start: [0, 0] },
};
