import { BITS_PER_DIGIT, fail, log2Sum } from "../../base/index.js";
import { figuresOf, sureDigits } from "../../engine/report.js";
import { respond } from "../../engine/request.js";
import { Arithmetic } from "../../number/arithmetic.js";
import { around } from "../../number/ball.js";
import { errorTerm } from "../../number/real.js";
import type { Chart } from "../plot/types.js";
import { bestEstimate } from "./choose.js";
import { type GridStudy, gridStudy, isGridStudy, untested } from "./grid.js";
import { givenLadder } from "./hypotheses.js";
import { tableChart } from "./picture.js";
import { sequenceOf } from "./sequence.js";
import { broadOrder, orderThrough, oscillates } from "./trend.js";
import type { ExtrapolateOptions, ExtrapolateResult, Study, TableEstimate, TableInput } from "./types.js";

type Findings = Omit<ExtrapolateResult, "seconds">;

/** `value` goes on for this many digits past its error. */
const SPARE_DIGITS = 4;
/** Orders from neighbouring rows agree if they differ by less than this share. */
const ORDER_TOLERANCE = 0.3;
/** Up to this many rows, a grid study may stand on its three finest alone. */
const FEW_ROWS = 4;

/**
 * The limit of a table, to the accuracy that its digits allow. The status is `estimated` at best: it
 * assumes that the behaviour seen in the table goes on.
 */
export function extrapolate(table: TableInput, options: ExtrapolateOptions = {}): ExtrapolateResult {
  return extrapolateWithChart(table, options).result;
}

/** `extrapolate`, and a picture of any table that could be read. */
export function extrapolateWithChart(
  table: TableInput,
  options: ExtrapolateOptions,
): { result: ExtrapolateResult; chart?: () => Chart } {
  let chart: (() => Chart) | undefined;
  const result = respond(options, ({ context }): Findings => {
    let check = (): void => context.K.coarse.budget.check();
    const s = sequenceOf(table, options, () => check());
    const study = isGridStudy(s) ? gridStudy(s) : undefined;
    const estimate = limitOf(s, study, options);
    check = () => undefined;
    chart = () => tableChart(s, estimate);
    return estimate ? findings(s, estimate, study) : { status: "unknown", reason: whyNot(s), rows: s.length };
  });
  return { result, chart };
}

function agree(order: number | undefined, other: number | undefined): boolean {
  return order !== undefined && other !== undefined && Math.abs(order - other) < ORDER_TOLERANCE * order;
}

function limitOf(
  s: Study,
  study: GridStudy | undefined,
  options: ExtrapolateOptions,
): TableEstimate | undefined {
  const best = bestEstimate(s, options);
  const { exponents, method = "richardson" } = options;
  if (exponents) return best ?? (s.length <= FEW_ROWS ? untested(s, givenLadder(s, exponents)) : undefined);
  if (!study || method !== "richardson") return best;
  if (s.length === 3) return study;
  const before = gridStudy(s, s.length - 2);
  const isSteady = before && !study.isOscillatory && agree(study.order, before.order);
  if (!isSteady && (best || s.length > FEW_ROWS)) return best;
  // The study on the next coarser grids says how far this one can be trusted.
  const drift = before
    ? s.F.log2Abs(s.F.sub(study.value, before.value))
    : s.F.log2Abs(s.F.sub(study.value, s.value(s.length - 3)));
  const fallback = { ...study, log2Error: log2Sum(study.log2Error, drift) };
  return best && best.log2Error < fallback.log2Error ? best : fallback;
}

function findings(
  s: Study,
  { value, log2Error, method }: TableEstimate,
  study: GridStudy | undefined,
): Findings {
  const error = log2Sum(log2Error, s.log2Offset);
  if (!Number.isFinite(error)) fail("unsupported", "the error of the estimate could not be bounded");
  const printer = new Arithmetic(s.F.digits * BITS_PER_DIGIT + 64);
  const enclosure = printer.widen(around(value), errorTerm(error));
  const shown = Math.ceil((s.F.log2Abs(value) - error) / BITS_PER_DIGIT) + SPARE_DIGITS;
  const isOscillatory = study?.isOscillatory ?? oscillates(s);
  const last = s.length - 1;
  const local = isOscillatory ? undefined : orderThrough(s, [last - 2, last - 1, last]);
  const order = study?.order ?? (agree(local, broadOrder(s)) ? local : undefined);
  const caution =
    "oscillatory convergence: the values rise and fall, so the order and the index are only rough guides";
  return {
    status: "estimated",
    ...figuresOf(printer, enclosure, Math.max(2, shown)),
    digits: sureDigits(enclosure),
    method,
    ...(study?.isOscillatory && { reason: caution }),
    ...(order !== undefined && { order }),
    ...(study?.gci !== undefined && { gci: study.gci }),
    convergence: isOscillatory ? "oscillatory" : "monotone",
    rows: s.length,
  };
}

function whyNot(s: Study): string {
  if (s.length < 3 || (s.length < 5 && !isGridStudy(s)))
    return `${s.length} row${s.length === 1 ? " is" : "s are"} too few: give five values at least, or three against their step sizes`;
  const goal = s.kind === "step" ? `${s.labels[0]} → 0` : `${s.labels[0]} → ∞`;
  if (oscillates(s))
    return `the values are oscillatory, and no model shows them closing in on a limit as ${goal}`;
  const isMaybeStep = s.kind === "count" && isGridStudy(s);
  const hint = isMaybeStep ? "; if that column is a step size, say that it goes towards 0" : "";
  if ((broadOrder(s) ?? 1) < 0.1)
    return `the changes shrink too slowly, or not at all, as ${goal}: the table may diverge${hint}`;
  return `no model predicts the last rows from those before as ${goal}; give more rows or more digits, or fix the exponents`;
}
