// Polynomial roots at 100 digits against mpmath and PARI/GP, and the calls of f that findRoot needs.
import { bigfloat } from "tendsto/field";
import { findRoot, polynomialRoots } from "tendsto/roots";
import { wilkinson } from "../examples/support/roots.js";
import { bestTime, printTable } from "./support/measure.js";
import { mpmath, pari } from "./support/peers.js";

const DIGITS = 100;
const F = bigfloat(DIGITS);
const scattered = (degree) =>
  Array.from({ length: degree + 1 }, (_, k) => F.from(((37 * k * k + 11) % 199) - 99));
const POLYNOMIALS = {
  "Wilkinson, degree 20": wilkinson(F, 20),
  "Scattered integers, degree 10": scattered(10),
  "Scattered integers, degree 50": scattered(50),
};

/** The least of a few runs, with the fewest extra bits, from a doubling list, at which it converges. */
const inMpmath = (descending) => `
import time, mpmath
mpmath.mp.dps = ${DIGITS}
def run(extra):
    start = time.perf_counter()
    mpmath.polyroots([${descending}], maxsteps=200, extraprec=extra)
    return 1000 * (time.perf_counter() - start)
for extra in (10, 20, 40, 80, 160, 320):
    try:
        print(min(run(extra) for _ in range(3)))
        break
    except mpmath.libmp.NoConvergence:
        pass`;

const inPari = (descending) =>
  `default(realprecision, ${DIGITS}); p = Pol([${descending}]); t = getwalltime(); for(i = 1, 50, polroots(p)); printf("%.4f", (getwalltime() - t) / 50)`;

const peers = [
  [mpmath(), inMpmath],
  [pari(), inPari],
];
printTable(
  `All roots to ${DIGITS} digits: each peer's time over ours`,
  ["polynomial", "ours, ms", "mpmath", "PARI/GP"],
  Object.entries(POLYNOMIALS).map(([name, p]) => {
    if (polynomialRoots(F, p).reason !== "converged") throw new Error(`${name} did not converge`);
    const ours = bestTime(() => polynomialRoots(F, p), 1.5);
    const descending = p.map((c) => F.toRatio(c).num).reverse();
    return [
      name,
      ours,
      ...peers.map(([peer, script]) => Number(peer?.run(script(descending))) / ours || undefined),
    ];
  }),
);

const EQUATIONS = {
  "cos x − x on [0, 1]": [(x) => F.sub(F.cos(x), x), 0, 1],
  "x²⁰ − 2 on [0, 5]": [(x) => F.sub(F.pow(x, F.from(20)), F.from(2)), 0, 5],
  "(x − 1)³ on [0, 3.3]": [(x) => F.pow(F.sub(x, F.one), F.from(3)), 0, 3.3],
};
printTable(
  "findRoot: calls of f, and their ratio to those of bisection",
  ["equation", "calls", "ratio"],
  Object.entries(EQUATIONS).map(([name, [f, a, b]]) => {
    const { evaluations, log10Error } = findRoot(F, f, F.from(a), F.from(b));
    return [name, evaluations, evaluations / (2 + Math.log2(b - a) - log10Error * Math.log2(10))];
  }),
);
