// What a complex function costs beside the real one, both on balls: npm run bench -- complex.
import { ball, complexBall } from "tendsto/field";
import { bestTime, printTable } from "./support/measure.js";

const NAMES = [
  "sqrt",
  "exp",
  "log",
  "sin",
  "cos",
  "tan",
  "sinh",
  "tanh",
  "asin",
  "acos",
  "atan",
  "asinh",
  "acosh",
  "atanh",
  "expm1",
  "log1p",
  "cosh",
  "cbrt",
];
const DIGITS = [50, 1000];

function milliseconds(operation, count) {
  return bestTime(() => {
    for (let i = 0; i < count; i++) operation();
  }, 0.6);
}

function ratioFor(name, digits) {
  const [F, C] = [ball(digits), complexBall(digits)];
  const [x, y] = [3, 5].map((n) => F.div(F.sqrt(F.from(n)), F.from(3)));
  const z = C.of(x, y);
  const real = name === "acosh" ? F.add(x, F.one) : x;
  const count = Math.ceil(500 / digits);
  return milliseconds(() => C[name](z), count) / milliseconds(() => F[name](real), count);
}

printTable(
  "Complex time over real time",
  ["function", ...DIGITS.map((digits) => `${digits} digits`)],
  NAMES.map((name) => [name, ...DIGITS.map((digits) => ratioFor(name, digits))]),
);
