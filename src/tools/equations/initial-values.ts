// Reads "y'' = -y; y(0) = 0; y'(0) = 1" as a system of the first order.
import { fail } from "../../base/index.js";
import { variable } from "../../language/build.js";
import { print } from "../../language/text/print.js";
import type { Tree } from "../../language/tree.js";
import { type Reader, refuseAt, equationsOf } from "./statements.js";

/** y′ = slopes(t, y) from y(t0) = start. */
export interface InitialValueProblem {
  /** The components as they were typed, primes included. */
  readonly labels: readonly string[];
  /** The variables of `slopes`: the time, and then the components. */
  readonly variables: readonly string[];
  readonly slopes: readonly Tree[];
  readonly t0: Tree;
  readonly start: readonly Tree[];
}

/** A name, its primes, and what follows in brackets. */
const LEFT_SIDE = /^(\s*)([\p{L}][\p{L}\p{N}_]*)('*)\s*(?:\((.*)\))?\s*$/u;

/** The language has no primes, so each becomes a character that a name may hold, and the columns stay. */
const withoutPrimes = (text: string): string => text.replaceAll("'", "_");

export function readInitialValues(text: string, time: string, read: Reader): InitialValueProblem {
  const equations = new Map<string, { order: number; right: string }>();
  const conditions = new Map<string, { left: string; at: Tree; right: string }>();
  for (const [left, right] of equationsOf(text.replace(/[′’]/g, "'").replaceAll("″", "''"))) {
    const [, , name, primes, at] = LEFT_SIDE.exec(left) ?? [];
    if (right === undefined || name === undefined || (at === undefined && primes === ""))
      refuseAt(left, "write an equation as y' = …, a start as y(0) = …, and a parameter as --at k=…");
    const isEquation = at === undefined || at.trim() === time;
    if (name === time) refuseAt(left, `${time} is the independent variable; name another with --variable`);
    if (isEquation ? equations.has(name) : conditions.has(name + primes))
      refuseAt(left, `${left.trim()} is given twice`);
    if (isEquation && primes === "") refuseAt(left, `an equation needs a derivative, as in ${name}' = …`);
    if (isEquation) equations.set(name, { order: primes.length, right });
    else
      conditions.set(name + primes, {
        left,
        right,
        at: read(at.padStart(left.indexOf("(") + 1 + at.length)),
      });
  }
  const labels = [...equations].flatMap(([name, { order }]) =>
    Array.from({ length: order }, (_, k) => name + "'".repeat(k)),
  );
  const variables = [time, ...labels.map(withoutPrimes)];
  if (new Set(variables).size < variables.length)
    fail("invalid", "a name that ends in _ is taken for a derivative here");
  for (const [label, { left }] of conditions)
    if (!labels.includes(label))
      refuseAt(left, `${label} needs no start: the unknowns are ${labels.join(", ") || "none"}`);
  const given = labels.map(
    (label) => conditions.get(label) ?? fail("invalid", `${label} needs a start, as in ${label}(0) = 1`),
  );
  const elsewhere = given.find(({ at }) => print(at) !== print(given[0].at));
  if (elsewhere) refuseAt(elsewhere.left, "all starts must be at one time");
  const slopes = [...equations].flatMap(([name, { order, right }]) => [
    ...Array.from({ length: order - 1 }, (_, k) => variable(name + "_".repeat(k + 1))),
    read(withoutArguments(withoutPrimes(right), variables), variables),
  ]);
  return { labels, variables, slopes, t0: given[0].at, start: given.map(({ right }) => read(right)) };
}

/** y(t) as y. The language would read it, and y(t − 1) too, as a product. */
function withoutArguments(side: string, [time, ...unknowns]: readonly string[]): string {
  const calls = /(\p{L}[\p{L}\p{N}_]*)\((?:\s*(\p{L}[\p{L}\p{N}_]*)\s*\))?/gu;
  return side.replace(calls, (whole, name: string, argument: string | undefined, index: number) => {
    if (!unknowns.includes(name)) return whole;
    if (argument === time) return name.padEnd(whole.length);
    return refuseAt(
      " ".repeat(index) + whole,
      "write * for a product; an unknown cannot be taken at another time",
    );
  });
}
