// A step of each first-order method at 10⁴ and at 10⁵ variables: linear cost gives ratios near 10.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { float64 as F } from "tendsto/field";
import { adaProx, gradientDescent, proximalMaps, scliDescent, scliScheme } from "tendsto/optimize";
import { bestTime, printTable } from "./support/measure.js";

setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc");
const prox = proximalMaps(F).nonnegative();

const METHODS = {
  "projected gradient": (gradient, x0) => gradientDescent(F, gradient, x0, { step: 0.01, prox }),
  "heavy ball": (gradient, x0) => scliDescent(F, gradient, x0, scliScheme(F, 1, 50, "heavy-ball")),
  A3: (gradient, x0) => scliDescent(F, gradient, x0, scliScheme(F, 1, 50, "a3")),
  Adam: (gradient, x0) => adaProx(F, gradient, x0, { scheme: "adam", step: 0.01 }),
  "projected AMSGrad": (gradient, x0) => adaProx(F, gradient, x0, { step: 0.01, prox }),
};

/** Bytes in typed arrays, which is where the vectors are. The second collection waits for the first one's sweep. */
function heldBytes() {
  collect();
  collect();
  return process.memoryUsage().arrayBuffers;
}

function measure(method, n) {
  const gradient = (x) => x.map((entry, i) => (1 + (i % 50)) * (entry - ((i % 7) - 2)));
  const before = heldBytes();
  const iterates = method(gradient, new Float64Array(n));
  const time = bestTime(() => iterates.next(), 1);
  const bytes = heldBytes() - before;
  if (!iterates.next().value) throw new Error("the method broke down");
  return { time, bytes };
}

const rows = Object.entries(METHODS).map(([name, method]) => {
  const [small, large] = [1e4, 1e5].map((n) => measure(method, n));
  return [name, large.time / small.time, large.bytes / small.bytes, large.bytes / 8e5];
});
printTable(
  "One step in float64: 10⁵ variables against 10⁴",
  ["method", "time ratio", "memory ratio", "vectors held"],
  rows,
);
