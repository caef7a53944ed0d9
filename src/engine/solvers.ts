import { fail } from "../base/index.js";
import type { BinderName } from "../language/tree.js";
import { solveBorelSum } from "./borel/solve.js";
import type { Solver } from "./core/context.js";
import { solveDerivative } from "./derivative/solve.js";
import { withDerivativesWrittenOut } from "./derivative/written-out.js";
import { solveContinuedFraction } from "./fraction/solve.js";
import { solvePrincipalValue } from "./integral/principal.js";
import { solveIntegral } from "./integral/solve.js";
import { solveLimit, solveSequenceLimit } from "./limit.js";
import { asOverPrimes, solveOverPrimes } from "./primes/solve.js";
import { withRecurrencesChecked } from "./recurrence/integrand.js";
import { withRecurrences } from "./recurrence/solve.js";
import { solveRecurrence } from "./recurrence/terms.js";
import { solveNearestRoot } from "./root/nearest.js";
import { solveRoot } from "./root/solve.js";
import { solveSumOrProduct } from "./sum/solve.js";
import { unfolded } from "./unfold.js";

const solveSeries: Solver = (context, node) => {
  const overPrimes = asOverPrimes(node);
  return overPrimes ? solveOverPrimes(context, overPrimes) : solveSumOrProduct(context, node);
};

const SOLVERS: Readonly<Partial<Record<BinderName, Solver>>> = {
  sum: withRecurrences(solveSeries),
  product: withRecurrences(solveSeries),
  limit: solveLimit,
  seqlimit: withRecurrences(solveSequenceLimit),
  integral: withRecurrencesChecked(solveIntegral),
  pvintegral: withRecurrencesChecked(solvePrincipalValue),
  derivative: solveDerivative,
  primesum: solveOverPrimes,
  primeproduct: solveOverPrimes,
  contfrac: solveContinuedFraction,
  borelsum: solveBorelSum,
  root: (context, node) => (node.args.length === 1 ? solveNearestRoot : solveRoot)(context, node),
  recurrence: solveRecurrence,
};

const solveAsWritten = withDerivativesWrittenOut((context, node) =>
  (SOLVERS[node.name] ?? fail("unsupported", `${node.name} cannot be evaluated here`))(context, node),
);

export const solveBinder: Solver = (context, node) => solveAsWritten(context, unfolded(context, node));
