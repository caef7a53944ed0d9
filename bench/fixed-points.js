// Fixed-point methods: calls of the map on liquid-state problems, and how time and memory grow with the dimension.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { float64 } from "tendsto/field";
import { fixedPoint } from "tendsto/vector";
import {
  CASES,
  distance,
  equationOf,
  solvePlainly,
  TOLERANCE,
} from "../examples/support/ornstein-zernike.js";
import { bestTime, geometricMean, printTable } from "./support/measure.js";

setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc");

const ENOUGH = new Error("enough calls");

/** Runs a method until `watch`, which sees every call, returns true. */
function runUntil(map, start, method, watch) {
  let [calls, isDone] = [0, false];
  const g = (x) => {
    const image = map(x);
    isDone ||= watch(++calls, x, image);
    return image;
  };
  const check = () => {
    if (isDone) throw ENOUGH;
  };
  try {
    fixedPoint(float64, g, start, { method, digits: 16, probe: false, check });
  } catch (error) {
    if (error !== ENOUGH) throw error;
  }
}

const MAX_CALLS = 1000;

/** Calls until the residual is below the tolerance; "other" at a solution that plain iteration does not reach. */
function callsOf(method, { map, start }, solution) {
  let outcome;
  runUntil(map, start, method, (calls, x, image) => {
    if (image.every(Number.isFinite) && distance(x, image) < TOLERANCE)
      outcome = distance(x, solution) < 1e-6 ? calls : "other";
    return outcome !== undefined || calls >= MAX_CALLS;
  });
  return outcome;
}

const names = Object.keys(CASES);
const plain = names.map((name) => solvePlainly(equationOf(name)));
const ANDERSON = ["safeguarded", "anderson", "anderson-I", "damped-anderson"];
const RESTARTED = ["projected-anderson", "good-broyden", "bad-broyden", "constrained-anderson"];
const CYCLED = ["mpe", "rre", "mmpe", "vea", "tea", "stea2"];
const rows = [...ANDERSON, ...RESTARTED, ...CYCLED, "j"].map((method) => {
  const counts = names.map((name, i) => callsOf(method, equationOf(name), plain[i].value));
  const gains = counts.flatMap((count, i) =>
    typeof count === "number" ? [plain[i].evaluations / count] : [],
  );
  return [method, ...counts, gains.length, geometricMean(gains)];
});
const whole = names.map(
  (name) => fixedPoint(float64, equationOf(name).map, equationOf(name).start).evaluations,
);
printTable(
  `Ornstein–Zernike: calls to a residual of ${TOLERANCE}; "-" is a failure within ${MAX_CALLS}`,
  ["method", ...names.map((name) => name.replace("plasma ", "P")), "solved", "gain"],
  [
    ["plain", ...plain.map(({ evaluations }) => evaluations), names.length, 1],
    ...rows,
    [
      "fixedPoint, error measured",
      ...whole,
      undefined,
      geometricMean(whole.map((n, i) => plain[i].evaluations / n)),
    ],
  ],
);

const CALLS = 36;

/** Time and live memory of a fixed number of calls of a cheap map with a dense spectrum. */
function costOf(method, dimension) {
  const slopes = Float64Array.from({ length: dimension }, (_, i) => (0.999 * (i + 1)) / dimension);
  const start = new Float64Array(dimension);
  function map(x) {
    for (let i = 0; i < dimension; i++) x[i] = slopes[i] * x[i] + 1;
    return x;
  }
  function live() {
    // The second collection waits for the buffers that the first set free.
    collect();
    collect();
    const { arrayBuffers, heapUsed } = process.memoryUsage();
    return arrayBuffers + heapUsed;
  }
  const time = bestTime(() => runUntil(map, start, method, (calls) => calls >= CALLS), 0.3);
  const before = live();
  let peak = 0;
  runUntil(map, start, method, (calls) => {
    if (calls > CALLS / 3 && calls % 4 === 0) peak = Math.max(peak, live());
    return calls >= CALLS;
  });
  return { time, peak: peak - Math.min(before, live()) };
}

printTable(
  "From 10⁴ to 10⁵ unknowns: 10 is linear",
  ["method", "time ratio", "memory ratio", "vectors held"],
  [...ANDERSON, ...CYCLED].map((method) => {
    const [small, large] = [1e4, 1e5].map((dimension) => costOf(method, dimension));
    return [method, large.time / small.time, large.peak / small.peak, large.peak / 8e5];
  }),
);
