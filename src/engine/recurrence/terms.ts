// Single terms of a recurrence: exact while that is cheap, else on balls at whatever precision they lose.
import { type Constant, enclose, keyOf, ratioOf } from "../../algebra/exact/constant.js";
import { catching, fail, TendstoError, unless } from "../../base/index.js";
import { Recursion } from "../../language/recursion.js";
import type { RecursiveCall, RecursiveRule, Tree } from "../../language/tree.js";
import { type Arithmetic, MAX_BITS } from "../../number/arithmetic.js";
import { printRatio, ratio, ratioBits } from "../../number/ratio.js";
import { accuracy, isRatio, log2Radius, type Real } from "../../number/real.js";
import { holdsZero } from "../../number/sign.js";
import type { Context, Solver } from "../core/context.js";

/** Bits handled in exact terms, where a long fraction counts for more: about a tenth of a second. */
const MAX_EXACT_WORK = 6e7;
const WORK_OF_A_TERM = 3000;
/** The terms of one table take at most 128 MB. */
const MAX_TABLE_BITS = 2 ** 30;
/** No step is taken to lose more bits than this; past that, more precision is not the cure. */
const MAX_LOSS_OF_A_STEP = 64;
const GUARD_BITS = 48;

const keyOfBall = (x: Real): string | undefined => (isRatio(x) ? printRatio(ratio(x.num, x.den)) : undefined);

/** The terms of some rules for one set of captured values, kept for the whole request. */
export class TermTable {
  private readonly context: Context;
  private readonly captured: readonly (readonly [string, Constant])[];
  private exact: Recursion<Constant> | undefined;
  private onBalls: { R: Arithmetic; terms: Recursion<Real>; values: Map<string, Real> } | undefined;
  /** The bits that terms have been seen to lose. */
  private loss = 0;

  constructor(context: Context, captured: readonly (readonly [string, Constant])[]) {
    this.context = context;
    this.captured = captured;
    let work = 0;
    const onTerm = (value: Constant): void => {
      context.K.check();
      const exact = ratioOf(value);
      const bits = exact ? ratioBits(exact) : Infinity;
      work += WORK_OF_A_TERM + bits * (exact?.den === 1n ? 1 / 8 : 1 + bits / 512);
      if (work > MAX_EXACT_WORK) fail("unsupported", "the terms are no longer short fractions");
    };
    this.exact = new Recursion(context.K, new Map(captured), { prepare: this.prepare, onTerm, keyOf });
  }

  private readonly prepare = (part: Tree): Tree => this.context.fold(part);

  /** The term as a fraction, for as long as all terms have been cheap fractions. */
  exactly(rule: RecursiveRule, args: readonly Constant[]): Constant | undefined {
    const { exact } = this;
    const value = exact && unless(["undecided", "unsupported"], () => exact.term(rule, args));
    if (!value) this.exact = undefined;
    return value;
  }

  private tableFor(R: Arithmetic, bits: number): NonNullable<TermTable["onBalls"]> {
    if (this.onBalls && this.onBalls.R.bits >= bits) return this.onBalls;
    const S = R.withBits(Math.min(MAX_BITS, Math.max(bits, 1.5 * (this.onBalls?.R.bits ?? 0))));
    const terms = new Recursion(
      this.context.reals(S),
      new Map(this.captured.map(([name, value]) => [name, enclose(S, value)])),
      {
        prepare: this.prepare,
        onTerm: () => S.budget.spend(4096),
        keyOf: keyOfBall,
        kept: Math.max(64, Math.min(250_000, MAX_TABLE_BITS / S.bits)),
      },
    );
    return (this.onBalls = { R: S, terms, values: new Map() });
  }

  enclose(R: Arithmetic, rule: RecursiveRule, args: readonly Constant[]): Real {
    const { K, ledger } = this.context;
    for (;;) {
      R.budget.check();
      const { R: S, terms, values } = this.tableFor(R, R.bits + GUARD_BITS + this.loss);
      // The table knows a ball only as the same object.
      const point = args.map((x) => {
        const value = values.get(keyOf(x)) ?? enclose(S, x);
        if (!isRatio(value)) values.set(keyOf(x), value);
        return value;
      });
      // A ball that has lost all its bits soon straddles a pole, or overflows.
      const value = catching(["undecided", "unsupported"], () => terms.term(rule, point));
      const isFault = value instanceof TendstoError;
      if (!isFault && accuracy(value) >= R.bits) return R.round(value);
      const inputs = [...point, ...this.captured.map(([, x]) => enclose(S, x))];
      const isHopeless =
        S.bits >= Math.min(MAX_BITS, R.bits + K.giveUpBits() + MAX_LOSS_OF_A_STEP * terms.count) ||
        inputs.some((x) => accuracy(x) < S.bits / 2) ||
        Boolean(ledger.shortfall) ||
        (!isFault && holdsZero(value) && log2Radius(value) < -R.bits - K.giveUpBits());
      if (isHopeless && isFault) throw value;
      if (isHopeless && !isFault) return R.round(value);
      const lost = isFault || holdsZero(value) ? 2 * S.bits - R.bits : S.bits - accuracy(value);
      this.loss = Math.ceil(Math.max(lost, S.bits - R.bits));
    }
  }
}

/** So many sets of captured values keep their tables. */
const MAX_TABLES = 8;
const tables = new WeakMap<Context, WeakMap<RecursiveRule, Map<string, TermTable>>>();

/** The table that serves a call, whose captured values must be closed. */
export function termTableOf(context: Context, { rule, captured, args }: RecursiveCall): TermTable {
  const byRule = tables.get(context) ?? new WeakMap<RecursiveRule, Map<string, TermTable>>();
  const known = byRule.get(rule) ?? new Map<string, TermTable>();
  tables.set(context, byRule.set(rule, known));
  const values = args.slice(rule.parameters.length).map((arg) => context.constant(arg));
  const key = values.map(keyOf).join();
  let table = known.get(key);
  if (!table) {
    if (known.size === MAX_TABLES) known.clear();
    known.set(
      key,
      (table = new TermTable(
        context,
        captured.map((name, i) => [name, values[i]]),
      )),
    );
  }
  return table;
}

export const solveRecurrence: Solver = (context, binder) => {
  const node = binder as RecursiveCall;
  const table = termTableOf(context, node);
  const args = node.args.slice(0, node.rule.parameters.length).map((arg) => context.constant(arg));
  context.ledger.record("recurrence", "proven");
  return table.exactly(node.rule, args) ?? ((R) => table.enclose(R, node.rule, args));
};
