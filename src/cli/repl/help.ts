import { FUNCTIONS, VOCABULARY } from "../../functions/table.js";
import { variable } from "../../language/build.js";
import { print } from "../../language/text/print.js";
import type { BinderName } from "../../language/tree.js";

export const OVERVIEW = `f(x) = x^2           define a value or a function; a(0) = 1 starts a recurrence
f(2) + ans           evaluate; ans is the formula of the last answer
f(x) --at x=1..5     any flag of eval may follow
digits = 50          also timeout, threads, complex (true or false) and from (latex, mathematica, sympy or auto)
identify ans         also expand, verify, extrapolate FILE, batch FILE, run FILE and latex
help zeta            a function or a command; Tab completes names
definitions, clear   list or forget the definitions
quit                 or Ctrl-D; Ctrl-C stops an evaluation`;

const BINDERS: Readonly<Partial<Record<BinderName, string>>> = {
  sum: "The sum over the integers from a to b",
  product: "The product over the integers from a to b",
  integral: "The improper integral, along straight segments",
  limit: "The limit: two-sided, or from above (1) or below (-1)",
  seqlimit: "The limit as the integer n grows",
  derivative: "The first derivative at a, or that of the order given",
  root: "A zero of f between a and b, or near a",
  pvintegral: "Cauchy's principal value",
  residue: "The residue of f at a",
  invlaplace: "The inverse Laplace transform at t",
  primesum: "The sum over the primes from a to b",
  primeproduct: "The product over the primes from a to b",
  contfrac: "a/(b + a/(b + …)), with k from m to n",
  borelsum: "The Borel sum from k = m",
};

/** What a built-in name means. */
export function describeName(word: string): string | undefined {
  const meaning = VOCABULARY.meaningOf(word);
  if (!meaning) return undefined;
  const { name, parameters, kind, readAs, aliases } = meaning;
  const usage = parameters ? `${name}(${parameters})` : name;
  const also = aliases ? `\nAlso written ${aliases.split(" ").join(", ")}` : "";
  if (kind === "keyword") return `${name}: a word of conditions, as in if(x > 0 and not x == 1, a, b)`;
  if (name === "inf") return `${usage}: a bound, or the point of a limit${also}`;
  if (readAs) return `${usage}: ${print(readAs(...(parameters.match(/\w+/g) ?? []).map(variable)))}${also}`;
  return `${usage}: ${BINDERS[name as BinderName] ?? FUNCTIONS.get(name).definition}${also}`;
}
