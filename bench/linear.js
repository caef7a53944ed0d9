// Dense linear algebra at 100 digits against mpmath and PARI/GP, on the same matrices.
import { bigfloat } from "tendsto/field";
import { eigenvalues, matrixExponential, solveLinear, symmetricEigen } from "tendsto/linear";
import { seededRandom } from "tendsto/random";
import { bestTime, printTable } from "./support/measure.js";
import { mpmath, pari } from "./support/peers.js";

const DIGITS = 100;
const F = bigfloat(DIGITS);
const random = seededRandom();
/** A prime denominator fills every mantissa. */
const DENOMINATOR = 997;

const integers = (n) =>
  Array.from({ length: n }, () => Array.from({ length: n }, () => Math.floor(2000 * random()) - 1000));
const symmetric = (A) => A.map((row, i) => row.map((_, j) => A[Math.max(i, j)][Math.min(i, j)]));

// Each task ends in one number, which shows that all three programs solved the same problem.
const TASKS = [
  {
    name: "solve, 50×50",
    rows: integers(50),
    ours: (A) =>
      solveLinear(
        F,
        A,
        A.map(() => F.one),
      )[0],
    mpmath: "lu_solve(A, ones(A.rows, 1))[0]",
    pari: "matsolve(A, vectorv(#A, i, 1))[1]",
  },
  {
    name: "symmetric eigenvectors, 20×20",
    rows: symmetric(integers(20)),
    ours: (A) => symmetricEigen(F, A).values[0],
    mpmath: "eigsy(A)[0][0]",
    pari: "vecmin(qfjacobi(A)[1])",
  },
  {
    name: "general eigenvalues, 20×20",
    rows: integers(20),
    ours: (A) => eigenvalues(F, A)[0].re,
    mpmath: "min(z.real for z in eig(A, right=False))",
    pari: "vecmin(real(polroots(charpoly(A))))",
  },
  {
    name: "exponential, 20×20",
    rows: integers(20),
    ours: (A) => matrixExponential(F, A)[0][0],
    mpmath: "expm(A)[0, 0]",
  },
];

const pythonScript = ({ rows, mpmath: call }) => `
from mpmath import *
from time import perf_counter
mp.dps = ${DIGITS}
A = matrix(${JSON.stringify(rows)}) / ${DENOMINATOR}
best, end = inf, perf_counter() + 1
while best == inf or perf_counter() < end:
    start = perf_counter()
    value = ${call}
    best = min(best, perf_counter() - start)
print(1000 * best, nstr(value, ${DIGITS}))`;

const gpScript = ({ rows, pari: call }) => `
default(realprecision, ${DIGITS}); A = [${rows.map((row) => row.join(",")).join(";")}] * 1. / ${DENOMINATOR};
start = getwalltime(); count = 0; until(getwalltime() > start + 500, value = ${call}; count++);
print((getwalltime() - start) * 1. / count, " ", value)`;

const peers = [
  { peer: mpmath(), key: "mpmath", script: pythonScript },
  { peer: pari(), key: "pari", script: gpScript },
].filter(({ peer }) => peer);

const results = TASKS.map((task) => {
  const A = task.rows.map((row) => row.map((entry) => F.from(`${entry}/${DENOMINATOR}`)));
  const value = task.ours(A);
  const time = bestTime(() => task.ours(A), 1);
  const ratios = peers.map(({ peer, key, script }) => {
    const [theirs, text] = (task[key] && peer.run(script(task), 60)?.split(" ")) ?? [];
    if (text === undefined) return undefined;
    const digits = (F.log2Abs(value) - F.log2Abs(F.sub(value, F.from(text)))) * Math.log10(2);
    if (digits < DIGITS - 10)
      throw new Error(`${task.name}: ${peer.name} agrees to only ${digits.toFixed(0)} digits`);
    return Number(theirs) / time;
  });
  return [task.name, time, ...ratios];
});

printTable(
  `Linear algebra at ${DIGITS} digits: each peer's time over ours`,
  ["task", "ms", ...peers.map(({ peer }) => peer.name)],
  results,
);
