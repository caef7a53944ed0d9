// How many vectors each extrapolator holds while it cycles, beside the count that its authors state.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { float64 } from "tendsto/field";
import { cycleIterates } from "tendsto/vector";
import { printTable } from "./support/measure.js";

setFlagsFromString("--expose-gc");
setFlagsFromString("--no-concurrent-array-buffer-sweeping");
const collectGarbage = runInNewContext("gc");

const DIMENSION = 20_000;
const ORDERS = [4, 12];
const STATED = { mpe: 1, rre: 1, mmpe: 1, sea: 2, vea: 2, tea: 3, tea2: 2, stea: 2, stea2: 1, j: 2 };
const rates = new Float64Array(DIMENSION).map((_, i) => Math.cos(i + 1));

function liveVectors() {
  collectGarbage();
  return process.memoryUsage().arrayBuffers / (8 * DIMENSION);
}

/** The most vectors alive at any call of the map in one cycle, the map's own argument included. */
function held(method, order) {
  const x0 = new Float64Array(DIMENSION);
  const before = liveVectors();
  let most = 0;
  const map = (x) => {
    most = Math.max(most, liveVectors() - before);
    return x.map((entry, i) => rates[i] * entry + 1);
  };
  const cycles = cycleIterates(float64, map, x0, { method, order });
  cycles.next();
  cycles.next();
  return Math.round(most);
}

printTable(
  `Vectors held in dimension ${DIMENSION}`,
  ["method", ...ORDERS.map((order) => `order ${order}`), "for each order", "stated"],
  Object.entries(STATED).map(([method, stated]) => {
    const [low, high] = ORDERS.map((order) => held(method, order));
    return [method, low, high, (high - low) / (ORDERS[1] - ORDERS[0]), stated];
  }),
);
