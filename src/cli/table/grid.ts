// The points of a table, from the ranges and lists of --at.
import { fail } from "../../base/index.js";
import { evaluate } from "../../engine/evaluate.js";
import type { Options, Result } from "../../engine/result.js";
import { writeLiteral } from "../../language/text/literal.js";
import { grouped } from "../../language/pasted/cursor.js";
import {
  addRatios,
  int,
  multiplyRatios,
  negateRatio,
  printRatio,
  type Ratio,
  readNumeral,
} from "../../number/ratio.js";
import { addEntries, type Assignments } from "../arguments.js";

const RANGE = /^(.*?\S)\s*\.\.(?!\.)\s*([^:]+?)\s*(?::\s*(.+))?$/s;
const MAX_STEPS = 10n ** 9n;

export function isAxis(value: string): boolean {
  return addEntries(value).length > 1 || RANGE.test(value);
}

/** Evaluates a text with just those values that it leads to, since the others may not be known yet. */
export function evaluateAt(text: string, at: Assignments, options: Options): Result {
  const needed = new Map([["", text]]);
  for (const source of needed.values())
    for (const name of source.match(/[\p{L}_][\p{L}\d_]*/gu) ?? [])
      if (Object.hasOwn(at, name)) needed.set(name, at[name]);
  needed.delete("");
  const { definitions, timeout } = options;
  return evaluate(text, { definitions, timeout, digits: 17, at: Object.fromEntries(needed) });
}

function shown(x: Ratio): string {
  const literal = writeLiteral(x.num < 0n ? negateRatio(x) : x);
  return literal === undefined ? printRatio(x) : (x.num < 0n ? "-" : "") + literal;
}

/** The exact values from `first` on that do not pass `last`, as text. */
function* steps(
  name: string,
  [first, last, step = "1"]: readonly string[],
  at: Assignments,
  options: Options,
): Generator<string> {
  function fractionOf(text: string): Ratio | undefined {
    const { status, fraction, reason, im } = evaluateAt(text, at, options);
    if (reason || im) fail("invalid", `in the range of ${name}: ${reason ?? `${text} is not real`}`);
    return status === "exact" ? readNumeral(fraction as string) : undefined;
  }
  const [start, , stride] = [first, last, step].map(fractionOf);
  if (stride?.num === 0n) fail("invalid", `the range of ${name} has a step of 0`);
  const count = fractionOf(`floor(((${last}) - (${first}))/(${step}))`)?.num ?? MAX_STEPS;
  if (count >= MAX_STEPS)
    fail("invalid", `the range of ${name} must have a known number of steps, below 10^9`);
  for (let j = 0n; j <= count; j++) {
    const way = j === 1n ? step : `${j}*${/^[\w./*^]+$/.test(step) ? step : grouped(step)}`;
    if (start && stride) yield shown(addRatios(start, multiplyRatios(int(j), stride)));
    else yield j === 0n ? first : start?.num === 0n ? way : `${first} + ${way}`;
  }
}

/** The names that take several values. */
export function axesOf(at: Assignments): string[] {
  return Object.keys(at).filter((name) => isAxis(at[name]));
}

/** Each point, with the last axis running fastest. A range may use the axes before it. */
export function* pointsOf(at: Assignments, options: Options): Generator<Assignments> {
  const axes = axesOf(at);
  function* from(index: number, known: Assignments): Generator<Assignments> {
    const name = axes.at(index);
    if (name === undefined) return yield { ...at, ...known };
    for (const entry of addEntries(at[name])) {
      if (!entry) fail("invalid", `the list of ${name} has an empty entry`);
      const range = RANGE.exec(entry)?.slice(1);
      for (const value of range ? steps(name, range, known, options) : [entry])
        yield* from(index + 1, { ...known, [name]: value });
    }
  }
  yield* from(0, Object.fromEntries(Object.entries(at).filter(([name]) => !axes.includes(name))));
}
