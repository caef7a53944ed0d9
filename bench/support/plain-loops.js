// Generic algorithms in float64, each beside the same loop written on plain numbers. Both give one number.
import { aitken } from "tendsto/accelerate";
import { float64 as F } from "tendsto/field";
import { partialSums } from "tendsto/iterate";
import { solveLinear } from "tendsto/linear";
import { rungeKutta } from "tendsto/ode";
import { evaluatePolynomial, multiplyPolynomials } from "tendsto/polynomial";

const tabulate = (length, f) => Array.from({ length }, (_, i) => f(i));
const terms = tabulate(100_000, (k) => (-1) ** k / (k + 1));
const sums = [...partialSums(F, terms)];
const polynomial = terms.slice(0, 500);
const points = tabulate(200, (i) => i / 200);
const matrix = tabulate(120, (i) => tabulate(120, (j) => Math.sin((i + 1) * (j + 2) + i * i)));
const rightSide = terms.slice(0, 120);

function total(values) {
  let sum = 0;
  for (const value of values) sum += value;
  return sum;
}

function horner(p, x) {
  let value = 0;
  for (let k = p.length - 1; k >= 0; k--) value = value * x + p[k];
  return value;
}

function product(p, q) {
  const result = tabulate(p.length + q.length - 1, () => 0);
  for (let i = 0; i < p.length; i++) for (let j = 0; j < q.length; j++) result[i + j] += p[i] * q[j];
  return result;
}

function* deltaSquared(s) {
  for (let n = 2; n < s.length; n++) {
    const step = s[n] - s[n - 1];
    yield s[n] - step * (step / (step - (s[n - 1] - s[n - 2])));
  }
}

function eliminate(A, b) {
  const n = b.length;
  const rows = A.map((row, i) => [...row, b[i]]);
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i;
    [rows[k], rows[best]] = [rows[best], rows[k]];
    for (let i = k + 1; i < n; i++) {
      const [row, pivot] = [rows[i], rows[k]];
      const factor = row[k] / pivot[k];
      for (let j = k + 1; j <= n; j++) row[j] -= factor * pivot[j];
    }
  }
  const x = rows.map((row) => row[n]);
  for (let i = n - 1; i >= 0; i--) {
    for (let j = i + 1; j < n; j++) x[i] -= rows[i][j] * x[j];
    x[i] /= rows[i][i];
  }
  return x;
}

/** Lorenz's ring of 40 variables, from 1996. */
const ring = (_, y) => y.map((v, i) => (y[(i + 1) % 40] - y[(i + 38) % 40]) * y[(i + 39) % 40] - v + 8);

function classicalStep(t, y, h) {
  const slope = (share, k) =>
    ring(
      t + share * h,
      y.map((v, i) => v + share * h * k[i]),
    );
  const k1 = ring(t, y);
  const k2 = slope(0.5, k1);
  const k3 = slope(0.5, k2);
  const k4 = slope(1, k3);
  return y.map((v, i) => v + (h / 6) * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]));
}

function march(step) {
  let y = terms.slice(0, 40);
  for (let n = 0; n < 1000; n++) y = step(n / 1000, y, 1 / 1000);
  return y[0];
}

export const LOOPS = {
  "Horner's rule, degree 499": [
    () => total(points.map((x) => evaluatePolynomial(F, polynomial, x))),
    () => total(points.map((x) => horner(polynomial, x))),
  ],
  "Product of polynomials, degree 499": [
    () => multiplyPolynomials(F, polynomial, polynomial)[499],
    () => product(polynomial, polynomial)[499],
  ],
  "Aitken's Δ², 100,000 values": [() => total(aitken(F, sums)), () => total(deltaSquared(sums))],
  "Linear system, 120 unknowns": [
    () => solveLinear(F, matrix, rightSide)[0],
    () => eliminate(matrix, rightSide)[0],
  ],
  "Runge–Kutta, 40 equations": [() => march(rungeKutta(F, ring)), () => march(classicalStep)],
};
