// A step of each first-order method at 10⁴ and at 10⁵ variables: linear cost gives ratios near 10.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { float64 as F } from "tendsto/field";
import {
  adaProxIterates,
  gradientDescentIterates,
  proximalMaps,
  scliDescentIterates,
  scliScheme,
} from "tendsto/optimize";
import { printTable } from "./support/measure.js";

setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc");
const prox = proximalMaps(F).nonnegative();

const METHODS = {
  "projected gradient": (gradient, x0) => gradientDescentIterates(F, gradient, x0, { step: 0.01, prox }),
  "heavy ball": (gradient, x0) =>
    scliDescentIterates(F, gradient, x0, scliScheme(F, { mu: 1, L: 50 }, "heavy-ball")),
  A3: (gradient, x0) => scliDescentIterates(F, gradient, x0, scliScheme(F, { mu: 1, L: 50 }, "a3")),
  Adam: (gradient, x0) => adaProxIterates(F, gradient, x0, { scheme: "adam", step: 0.01 }),
  "projected AMSGrad": (gradient, x0) => adaProxIterates(F, gradient, x0, { step: 0.01, prox }),
};

/** Bytes in typed arrays, which is where the vectors are. The second collection waits for the first one's sweep. */
function heldBytes() {
  collect();
  collect();
  return process.memoryUsage().arrayBuffers;
}

function start(method, n) {
  const gradient = (x) => x.map((entry, i) => (1 + (i % 50)) * (entry - ((i % 7) - 2)));
  return method(gradient, new Float64Array(n));
}

function advance(iterates, steps) {
  for (let k = 0; k < steps; k++) if (!iterates.next().value) throw new Error("the method broke down");
  return iterates;
}

/** Both sizes do the same work for each sample, so that both pay for collecting their garbage. */
function stepTime(method, n) {
  const before = process.cpuUsage();
  advance(start(method, n), 2e6 / n);
  const { user, system } = process.cpuUsage(before);
  return (user + system) / (2e6 / n);
}

function runBytes(method, n) {
  const before = heldBytes();
  const live = Array.from({ length: 1e6 / n }, () => advance(start(method, n), 4));
  return (heldBytes() - before) / live.length;
}

const SIZES = [1e4, 1e5];
const rows = Object.entries(METHODS).map(([name, method]) => {
  // The sizes take turns, so that neither has the compiler's warm-up to itself.
  const rounds = Array.from({ length: 5 }, () => SIZES.map((n) => stepTime(method, n)));
  const times = SIZES.map((_, k) => Math.min(...rounds.map((round) => round[k])));
  const bytes = SIZES.map((n) => runBytes(method, n));
  return [name, times[1] / times[0], bytes[1] / bytes[0], bytes[1] / (8 * SIZES[1])];
});
printTable(
  "One step in float64: 10⁵ variables against 10⁴",
  ["method", "CPU time ratio", "memory ratio", "vectors held"],
  rows,
);
