import { bigfloat, rational as Q } from "tendsto/field";
import { take } from "tendsto/iterate";
import {
  adjugate,
  applyMatrix,
  characteristicPolynomial,
  cholesky,
  determinant,
  jacobiRotation,
  linearIterates,
  lu,
  newtonSchulzIterates,
  normalEquations,
  partitionedInverse,
  powerIterates,
  quotientRelaxationIterates,
  scaleMatrix,
  schurComplement,
  solveIteratively,
  solveLinear,
  symmetricEigen,
  vectors,
} from "tendsto/linear";

const F = bigfloat(40);
const vector = (K, entries) => entries.map((entry) => K.from(entry));
const matrix = (K, rows) => rows.map((row) => vector(K, row));
const show = (x) => (Array.isArray(x) ? `(${x.map(show).join(", ")})` : Q.format(x));
const digits = (values) => values.map((x) => F.format(x, 20)).join(", ");
const hilbert = (n) =>
  Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => Q.from(`1/${i + j + 1}`)));

const ROWS = [
  [4, 1],
  [1, 3],
];
const [A, b] = [matrix(Q, ROWS), vector(Q, [1, 2])];
const iterate = (steps, options) => take(linearIterates(Q, A, b, options), steps + 1).at(-1);

/** The residual of a 3×3 system after one step from 0. */
function residualAfter(options) {
  const [B, c] = [
    matrix(Q, [
      [4, 1, 1],
      [1, 3, 1],
      [1, 1, 5],
    ]),
    vector(Q, [1, 2, 3]),
  ];
  return vectors(Q).sub(c, applyMatrix(Q, B, take(linearIterates(Q, B, c, options), 2)[1]));
}

/** (7 + √5)/2 and (7 − √5)/2. */
const [TOP, BOTTOM] = ["4.6180339887498948482", "2.3819660112501051518"];
const powers = (count, options) =>
  take(powerIterates(F, matrix(F, ROWS), vector(F, [1, 0]), options), count).at(-1);

export default [
  {
    name: "Gauss, complete pivoting",
    computed: () => show(solveLinear(Q, A, b, { pivoting: "complete" })),
    expected: "(1/11, 7/11)",
  },
  { name: "Crout, determinant", computed: () => show(lu(Q, hilbert(3)).determinant), expected: "1/2160" },
  {
    name: "Cholesky, determinant",
    computed: () => show(cholesky(Q, hilbert(3)).determinant),
    expected: "1/2160",
  },
  {
    // The entries of the inverse of the n×n Hilbert matrix sum to n².
    name: "Hilbert 30×30: Σx",
    computed: () => show(solveLinear(Q, hilbert(30), Array(30).fill(Q.one)).reduce(Q.add)),
    expected: "900",
  },
  {
    name: "Normal equations",
    computed: () => show(normalEquations(Q, A, b).matrix),
    expected: "((17, 7), (7, 10))",
  },
  { name: "Jacobi sweep", computed: () => show(iterate(1, { method: "jacobi" })), expected: "(1/4, 2/3)" },
  {
    name: "Gauss–Seidel sweep",
    computed: () => show(iterate(1, { method: "gauss-seidel" })),
    expected: "(1/4, 7/12)",
  },
  {
    name: "Jacobi, Seidel: definite A",
    computed() {
      const B = matrix(F, [
        [1, 0.9, 0.9],
        [0.9, 1, 0.9],
        [0.9, 0.9, 1],
      ]);
      const outcome = (method) => solveIteratively(F, B, vector(F, [1, 2, 3]), { method, digits: 6 });
      return `${outcome("jacobi").reason}, ${outcome("gauss-seidel").reason}`;
    },
    expected: "diverged, converged",
  },
  {
    name: "Point relaxation: r₃",
    computed: () => show(residualAfter({ method: "southwell" })[2]),
    expected: "0",
  },
  {
    name: "Block relaxation: r₁ + r₂",
    computed: () =>
      show(
        residualAfter({ method: "gauss-seidel", blocks: [[0, 1]] })
          .slice(0, 2)
          .reduce(Q.add),
      ),
    expected: "0",
  },
  {
    name: "Group relaxation: r₁, r₂",
    computed: () => show(residualAfter({ method: "gauss-seidel", groups: [[0, 1]] }).slice(0, 2)),
    expected: "(0, 0)",
  },
  {
    name: "Over-relaxation",
    computed: () => show(iterate(1, { method: "gauss-seidel", relaxation: Q.from("11/10") })),
    expected: "(11/40, 253/400)",
  },
  { name: "Gradient", computed: () => show(iterate(1, { method: "gradient" })), expected: "(1/4, 1/2)" },
  { name: "Conjugate gradients", computed: () => show(iterate(2)), expected: "(1/11, 7/11)" },
  {
    name: "Inverse by X(2I − AX)",
    computed: () =>
      show(
        take(
          newtonSchulzIterates(Q, A, {
            start: matrix(Q, [
              ["1/4", 0],
              [0, "1/4"],
            ]),
          }),
          2,
        )[1],
      ),
    expected: "((1/4, -1/16), (-1/16, 5/16))",
  },
  {
    name: "Cayley–Hamilton inverse",
    computed: () => show(scaleMatrix(Q, Q.div(Q.one, determinant(Q, A)), adjugate(Q, A))),
    expected: "((3/11, -1/11), (-1/11, 4/11))",
  },
  { name: "Schur complement", computed: () => show(schurComplement(Q, A, 1)[0][0]), expected: "11/3" },
  {
    name: "Partitioned inverse",
    computed: () => show(partitionedInverse(Q, A, 1)),
    expected: "((3/11, -1/11), (-1/11, 4/11))",
  },
  {
    name: "Characteristic polynomial",
    computed: () => show(characteristicPolynomial(Q, A, { method: "interpolation" })),
    expected: "(11, -7, 1)",
  },
  {
    name: "Power iteration",
    computed() {
      const [first, second] = take(powerIterates(Q, A, vector(Q, [1, 0])), 2);
      return `${show(first.image)}, ${show(second.value)}`;
    },
    expected: "(4, 1), 75/17",
  },
  {
    name: "Deflation",
    computed: () => digits([powers(3, { deflate: [powers(60).vector] }).value]),
    expected: BOTTOM,
  },
  {
    name: "Quotient relaxation",
    computed: () =>
      digits(take(quotientRelaxationIterates(F, matrix(F, ROWS), vector(F, [1, 1])), 12).at(-1).bounds),
    expected: `${TOP}, ${TOP}`,
  },
  {
    name: "Jacobi rotation",
    computed: () => digits(jacobiRotation(F, matrix(F, ROWS), 0, 1).map((row, i) => row[i])),
    expected: `${TOP}, ${BOTTOM}`,
  },
  {
    name: "Jacobi sweeps",
    computed: () => digits(symmetricEigen(F, matrix(F, ROWS), { method: "jacobi" }).values),
    expected: `${BOTTOM}, ${TOP}`,
  },
];
