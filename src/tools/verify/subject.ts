import type { Request } from "../../engine/request.js";
import { expandNumeral, readNumeral } from "../../number/ratio.js";
import type { Real } from "../../number/real.js";
import type { Format } from "./formats.js";
import { writeDecimal, writeHexadecimal } from "./notation.js";
import type { Program } from "./program/code.js";
import { floatMachine } from "./program/floats.js";
import { Meter } from "./program/meter.js";
import { Runner } from "./program/run.js";
import { type FormulaSource, type Inputs, TrueValues } from "./truth.js";
import type { VerifyOptions } from "./types.js";

/** A function, and the floats that are to be measured against it. */
export interface Subject {
  readonly request: Request;
  /** That of the result. */
  readonly format: Format;
  readonly variables: readonly string[];
  /** What `run` runs, and a search aims by. */
  readonly program: Program;
  /** Whether that program, with no rounding, is the truth. */
  readonly isOwnTruth: boolean;
  readonly truth: TrueValues;
  /** The user's own result. Without it, the program is run. */
  readonly claim?: (point: Inputs) => number;
  run(point: Inputs): number;
  /** That of `run`. */
  readonly meter: Meter;
  /** A test that an input must pass, in exact arithmetic. */
  readonly precondition?: Program;
  /** The most ulps allowed. */
  readonly limit?: Real;
  write(x: number): string;
}

type Parts = Pick<Subject, "format" | "variables" | "program" | "claim" | "precondition"> & {
  readonly formula?: FormulaSource;
  readonly otherTruth?: Program;
};

export function subjectOf(
  request: Request,
  { formula, otherTruth, ...parts }: Parts,
  { maxUlps, hex }: VerifyOptions,
): Subject {
  const { context } = request;
  const runner = new Runner(parts.program, floatMachine(context), new Meter(context.K.coarse.budget));
  const isLimited = maxUlps !== undefined && maxUlps < Infinity;
  return {
    ...parts,
    request,
    truth: new TrueValues(request, otherTruth ?? parts.program, formula),
    isOwnTruth: !otherTruth,
    // The result is in a format that fits in doubles.
    run: (point) => runner.run(point) as number,
    meter: runner.meter,
    // As it prints: an error of 0.3 ulps is within 0.3, which the double is not.
    ...(isLimited && { limit: expandNumeral(readNumeral(String(maxUlps))) }),
    write: hex ? writeHexadecimal : writeDecimal,
  };
}

export function namedInputs({ variables, write }: Subject, point: Inputs): Record<string, string> {
  return Object.fromEntries(variables.map((name, i) => [name, write(point[i])]));
}

/** As "x = 1, y = 2". */
export function describeInputs(inputs: Readonly<Record<string, string>>): string {
  return Object.entries(inputs)
    .map(([name, x]) => `${name} = ${x}`)
    .join(", ");
}
