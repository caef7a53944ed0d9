// The report on a box of inputs: the worst that a search finds, beside what can be proven.
import { log2Lower } from "../../number/real.js";
import type { Chart } from "../plot/types.js";
import { boundOver } from "./bound/subdivide.js";
import type { Measured } from "./measure.js";
import { sweepChart } from "./picture.js";
import type { Box } from "./search/box.js";
import { WorstCaseSearch } from "./search/search.js";
import { Tally } from "./search/tally.js";
import { namedInputs, type Subject } from "./subject.js";
import type { InputTrial } from "./trial.js";
import type { Inputs } from "./truth.js";
import type { VerifyOptions, VerifyResult } from "./types.js";
import { writeUlps } from "./ulps.js";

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
  if (!worst.ulps || !absolute.error) return { noBound: "the error is infinite at some input" };
  const found = {
    absolute: { point: absolute.point, log2Error: log2Lower(absolute.error) },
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
  const { record, worst, ...verdict } = tally.report(isWhole, sampled);
  const absolute = search.worstAbsolute;
  const worstAbsolute = absolute && {
    error: writeUlps(absolute.error, ABSOLUTE_DIGITS),
    inputs: namedInputs(subject, absolute.point),
  };
  return {
    ...verdict,
    record: {
      ...record,
      sweep: { ...record.sweep, ...(worstAbsolute && { worstAbsolute }) },
      ...(absolute && boundBeside(subject, box, worst, absolute, options)),
    },
    chart: (title) => sweepChart(title, subject.variables[0], tally.dots, worst),
  };
}
