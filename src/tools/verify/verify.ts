import { badArgument, fail, requireInteger } from "../../base/index.js";
import { type Request, respond } from "../../engine/request.js";
import { parse } from "../../functions/table.js";
import { freeVariables } from "../../language/walk.js";
import type { Chart } from "../plot/types.js";
import { entriesOf, readDouble, readInput } from "./inputs.js";
import { measure, type Measurement, type Subject } from "./measure.js";
import { sweepChart } from "./picture.js";
import { FloatProgram } from "./run.js";
import { sweep, type SweepRange } from "./sweep.js";
import type { VerifyOptions, VerifyResult } from "./types.js";

const [DEFAULT_SAMPLES, MAX_SAMPLES] = [1000, 1_000_000];

/**
 * How wrong a double is, in units in the last place of the expression's true value. An error that a
 * claimed function throws passes through.
 */
export function verify(text: string, options: VerifyOptions = {}): VerifyResult {
  return verifyWithChart(text, options).result;
}

/** `verify`, and the picture of a sweep. */
export function verifyWithChart(
  text: string,
  options: VerifyOptions,
): { result: VerifyResult; chart?: () => Chart } {
  let chart: (() => Chart) | undefined;
  // Here `at` names doubles, so the request must not fill in their exact values.
  const shared = typeof options === "object" && options !== null ? { ...options, at: undefined } : options;
  const result: VerifyResult = respond(shared, (request): Measurement => {
    const { at = {}, maxUlps } = options;
    if (maxUlps !== undefined && !(typeof maxUlps === "number" && maxUlps >= 0))
      badArgument("maxUlps", maxUlps, "a number, not negative");
    const inputs = new Map(
      entriesOf("at", at).map(([name, x]) => [name, readInput(request, `the value of ${name}`, x)]),
    );
    const range = rangeOf(request, options);
    if (range && inputs.has(range.variable))
      fail("invalid", `${range.variable} has both a value and a range`);
    const subject = subjectOf(request, text, [...inputs.keys(), ...(range ? [range.variable] : [])], options);
    if (!range) return measure(subject, inputs, subject.compute(inputs));
    if (!freeVariables(subject.tree).includes(range.variable))
      fail("invalid", `the expression has no variable ${range.variable} to sweep`);
    const { report, samples } = sweep(subject, inputs, range);
    chart = () => sweepChart(`Error of ${text} in doubles`, range, samples);
    return report;
  });
  const limit = options?.maxUlps;
  if (limit === undefined || result.status === "invalid") return { result, chart };
  const isWhole = !(result.sweep && result.status === "partial");
  return { result: { ...result, passed: isWhole && Number(result.ulps) <= limit }, chart };
}

function subjectOf(
  request: Request,
  text: string,
  variables: string[],
  { claim, over }: VerifyOptions,
): Subject {
  if (typeof text !== "string") badArgument("the expression", text, "text");
  const tree = parse(text, { variables });
  if (claim === undefined) {
    const program = new FloatProgram(request.context.K.coarse.budget);
    return { request, tree, program, compute: (inputs) => program.run(tree, inputs) };
  }
  if (typeof claim !== "function") {
    if (over) fail("invalid", "one claimed number cannot be swept over a range");
    const claimed = readDouble(request, "the claim", claim);
    return { request, tree, compute: () => claimed };
  }
  return {
    request,
    tree,
    compute(inputs) {
      const value: unknown = claim(...inputs.values());
      return typeof value === "number"
        ? value
        : badArgument("the result of the claimed function", value, "a number");
    },
  };
}

function rangeOf(
  request: Request,
  { over, samples = DEFAULT_SAMPLES, seed = 0 }: VerifyOptions,
): SweepRange | undefined {
  if (over === undefined) return undefined;
  const entries = entriesOf("over", over);
  if (entries.length !== 1) fail("invalid", `a sweep takes one variable, not ${entries.length}`);
  const [[variable, ends]] = entries;
  if (!Array.isArray(ends) || ends.length !== 2)
    badArgument(`the range of ${variable}`, ends, "a pair of numbers");
  const [a, b] = ends.map((end) => readInput(request, `an end of the range of ${variable}`, end));
  requireInteger("samples", samples, 2, MAX_SAMPLES);
  requireInteger("seed", seed, 0, 2 ** 32);
  return { variable, from: Math.min(a, b), to: Math.max(a, b), samples, seed };
}
