// y′ = −y, y(0) = 1, to t = 1: Example 4.1.2 of the chapter "Extrapolation Methods".
import { rationalExtrapolation } from "tendsto/accelerate";
import { bigfloat, rational as Q } from "tendsto/field";
import { take } from "tendsto/iterate";
import { odeTableau, rungeKutta } from "tendsto/ode";
import { absolute, relative, same } from "./ode-figures.js";

const F = bigfloat(30);
const errorOf = ([y]) => F.toNumber(F.sub(F.exp(F.from(-1)), y));

function rows(G, method, count, options) {
  const stepper = rungeKutta(G, (t, [y]) => [G.neg(y)], method);
  return take(odeTableau(G, stepper, G.zero, [G.one], G.one, options), count);
}

const EULER_ERRORS = {
  0: [3.6788e-1, -1.3212e-1, 2.4129e-2, -2.2263e-3, 1.0452e-4],
  2: [5.1473e-2, -2.9321e-3, 9.7508e-5, -1.7864e-6, 1.7546e-8],
  4: [1.1805e-2, -1.5701e-4, 1.2449e-6, -5.5185e-9, 1.324e-11],
};
const TRAPEZOIDAL_ERRORS = {
  polynomial: [-1.0094e-3, 1.6791e-5, -1.7821e-7, 9.0544e-10],
  rational: [-1.9836e-3, 3.7935e-6, -2.5795e-8, 2.596e-11],
};

export const groups = {
  "Table 4.1.1: Euler's method under halving, entry R(q, i)"() {
    const exact = rows(Q, "euler", 4, { counts: "halving" });
    const entry = (q, i, expected) => same(`R(${q}, ${i})`, Q.format(exact[i + q][q][0]), expected);
    const table = rows(F, "euler", 9, { counts: "halving" });
    return [
      ...[0, 0.5, 0.3438, 0.3701, 0.3678].map((x, q) =>
        absolute(`R(${q}, 0)`, F.toNumber(table[q][q][0]), x, 1e-4),
      ),
      entry(1, 0, "1/2"),
      entry(1, 1, "49/128"),
      entry(2, 0, "11/32"),
      entry(3, 0, "97021/262144"),
      ...[0, 2, 4].flatMap((i) =>
        EULER_ERRORS[i].map((x, q) => relative(`error of R(${q}, ${i})`, errorOf(table[i + q][q]), x)),
      ),
      relative("error of R(8, 0)", errorOf(table[8][8]), 6.11516e-13),
      ...[1.8888e-1, -4.0194e-2, 5.099e-3, -3.6166e-4, 1.3883e-5].map((x, q) =>
        relative(`error of R(${q}, 4)/h^${q + 1}`, errorOf(table[4 + q][q]) * 16 ** (q + 1), x),
      ),
    ];
  },

  "The trapezoidal rule on 1, 2, 3, 4, 6 steps"() {
    const samples = rows(Q, "trapezoidal", 5, { spacing: 2 }).map(([[z]]) => Q.format(z));
    return [
      ...["1/3", "9/25", "125/343", "2401/6561", "1771561/4826809"].map((z, i) =>
        same(`sample ${i}`, samples[i], z),
      ),
      ...Object.entries(TRAPEZOIDAL_ERRORS).flatMap(([variant, errors]) => {
        const table = rows(F, "trapezoidal", 5, { spacing: 2, variant });
        return errors.map((x, k) => relative(`${variant}, q = ${k + 1}`, errorOf(table[k + 1][k + 1]), x));
      }),
    ];
  },

  "Rational extrapolation of (1 + 2h²)/(1 + 3h² + h⁴)"() {
    const samples = [1, 2, 3, 4].map((n) =>
      [`1/${n}`, `${n ** 4 + 2 * n * n}/${n ** 4 + 3 * n * n + 1}`].map(Q.from),
    );
    const entries = [...rationalExtrapolation(Q, samples, { spacing: 2 })];
    return ["3/5", "18/19", "117/118", "1"].map((z, q) => same(`R(${q}, 0)`, Q.format(entries[q]), z));
  },
};
