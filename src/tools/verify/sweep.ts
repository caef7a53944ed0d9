// The report on a box of inputs: the worst that a search finds, beside what can be proven.
import { boundOver } from "./bound/subdivide.js";
import type { Chart } from "../plot/types.js";
import type { Measured } from "./measure.js";
import { sweepChart } from "./picture.js";
import type { Box } from "./search/box.js";
import { WorstCaseSearch } from "./search/search.js";
import { absoluteError, log2AbsoluteError, Tally } from "./search/tally.js";
import { namedInputs, type Subject } from "./subject.js";
import type { Inputs } from "./truth.js";
import type { VerifyOptions, VerifyResult } from "./types.js";
import { writeUlps } from "./ulps.js";
import { log2Lower } from "../../number/real.js";
import type { InputTrial } from "./trial.js";

export interface Swept extends Measured {
  chart?(title: string): Chart;
}

const ABSOLUTE_DIGITS = 6;

function boundBeside(
  subject: Subject,
  box: Box,
  worst: InputTrial,
  absolute: InputTrial,
  options: VerifyOptions,
): Pick<VerifyResult, "bound" | "noBound"> {
  const error = absoluteError(absolute);
  if (!worst.ulps || (!error && log2AbsoluteError(absolute) > 0))
    return { noBound: "the error is infinite at some input" };
  const found = {
    absolute: { point: absolute.point, log2Error: error ? log2Lower(error) : -Infinity },
    ulps: { point: worst.point, log2Error: log2Lower(worst.ulps) },
  };
  return boundOver(subject, box, found, options);
}

export function sweep(
  subject: Subject,
  box: Box,
  options: VerifyOptions,
  examples?: readonly Inputs[],
): Swept {
  const { samples, seed = 0, boxes, onSample } = options;
  const seeksAbsolute = !subject.claim && subject.isOwnTruth && boxes !== 0;
  const tally = new Tally(subject, onSample);
  const search = new WorstCaseSearch(subject, { box, samples, seed, examples, seeksAbsolute }, tally);
  search.run();
  const isWhole = search.isExhaustive && !tally.isOutOfTime;
  const sampled = [
    ...(isWhole ? [] : [`this is the worst of ${tally.measured} inputs tried; others may be worse`]),
    ...(tally.isOutOfTime ? ["the timeout cut the search short"] : []),
  ];
  const { record, isPastLimit, worst } = tally.report(isWhole, sampled);
  const absolute = search.worstAbsolute;
  const error = absolute && absoluteError(absolute);
  const worstAbsolute = error && {
    error: writeUlps(error, ABSOLUTE_DIGITS),
    inputs: namedInputs(subject, absolute.point),
  };
  return {
    record: {
      ...record,
      sweep: { ...record.sweep, ...(worstAbsolute && { worstAbsolute }) },
      ...(absolute && boundBeside(subject, box, worst, absolute, options)),
    },
    isPastLimit,
    format: subject.format,
    chart: (title) => sweepChart(title, subject.variables[0], tally.dots, worst),
  };
}
