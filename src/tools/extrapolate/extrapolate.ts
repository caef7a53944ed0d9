import { badArgument, catching, fail, log2Sum, TendstoError } from "../../base/index.js";
import { respond } from "../../engine/request.js";
import type { Chart } from "../plot/types.js";
import { borelSum, MOST_BOREL_TERMS } from "./borel.js";
import { withSpareDigits } from "./figures.js";
import { agree } from "./grid.js";
import { fitGrowth } from "./growth/growth.js";
import { limitBeforeRounding, limitOf } from "./limit.js";
import { isFraction } from "./noise.js";
import { tableChart } from "./picture.js";
import { readColumn, type ValueColumn } from "./read.js";
import { continuation } from "./recurrence.js";
import { sequenceOf } from "./sequence.js";
import { termListOf } from "./terms.js";
import { broadOrder, orderThrough, oscillates } from "./trend.js";
import {
  type Approximate,
  type ExtrapolateOptions,
  type ExtrapolateResult,
  type FittedValue,
  METHODS,
  type Study,
  type TableInput,
} from "./types.js";

type Findings = Omit<ExtrapolateResult, "seconds">;

/** One thing that can be asked of a table. */
interface Task {
  /** The rows that it can use, where a recurrence makes more. */
  readonly rows: number;
  run(column: ValueColumn, options: ExtrapolateOptions, isContinued: boolean): Answer;
}

interface Answer {
  readonly findings: Findings;
  readonly assumes?: readonly string[];
  readonly chart?: () => Chart;
}

const LIMIT: Task = { rows: 300, run: findLimit };
const GROWTH: Task = { rows: 600, run: findGrowth };
const BOREL: Task = { rows: MOST_BOREL_TERMS, run: findBorelSum };

/**
 * The limit of a table, to the accuracy that its digits allow; or with `growth`, how its terms grow. The status is
 * `estimated` at best: it assumes that the behaviour seen in the table goes on.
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
    const task = taskOf(options);
    const column = readColumn(table, options, () => check());
    // Where a limit is sought, integers alone are more likely rounded than exact.
    const guess =
      task !== LIMIT || column.values.some(isFraction) ? continuation(column, task.rows) : undefined;
    const outcome = catching(["unsupported"], () =>
      task.run(guess?.column ?? column, options, guess !== undefined),
    );
    const answer: Answer =
      outcome instanceof TendstoError
        ? { findings: { status: "unknown", reason: outcome.message } }
        : outcome;
    check = () => undefined;
    chart = answer.chart ?? (() => tableChart(sequenceOf(column, options.terms), undefined));
    const assumes = [...(guess ? [guess.assumption] : []), ...(answer.assumes ?? [])];
    return {
      ...answer.findings,
      rows: column.values.length,
      ...(guess && { recurrence: guess.script }),
      ...(assumes.length > 0 && { assumes }),
    };
  });
  return { result, chart };
}

function taskOf({ method, growth, terms, exponents }: ExtrapolateOptions): Task {
  if (method !== undefined && !METHODS.includes(method))
    badArgument("method", method, `one of ${METHODS.join(", ")}`);
  if (exponents !== undefined && (method ?? "richardson") !== "richardson")
    fail("invalid", `exponents belong to the method richardson, not to ${method}`);
  if (growth && (method === "borel" || exponents))
    fail("invalid", "growth goes with neither the method borel nor exponents");
  if (method === "borel" && !terms) fail("invalid", "the method borel sums a series, so it needs --terms");
  return growth ? GROWTH : method === "borel" ? BOREL : LIMIT;
}

function findLimit(column: ValueColumn, options: ExtrapolateOptions, isContinued: boolean): Answer {
  const s = sequenceOf(column, options.terms);
  const ruling = isContinued ? limitOf(s, options) : limitBeforeRounding(s, options);
  const { used, grid } = ruling;
  const isCut = used.length < s.length;
  const remarks = [
    isCut && `rounding takes over in the last rows, so only the first ${used.length} of ${s.length} are used`,
    ruling.estimate ? grid?.isOscillatory && OSCILLATORY : ruling.reason + advice(column, options),
  ].filter(Boolean);
  const common = {
    ...(remarks.length > 0 && { reason: remarks.join("; ") }),
    ...(isCut && { rowsUsed: used.length }),
  };
  if (!ruling.estimate) return { findings: { status: "unknown", ...common } };
  const estimate = { ...ruling.estimate, log2Error: log2Sum(ruling.estimate.log2Error, used.log2Offset) };
  const isOscillatory = grid?.isOscillatory ?? oscillates(used);
  const order = grid?.order ?? (isOscillatory ? undefined : steadyOrder(used));
  const findings: Findings = {
    status: "estimated",
    ...withSpareDigits(s.F, estimate),
    method: estimate.method,
    ...common,
    ...(order !== undefined && { order }),
    ...(grid?.gci !== undefined && { gci: grid.gci }),
    convergence: isOscillatory ? "oscillatory" : "monotone",
  };
  return { findings, chart: () => tableChart(used, estimate) };
}

const OSCILLATORY =
  "oscillatory convergence: the values rise and fall, so the order and the index are only rough guides";

function steadyOrder(s: Study): number | undefined {
  const local = orderThrough(s, [s.length - 3, s.length - 2, s.length - 1]);
  return agree(local, broadOrder(s)) ? local : undefined;
}

/** What else to try on values that grow. */
function advice(column: ValueColumn, options: ExtrapolateOptions): string {
  if (!column.abscissas.progression || column.values.length < 6) return "";
  const { F, term, length } = termListOf(column);
  const size = (row: number): number => Math.max(F.log2Abs(term(row)), F.log2Abs(term(row - 1)));
  if (size(length - 1) < size(length >> 1) + 0.9) return "";
  return options.terms
    ? "; the terms grow, so try --method borel for a sum, or --growth"
    : "; for how the values grow, use --growth";
}

function findGrowth(column: ValueColumn, options: ExtrapolateOptions, isContinued: boolean): Answer {
  const terms = termListOf(column);
  const { growth, exponent, amplitude, method, spacing, study } = fitGrowth(terms, options, isContinued);
  const written = (approximation: Approximate): FittedValue => {
    const { value, error } = withSpareDigits(terms.F, approximation);
    return { value, error };
  };
  const findings: Findings = {
    status: amplitude ? "estimated" : "partial",
    growth: written(growth),
    exponent: written(exponent),
    ...(amplitude ? { amplitude: written(amplitude) } : { reason: NO_AMPLITUDE }),
    method,
  };
  const assumes = [
    ...(column.isCounted ? ["the first term is that of n = 0"] : []),
    ...(spacing > terms.spacing
      ? [`the form is that of the terms that are not 0, which are ${spacing} apart`]
      : []),
  ];
  return {
    findings,
    assumes,
    chart: () => tableChart(study, { ...growth, value: terms.F.abs(growth.value) }),
  };
}

const NO_AMPLITUDE =
  "the amplitude does not settle: it may be periodic, or hold a logarithm, or need more terms";

function findBorelSum(column: ValueColumn): Answer {
  const terms = termListOf(column);
  const estimate = borelSum(terms);
  const findings: Findings = {
    status: "estimated",
    ...withSpareDigits(terms.F, estimate),
    method: estimate.method,
  };
  return { findings, chart: () => tableChart(sequenceOf(column, true), estimate) };
}
