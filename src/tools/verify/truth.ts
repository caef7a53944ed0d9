import { catching, fail, TendstoError, unless } from "../../base/index.js";
import { enclosureOf } from "../../engine/enclosure.js";
import { answer } from "../../engine/evaluate.js";
import type { Request } from "../../engine/request.js";
import type { Result } from "../../engine/result.js";
import { bitsFor } from "../../field/bigfloat.js";
import { float64 } from "../../field/float64.js";
import { minus, number } from "../../language/build.js";
import { callsIn } from "../../language/rules.js";
import type { Tree } from "../../language/tree.js";
import { substitute } from "../../language/walk.js";
import { Arithmetic } from "../../number/arithmetic.js";
import * as D from "../../number/dyadic.js";
import { isRatio, type Real } from "../../number/real.js";
import { IN_DOUBLES } from "./program/builder.js";
import type { Program } from "./program/code.js";
import { asFraction, exactMachine, extended, type Extended, isNarrow, isTrue } from "./program/exact.js";
import { needsEngine, programOfTree } from "./program/from-tree.js";
import { Meter } from "./program/meter.js";
import { Runner } from "./program/run.js";

/** A value for each variable, in their order. */
export type Inputs = readonly number[];

export type TruthRecord = Omit<Result, "seconds">;

/** An enclosure of a true value, and the precision for working with it. */
export interface Look {
  readonly R: Arithmetic;
  readonly value: Extended;
  /** If it comes from the engine. */
  readonly record?: TruthRecord;
}

/** The tree of a program, which the engine can analyse where balls do not suffice. */
export interface FormulaSource {
  readonly tree: Tree;
  readonly variables: readonly string[];
  /** The variables that have the same value at every point. */
  readonly fixed: ReadonlyMap<string, number>;
}

/** 2400 bits outlast any cancellation between doubles, and 4800 any between their products. */
const PRECISIONS = [160, 400, 1200, 2400, 4800];
/** At the last precision the inputs are fractions, which stay exact to this length, so that ties are recognised. */
const FRACTION_BITS = 20_000;
const LEAST_DIGITS = 30;
/** The engine goes on to these digits for a closed form, and to the first for any other. */
const CLOSER_DIGITS = [100, 1000];

/** Evaluates a program exactly, or a formula by the engine, as closely as the caller turns out to need. */
export class TrueValues {
  /** Whether it may hold a recurrence, or a loop of FPCore. */
  readonly mayRunLong: boolean;
  /** Whether it holds a long sum, an integral or the like. */
  readonly hasBinder: boolean;
  readonly isFormula: boolean;
  readonly meter: Meter;
  private readonly request: Request;
  private readonly formula: FormulaSource | undefined;
  private readonly levels: { R: Arithmetic; runner: Runner<Extended> }[] = [];
  private readonly written: Program;
  private folded: Program | undefined;

  constructor(request: Request, program: Program, formula?: FormulaSource) {
    this.request = request;
    this.written = program;
    this.meter = new Meter(request.context.K.coarse.budget);
    this.formula = formula;
    this.isFormula = formula !== undefined;
    this.hasBinder = formula !== undefined && needsEngine(formula.tree);
    this.mayRunLong = formula === undefined || callsIn(formula.tree).length > 0;
  }

  /** Whether each value takes a numerical method, as far as is known yet. */
  get isCostly(): boolean {
    const { ledger } = this.request.context;
    return ledger.shortfall !== undefined || (this.hasBinder && ledger.methods.size > 0);
  }

  /** Ever closer enclosures: on balls, then by the engine if those stay wide. Throws if there is none. */
  *looks(point: Inputs): Generator<Look> {
    let last: Extended | TendstoError | undefined;
    for (let level = 0; level < PRECISIONS.length; level++) {
      const { R, runner } = (this.levels[level] ??= this.level(level));
      const asInput =
        level === PRECISIONS.length - 1 ? (x: number): Extended => asFraction(extended(x)) : extended;
      last = catching(["undecided", "unsupported"], () => runner.run(point.map(asInput)));
      if (!(last instanceof TendstoError)) yield { R, value: last };
      if (this.isCostly || (last instanceof TendstoError && last.code === "unsupported")) break;
    }
    if (this.formula && (last instanceof TendstoError || this.isCostly || !last || !isNarrow(last)))
      yield* this.engineLooks(point);
    else if (last instanceof TendstoError) throw last;
  }

  /** The engine's answers at rising digits. Throws if the first has no value. */
  *engineLooks(point: Inputs): Generator<Look> {
    const tree = this.closed(point);
    const first = Math.max(this.request.digits, LEAST_DIGITS);
    const closer = CLOSER_DIGITS.slice(0, this.hasBinder ? 1 : undefined).filter((digits) => digits > first);
    for (const digits of [first, ...closer]) {
      const record = answer({ ...this.request, digits }, tree);
      if (record.value === undefined && digits === first) fail("unsupported", record.reason ?? "");
      if (record.value === undefined) return;

      const R = new Arithmetic(
        bitsFor(digits) + 128,
        undefined,
        bitsFor(record.fraction?.length ?? 0) + 4400,
      );
      yield { R, value: enclosureOf(R, record), record };
      if (record.status === "exact" || record.status === "partial") return;
    }
  }

  /** For a program that is a test: whether it holds. */
  holdsAt(point: Inputs): boolean {
    for (const { value } of this.looks(point)) {
      const verdict = isTrue(value);
      if (verdict !== undefined) return verdict;
    }
    return fail("undecided", "it cannot be told whether the precondition holds");
  }

  /** The sign of the true value less an exact number, if exact constants show it. */
  sideOf(point: Inputs, x: Real): number | undefined {
    if (!this.formula || this.hasBinder) return undefined;
    const gap = minus(this.closed(point), number(isRatio(x) ? x : D.toRatio(x.mid)));
    const { status, value } =
      unless(["undecided", "unsupported", "undefined"], () => answer({ ...this.request, digits: 3 }, gap)) ??
      {};
    if (status !== "exact" && status !== "proven") return undefined;
    return value === "0" ? 0 : value?.startsWith("-") ? -1 : 1;
  }

  private closed(point: Inputs): Tree {
    const { tree, variables } = this.formula as FormulaSource;
    return withValues(tree, new Map(variables.map((name, i) => [name, point[i]])));
  }

  private level(level: number): { R: Arithmetic; runner: Runner<Extended> } {
    const { context } = this.request;
    const { budget } = context.K.coarse;
    const bits = PRECISIONS[level];
    const R = new Arithmetic(bits, budget, level === PRECISIONS.length - 1 ? FRACTION_BITS : bits);
    const runner = new Runner((this.folded ??= this.fold()), exactMachine(R, context.reals(R)), this.meter);
    return { R, runner };
  }

  /** Sums and integrals are analysed once for all points, as far as they can be. */
  private fold(): Program {
    if (!this.formula || !this.hasBinder) return this.written;
    const { tree, variables, fixed } = this.formula;
    return programOfTree(this.request.context.fold(withValues(tree, fixed)), variables, IN_DOUBLES);
  }
}

function withValues(tree: Tree, values: ReadonlyMap<string, number>): Tree {
  return [...values].reduce(
    (result, [name, x]) => substitute(result, name, number(float64.toRatio(x))),
    tree,
  );
}
