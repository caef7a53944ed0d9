import { type Frame, NeedsMoreTerms } from "../algebra/asymptotic/frame.js";
import { describeTerms } from "../algebra/asymptotic/to-tree.js";
import type { Expansion } from "../algebra/asymptotic/types.js";
import { limitDivergence } from "../algebra/asymptotic/verdict.js";
import { isNought } from "../algebra/complex/simplifier.js";
import {
  catching,
  fail,
  NO_ENCLOSURE,
  requireInteger,
  tabulate,
  TendstoError,
  unless,
} from "../base/index.js";
import { FAR_INTEGERS, isComplexProblem, splitTree } from "../engine/complex/binders.js";
import { analyse } from "../engine/core/analysis.js";
import type { Context } from "../engine/core/context.js";
import { diverge } from "../engine/core/divergence.js";
import { answerParts } from "../engine/evaluate.js";
import { complexFormula } from "../engine/report.js";
import { type Request, respond } from "../engine/request.js";
import type { Options, Result, Status } from "../engine/result.js";
import { parse } from "../functions/table.js";
import { minus } from "../language/build.js";
import { print } from "../language/text/print.js";
import { ratioIn, type Tree } from "../language/tree.js";
import { freeVariables } from "../language/walk.js";
import { formulaOf } from "./identify/coefficient.js";

/** Options of `expand`. */
export interface ExpandOptions extends Options {
  /** The highest power of 1/n wanted, from 0 to 100. */
  readonly order: number;
}

/** One coefficient of an expansion in 1/n. */
export interface Coefficient {
  /** The j of 1/nʲ. */
  readonly power: number;
  readonly value: string;
  /** The parts of a value that is not known to be real. */
  readonly re?: string;
  readonly im?: string;
  /** The significant digits that are true. For the value "0", the decimal places. */
  readonly digits: number;
  /** An exact fraction, or a closed form that fits more digits than are shown. Left out if none was found. */
  readonly formula?: string;
  /** Whether `formula` was only matched to the digits. Left out where it is known to be the coefficient. */
  readonly isMatched?: true;
}

/** `value` is the limit, and `status` that of the weakest coefficient. */
export interface ExpandResult extends Result {
  readonly coefficients?: readonly Coefficient[];
}

const MAX_ORDER = 100;
const WEAKEST_FIRST: readonly Status[] = ["partial", "estimated", "proven", "exact"];

/** A closed form that fits the digits of a coefficient, unless the exact constants tell the two apart. */
function closedForm(
  request: Request,
  coefficient: Tree,
): Pick<Coefficient, "formula" | "isMatched"> | undefined {
  const { K, ledger } = request.context;
  const formula = formulaOf(request, coefficient);
  if (!formula) return undefined;
  const isExact = !ledger.isEstimated && K.assumptions === 0;
  const sign = isExact
    ? unless([...NO_ENCLOSURE, "invalid", "timeout"], () =>
        K.trySign(K.evaluate(minus(coefficient, parse(formula)))),
      )
    : undefined;
  return sign === undefined ? { formula, isMatched: true } : sign === 0 ? { formula } : undefined;
}

function closedFormOfParts(request: Request, [re, im]: readonly Tree[]): ReturnType<typeof closedForm> {
  if (!im || isNought(im)) return closedForm(request, re);
  const forms = [re, im].map((part) =>
    ratioIn(part) ? { formula: print(part) } : closedForm(request, part),
  );
  const [real, imaginary] = forms.map((form) => form?.formula);
  if (!real || !imaginary) return undefined;
  return {
    formula: complexFormula(real, imaginary),
    ...(forms.some((form) => form && "isMatched" in form) && { isMatched: true }),
  };
}

/** The coefficients of 1/n⁰ … 1/n^order of a real tree. */
function coefficientsOf(context: Context, tree: Tree, name: string, order: number): Tree[] {
  const { K, S } = context;
  const last = S.monomial(-order);
  const conclude = (frame: Frame, x: Expansion): ReturnType<typeof limitDivergence> => {
    const divergence = limitDivergence(frame, x);
    const isOffLadder = x.terms.some(
      ({ scale, wave }) => S.compare(scale, last) >= 0 && (wave || S.degree(scale) === undefined),
    );
    if (!divergence && !isOffLadder && x.rest && S.compare(x.rest.scale, last) >= 0)
      throw new NeedsMoreTerms();
    return divergence;
  };
  const analysis = catching(["unsupported"], () => analyse(context, tree, "integers", conclude, order + 2));
  if (analysis instanceof TendstoError) fail("unsupported", `cannot expand this: ${analysis.message}`);
  if (analysis.conclusion) diverge(analysis, analysis.conclusion, "the expression", name);
  const terms = analysis.expansion.terms.filter((term) => S.compare(term.scale, last) >= 0);
  const stray = terms.find((term) => term.wave || S.degree(term.scale) === undefined);
  if (stray)
    fail(
      "unsupported",
      `the expansion is not in powers of 1/${name}: it has the term ${describeTerms(S, [stray], name)}`,
    );
  return tabulate(order + 1, (j) =>
    K.toTree(terms.find((term) => S.degree(term.scale) === -j)?.coefficient ?? K.zero),
  );
}

/** The coefficients of 1/n⁰ … 1/n^order in the asymptotic expansion, as the free variable grows over the integers. */
export function expand(text: string, options: ExpandOptions): ExpandResult {
  return respond(options, (request): Omit<ExpandResult, "seconds"> => {
    const { context, digits } = request;
    const { ledger } = context;
    const { order } = options;
    requireInteger("order", order, 0, MAX_ORDER);
    const written = request.read(text, "one");
    const [name = "n"] = freeVariables(written);
    const parts =
      request.isComplex || isComplexProblem(written) ? splitTree(context, written, FAR_INTEGERS) : [written];
    const ofParts = parts.map((part) => coefficientsOf(context, context.fold(part), name, order));
    ledger.record("asymptotic expansion", "proven");

    const trees = tabulate(order + 1, (j) => ofParts.map((coefficients) => coefficients[j]));
    const results = trees.map((coefficient) => answerParts(request, coefficient, coefficient[0]));
    const missing = results.findIndex((result) => result.value === undefined);
    if (missing === 0) return results[0];
    const known = missing < 0 ? results : results.slice(0, missing);
    const statuses = known.map(({ status }): Status => (status === "zero" ? "estimated" : status));
    const status =
      missing > 0 ? "partial" : (WEAKEST_FIRST.find((weakest) => statuses.includes(weakest)) ?? "exact");
    const { fraction, ...limit } = results[0];
    const reason = results.find((result) => result.reason)?.reason;
    const assumes = [...new Set(results.flatMap((result) => result.assumes ?? []))];
    const method = [...ledger.methods].join("; ");
    const coefficients = known.map((result, power) => {
      const isSearched = result.fraction === undefined && result.status !== "zero";
      const form = isSearched
        ? closedFormOfParts(request, trees[power])
        : result.fraction && { formula: result.fraction };
      return {
        power,
        value: result.value ?? "0",
        ...(result.im !== undefined && { re: result.re, im: result.im }),
        digits: result.digits ?? digits,
        ...form,
      };
    });
    return {
      ...limit,
      status,
      ...(status === "exact" && fraction && { fraction }),
      method,
      ...(assumes.length > 0 && { assumes }),
      ...(reason && { reason }),
      coefficients,
    };
  });
}
