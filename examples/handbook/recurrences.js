import {
  casoratian,
  inverseZTransform,
  isLyapunovStable,
  isSchurStable,
  recurrenceModes,
  recurrenceTerms,
  sampledLaplace,
  transitionMatrix,
  variationOfConstants,
  zTransform,
} from "tendsto/differences";
import { complex, float64, rational as Q } from "tendsto/field";
import { take } from "tendsto/iterate";
import { companionMatrix } from "tendsto/polynomial";
import { fractions, listed } from "../support/roots.js";

const powersOf = (base) => (k) => Q.from(base ** k);
const fibonacci = fractions(-1, -1, 1);
const stable = fractions("1/2", -1, 1);

export default [
  {
    name: "Casoratian of 2ᵏ, 3ᵏ",
    computed: () =>
      listed(
        Q,
        [0, 1, 2].map((k) => casoratian(Q, [2, 3].map(powersOf), k)),
      ),
    expected: "1, 6, 36",
  },
  {
    name: "Variation of constants",
    computed: () =>
      listed(
        Q,
        take(
          variationOfConstants(Q, [powersOf(2)], () => Q.one),
          6,
        ),
      ),
    expected: "0, 1, 3, 7, 15, 31",
  },
  {
    name: "The same, term by term",
    computed: () =>
      listed(Q, take(recurrenceTerms(Q, fractions(-2, 1), [Q.zero], { forcing: () => Q.one }), 6)),
    expected: "0, 1, 3, 7, 15, 31",
  },
  {
    name: "Double root: k·3ᵏ",
    computed: () =>
      recurrenceModes(Q, fractions(9, -6, 1), fractions(0, 3))
        .map(({ root, amplitude }) => `${complex(Q).format(root)}: ${listed(complex(Q), amplitude)}`)
        .join("; "),
    expected: "(3, 0): (0, 0), (1, 0)",
  },
  {
    name: "z-transform of Fibonacci",
    computed: () => listed(Q, Object.values(zTransform(Q, fibonacci, fractions(0, 1)))),
    expected: "[0, 1], [-1, -1, 1]",
  },
  {
    name: "Inverse z-transform",
    computed: () =>
      listed(Q, take(inverseZTransform(Q, { numerator: fractions(0, 1), denominator: fibonacci }), 9)),
    expected: "0, 1, 1, 2, 3, 5, 8, 13, 21",
  },
  {
    // Σ F(k)/10ᵏ = 10/89.
    name: "Sampled Laplace transform",
    computed: () =>
      float64.format(
        sampledLaplace(float64, zTransform(float64, [-1, -1, 1], [0, 1]), 0.5, Math.log(100)),
        10,
      ),
    expected: "0.1123595506",
  },
  {
    name: "State matrix",
    computed: () => listed(Q, transitionMatrix(Q, [fractions(1, 1), fractions(1, 0)], 10)),
    expected: "[89, 55], [55, 34]",
  },
  {
    name: "Schur–Cohn",
    computed: () => [stable, fibonacci].map((p) => isSchurStable(Q, p)).join(", "),
    expected: "true, false",
  },
  {
    name: "Lyapunov",
    computed: () => [stable, fibonacci].map((p) => isLyapunovStable(Q, companionMatrix(Q, p))).join(", "),
    expected: "true, false",
  },
];
