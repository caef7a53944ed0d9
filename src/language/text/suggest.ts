import { nearestName } from "../../base/index.js";
import { excerpt } from "./error.js";
import { isCallable, type Vocabulary } from "./vocabulary.js";

/** Names from other languages for what no one function here does, where the nearest spelling would mislead. */
const HINTS: readonly (readonly [RegExp, string])[] = [
  [/^(rem|fmod)$/i, "write mod(a, b) for a remainder with the sign of b, or a - b*trunc(a/b)"],
  [/^(lg|ld|lb)$/i, "write log10(x) or log2(x)"],
  [/^log_?\d+$/i, "write log(x, base), or log2(x) or log10(x)"],
  [/^(deg|degrees?|rad|radians?)$/i, "angles are in radians: write 30*pi/180"],
  [/^(atan2|arctan2)$/i, "write atan(y/x), and add or subtract pi where x is negative"],
  [/^(int|quad|intnum)$/i, "write integral(f, x, a, b), or floor(x) for the integer part"],
  [/^(nsum|sumnum|suminf|summation)$/i, "write sum(f, k, a, b)"],
  [/^diff$/i, "write derivative(f, x, a)"],
  [/^(to|in|from|for|xor|then|else|true|false|nan|null|undefined)$/i, "it has no meaning in an expression"],
];

/** Longer names are no slip of the finger, and are not worth a search. */
const LONGEST_NAME = 24;

/** The message for a name that has no meaning, with the likeliest repair. */
export function describeUnknown(name: string, isCalled: boolean, known: Names): string {
  const hint = name.length > LONGEST_NAME ? undefined : repair(name, isCalled, known);
  return `unknown ${isCalled && name.length > 1 ? "function" : "name"} "${excerpt(name)}"${hint ? `; ${hint}` : ""}`;
}

interface Names {
  readonly vocabulary: Vocabulary;
  readonly variables: readonly string[];
}

function repair(name: string, isCalled: boolean, { vocabulary, variables }: Names): string | undefined {
  const likely = variables.find((variable) => variable.toLowerCase() === name.toLowerCase());
  if (likely) return `did you mean "${likely}"?`;
  const parts = separate(name, isCalled, { vocabulary, variables });
  if (parts) return `did you mean ${parts}?`;
  const known = HINTS.find(([pattern]) => pattern.test(name));
  if (known) return known[1];
  const meanings = [...vocabulary.meanings];
  const foreign = meanings.find(([, { foreignNames }]) =>
    foreignNames?.split(" ").includes(name.toLowerCase()),
  );
  const names = meanings.filter(([, meaning]) => !isCalled || isCallable(meaning)).map(([known]) => known);
  const spelling = foreign?.[0] ?? nearestName(name, [...variables, ...names]);
  if (spelling) return `did you mean "${spelling}"?`;
  if (/^[iIj]$/.test(name) && variables.length === 0)
    return "values are real, and there is no imaginary unit";
  if (isCalled && name.length > 1) return undefined;
  if (variables.length === 0) return `a variable needs a value, as in --at ${name}=1`;
  return `the ${variables.length > 1 ? "variables here are" : "variable here is"} ${excerpt(variables.join(", "))}`;
}

/** Two names run together: kpi, sinx, sqrt2, xsin(x). */
function separate(name: string, isCalled: boolean, { vocabulary, variables }: Names): string | undefined {
  const isValue = (part: string): boolean =>
    variables.includes(part) || vocabulary.meaningOf(part)?.kind === "constant";
  for (let cut = name.length - 1; cut > 0; cut--) {
    const [head, tail] = [name.slice(0, cut), name.slice(cut)];
    const isFactor = isValue(tail) || /^\d+$/.test(tail);
    if (!isCalled && vocabulary.meaningOf(head)?.kind === "function" && isFactor) return `${head}(${tail})`;
    if (!isValue(head)) continue;
    if (isFactor) return isValue(tail) ? `${head}*${tail}` : `${head}^${tail}`;
    if (isCalled && isCallable(vocabulary.meaningOf(tail))) return `${head}*${tail}(…)`;
  }
  return undefined;
}
