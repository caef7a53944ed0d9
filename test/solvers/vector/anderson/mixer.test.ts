import { expect, test } from "vitest";
import { bigfloat, complex, fixed, float64, rational as Q } from "tendsto/field";
import { take } from "tendsto/iterate";
import { anderson, andersonMixer } from "tendsto/vector";
import { linearProblem, PROJECTED, text } from "../../../../examples/support/anderson-without-restart.js";

const METHODS = [
  "anderson",
  "anderson-I",
  "damped-anderson",
  "projected-anderson",
  "good-broyden",
  "bad-broyden",
];
const DOTTIE = 0.7390851332151607;

test("projected type I gives the known iterates", () => {
  const { g, start } = linearProblem(Q);
  const iterates = take(anderson(Q, g, start, { method: "projected-anderson" }), 5);
  for (const [k, expected] of Object.entries(PROJECTED)) expect(text(Q, iterates[k])).toBe(expected);
});

test.each([
  // h goes from 1 to 1/2 and g from 1 to 3/2, so ν = (−1/2)(1/2)/(1/4 + λ), and x₂ = 3/2 − ν/2.
  ["squared", "43/22"],
  ["linear", "23/12"],
])("one step with %s damping", (damping, expected) => {
  const g = ([x]) => [Q.add(Q.div(x, Q.from(2)), Q.one)];
  const iterates = take(anderson(Q, g, [Q.zero], { method: "damped-anderson", damping }), 3);
  expect(text(Q, iterates[2])).toBe(expected);
});

test("on the Marchenko–Pastur map, squared damping is quick and linear damping is not", () => {
  const C = complex(float64);
  const z = C.of(1, 1e-10);
  const g = ([e]) => [C.div(C.one, C.sub(C.div(C.one, C.add(C.one, C.div(e, C.from(2)))), z))];
  const errorAfter25 = (options) => {
    const [e] = take(anderson(C, g, [C.i], { method: "damped-anderson", ...options }), 26).at(-1);
    return Math.abs(e.im / Math.PI - Math.sqrt(7) / (2 * Math.PI));
  };
  expect(errorAfter25({})).toBeLessThan(1e-9);
  expect(errorAfter25({ damping: "linear" })).toBeGreaterThan(1e-4);
  expect(errorAfter25({ memory: 0 })).toBeGreaterThan(1e-2);
});

test.each(METHODS)("%s keeps the container, at any scale, and rests on the fixed point", (method) => {
  for (const scale of method === "damped-anderson" ? [1] : [1, 1e-200, 1e200]) {
    const g = (x) => x.map((entry) => scale * Math.cos(entry / scale));
    const x = take(anderson(float64, g, Float64Array.of(0, scale), { method }), 60).at(-1);
    expect(x).toBeInstanceOf(Float64Array);
    for (const entry of x) expect(entry / scale).toBeCloseTo(DOTTIE, 13);
  }
});

test.each(METHODS)("%s does not lengthen fixed-point numbers", (method) => {
  const F = fixed(20);
  const [x] = take(
    anderson(F, (v) => [F.cos(v[0])], [F.one], { method }),
    12,
  ).at(-1);
  expect(F.format(x, 8)).toBe("0.73908513");
  expect(F.format(x).length).toBeLessThan(24);
});

test("a map that is not finite is a breakdown, in every field", () => {
  const F = bigfloat(20);
  expect([...anderson(float64, ([x]) => [Math.log(x)], [0.5])]).toEqual([[0.5], [Math.log(0.5)], undefined]);
  expect([...anderson(F, ([x]) => [F.log(x)], [F.from(0.5)])]).toHaveLength(3);
});

test("a mixer keeps its history past a bad image, and forgets it on reset", () => {
  const mixer = andersonMixer(float64);
  expect(mixer.next([0], [1])).toEqual([1]);
  expect(mixer.next([5], [NaN])).toBeUndefined();
  expect(mixer.next([1], [1.5])).toEqual([2]);
  mixer.reset();
  expect(mixer.next([1], [1.5])).toEqual([1.5]);
});

test.each([
  [() => anderson(float64, (x) => x, [1], { method: "newton" }), /method must be one of/],
  [() => anderson(float64, (x) => x, [1], { memory: -1 }), /memory/],
  [() => anderson(float64, (x) => x, [1], { relaxation: 0 }), /relaxation/],
  [() => anderson(float64, (x) => x, [1], { pivotFloor: 1 }), /pivotFloor/],
  [() => anderson(Q, (x) => x, [1]), /x0\[0\] must be an element of rational/],
  [
    () =>
      take(
        anderson(float64, () => [1, 2], [1]),
        2,
      ),
    /length of the result of g/,
  ],
  [() => andersonMixer(complex(Q), { method: "damped-anderson", damping: "linear" }), /square roots/],
])("refuses bad input: %#", (call, message) => expect(call).toThrow(message));
