// The Lorenz system from (1, 1, 1) to t = 10 at 50 digits, against mpmath's Taylor method. Times are CPU times.
import { bigfloat } from "tendsto/field";
import { solveOde } from "tendsto/ode";
import { lorenz, LORENZ_AT_10 } from "../examples/support/ode-problems.js";
import { printTable } from "./support/measure.js";
import { mpmath } from "./support/peers.js";

const DIGITS = 50;
const F = bigfloat(DIGITS + 14);

function correctDigits(state) {
  const errors = LORENZ_AT_10.map(F.from).map((truth, i) => F.log2Abs(F.div(F.sub(state[i], truth), truth)));
  return -Math.max(...errors) * Math.log10(2);
}

const { f, y0, t1 } = lorenz(F);
const before = process.cpuUsage();
const solution = solveOde(F, f, F.zero, y0, t1, { digits: DIGITS });
const { user, system } = process.cpuUsage(before);
if (solution.reason !== "converged") throw new Error(`solveOde ended with ${solution.reason}`);
const seconds = (user + system) / 1e6;
const rows = [["solveOde, with its error estimate", correctDigits(solution.value), seconds, 1]];

const peer = mpmath();
const printed = peer?.run(`
import time
from mpmath import mp, mpf, odefun
mp.dps = ${DIGITS}
beta = mpf(8) / 3
start = time.process_time()
y = odefun(lambda t, u: [10 * (u[1] - u[0]), u[0] * (28 - u[2]) - u[1], u[0] * u[1] - beta * u[2]], 0, [mpf(1)] * 3)(10)
print(time.process_time() - start, *(mp.nstr(x, ${DIGITS + 5}) for x in y))`);
if (printed) {
  const [theirs, ...state] = printed.split(" ");
  rows.push([
    `odefun, mpmath ${peer.version}`,
    correctDigits(state.map(F.from)),
    Number(theirs),
    theirs / seconds,
  ]);
}
printTable(`Lorenz to t = 10 at ${DIGITS} digits`, ["solver", "correct digits", "seconds", "ratio"], rows);
