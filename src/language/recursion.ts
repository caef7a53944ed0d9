// Functions that call themselves, evaluated over any algebra with neither the call stack nor repeated work.
import { type ErrorCode, fail, unless } from "../base/index.js";
import { gcd } from "../number/integer.js";
import { type Algebra, applyNode, compile } from "./compile.js";
import { branchFor, isConditional } from "./conditions.js";
import { callsIn, type SequenceForm, sequenceFormOf } from "./rules.js";
import {
  type Binder,
  infinitySign,
  isBinder,
  isRecursiveCall,
  type RecursiveCall,
  type RecursiveRule,
  type Tree,
} from "./tree.js";
import { freeVariables } from "./walk.js";

/** Calls that may wait for others at one time. A sequence that only looks back a fixed way needs none. */
export const MAX_PENDING_CALLS = 100_000;
/** Terms, and terms of their finite sums, that one value may take. */
export const MAX_RECURRENCE_STEPS = 20_000_000;
const KEPT_TERMS = 250_000;

const FAULTS: readonly ErrorCode[] = ["undefined", "complex", "undecided", "unsupported", "invalid"];

export interface RecursionOptions<T> {
  /** As for `compile`. */
  readonly apply?: typeof applyNode<T>;
  /** May simplify each part of a rule that holds no recursive call. */
  readonly prepare?: (part: Tree) => Tree;
  /** Sees each new term, and may end the work by throwing. */
  readonly onTerm?: (value: T) => void;
  /** Equal for equal values that are not integers. By default a value equals only itself. */
  readonly keyOf?: (value: T) => string | undefined;
  /** How many terms are remembered, of which the latest half is never dropped. */
  readonly kept?: number;
}

interface Demand<T> {
  readonly rule: RecursiveRule;
  readonly args: readonly T[];
}

/** Work that pauses for each term that it needs. */
type Task<T> = Generator<Demand<T>, T, T>;
type Point<T> = ReadonlyMap<string, T>;

/** The terms of some rules, for fixed values of the variables that those capture. */
export class Recursion<T> {
  /** The terms computed so far. */
  count = 0;
  private readonly A: Algebra<T>;
  private readonly captured: Point<T>;
  private readonly options: RecursionOptions<T>;
  private readonly parts = new Map<Tree, (point: Point<T>) => T>();
  private readonly identities = new Map<unknown, number>();
  private recent = new Map<string, T>();
  private older = new Map<string, T>();
  private steps = 0;

  constructor(A: Algebra<T>, captured: Point<T>, options: RecursionOptions<T> = {}) {
    this.A = A;
    this.captured = captured;
    this.options = options;
  }

  term(rule: RecursiveRule, args: readonly T[]): T {
    this.steps = 0;
    const form = sequenceFormOf(rule);
    const index = form && this.A.integerOf(args[form.position]);
    if (form && index !== undefined) this.climb({ rule, args }, form, index);
    return this.resolve({ rule, args });
  }

  /** Computes a sequence upwards to just below `index`, so that no call has to wait. */
  private climb({ rule, args }: Demand<T>, { position, first, shifts }: SequenceForm, index: bigint): void {
    const stride = shifts.reduce((common, shift) => gcd(common, shift), 0n) || 1n;
    const at = (n: bigint): Demand<T> => ({ rule, args: args.with(position, this.A.int(n)) });
    const isKnown = (n: bigint): boolean => this.recalled(this.keyOf(at(n))) !== undefined;
    if (index - first > stride * BigInt(MAX_RECURRENCE_STEPS)) tooLong(rule);
    let n = index;
    while (n - stride >= first && !isKnown(n)) n -= stride;
    // A term with a fault may be one that is not needed, so the fault is left for `resolve` to meet.
    while (n < index && unless(FAULTS, () => this.resolve(at(n))) !== undefined) n += stride;
    if (index - n > stride * BigInt(MAX_PENDING_CALLS)) this.resolve(at(n));
  }

  private resolve(demand: Demand<T>): T {
    const pending: { readonly key: string; readonly task: Task<T> }[] = [];
    const waiting = new Set<string>();
    let value: T | undefined;
    for (let next: Demand<T> | undefined = demand; ;) {
      const key = next && this.keyOf(next);
      if (next && key && (value = this.recalled(key)) === undefined) {
        if (waiting.has(key)) fail("invalid", `${this.describe(next)} is defined by itself`);
        if (pending.length === MAX_PENDING_CALLS)
          fail("invalid", `${next.rule.name} calls itself more than ${MAX_PENDING_CALLS} deep`);
        this.step(next.rule);
        waiting.add(key);
        pending.push({ key, task: this.start(next) });
      }
      const top = pending.at(-1);
      if (!top) return value as T;
      const outcome = top.task.next(value as T);
      next = outcome.done ? undefined : outcome.value;
      if (!outcome.done) continue;
      this.remember(top.key, (value = outcome.value));
      waiting.delete(top.key);
      pending.pop();
    }
  }

  private step(rule: Pick<RecursiveRule, "name">): void {
    if (++this.steps > MAX_RECURRENCE_STEPS) tooLong(rule);
  }

  private keyOf({ rule, args }: Demand<T>): string {
    const identity = (thing: unknown): string => {
      if (!this.identities.has(thing)) this.identities.set(thing, this.identities.size);
      return `#${this.identities.get(thing)}`;
    };
    let key = rule.name;
    for (const x of args)
      key += ` ${this.A.integerOf(x)?.toString(32) ?? this.options.keyOf?.(x) ?? identity(x)}`;
    return key;
  }

  private recalled(key: string): T | undefined {
    return this.recent.get(key) ?? this.older.get(key);
  }

  private remember(key: string, value: T): void {
    this.count++;
    this.options.onTerm?.(value);
    if (2 * this.recent.size >= (this.options.kept ?? KEPT_TERMS))
      [this.older, this.recent] = [this.recent, new Map()];
    this.recent.set(key, value);
  }

  private describe({ rule, args }: Demand<T>): string {
    return `${rule.name}(${args.map((x) => this.A.integerOf(x) ?? "…").join(", ")})`;
  }

  private start(demand: Demand<T>): Task<T> {
    const { A } = this;
    const { rule, args } = demand;
    const isAt = (x: T, n: bigint): boolean =>
      (A.integerOf(x) ?? (this.holds(A.call("==", x, A.int(n))) ? n : undefined)) === n;
    const clause = rule.clauses.find(({ pattern }) =>
      pattern.every((n, i) => n === undefined || isAt(args[i], n)),
    );
    if (!clause) fail("invalid", `${this.describe(demand)} is not defined`);
    const form =
      clause.pattern.includes(undefined) && callsIn(clause.body).length > 0 && sequenceFormOf(rule);
    if (form && form.isDescending) {
      const index = A.integerOf(args[form.position]);
      if (index === undefined) fail("invalid", `${rule.name} takes whole numbers only`);
      if (index < form.first)
        fail("invalid", `${this.describe(demand)} is needed, but lies below the first values that are given`);
    }
    const point = new Map(this.captured);
    rule.parameters.forEach((name, i) => point.set(name, args[i]));
    return this.evaluate(clause.body, point);
  }

  private holds(condition: T): boolean {
    return (this.A.integerOf(condition) ?? cannotDecide()) === 1n;
  }

  /** A part with no recursive call. */
  private plain(tree: Tree, point: Point<T>): T {
    let part = this.parts.get(tree);
    if (!part) {
      const variables = freeVariables(tree);
      const { apply, prepare } = this.options;
      const compiled = compile(this.A, prepare?.(tree) ?? tree, { variables, apply });
      this.parts.set(tree, (part = (at) => compiled(...variables.map((name) => at.get(name) as T))));
    }
    return part(point);
  }

  private *evaluate(tree: Tree, point: Point<T>): Task<T> {
    const { A } = this;
    if (callsIn(tree).length === 0) return this.plain(tree, point);
    if (isConditional(tree)) {
      const condition = A.integerOf(yield* this.evaluate(tree.args[0], point));
      return yield* this.evaluate(branchFor(tree, condition) ?? cannotDecide(), point);
    }
    const isFinite =
      isBinder(tree) && ["sum", "product"].includes(tree.name) && !tree.args.some(infinitySign);
    if (isBinder(tree) && !isRecursiveCall(tree) && !isFinite)
      fail("invalid", `a recursive call may stand in a finite sum or product, but not in this ${tree.name}`);
    const args: T[] = [];
    for (const operand of tree.args)
      args.push(callsIn(operand).length ? yield* this.evaluate(operand, point) : this.plain(operand, point));
    if (isRecursiveCall(tree)) return yield { rule: tree.rule, args };
    if (isBinder(tree)) return yield* this.accumulate(tree, args, point);
    return (this.options.apply ?? applyNode)(A, tree, args);
  }

  private *accumulate(node: Binder, bounds: readonly T[], point: Point<T>): Task<T> {
    const { A } = this;
    const [first, last] = bounds.map(
      (x) => A.integerOf(x) ?? fail("undecided", `the bounds of a ${node.name} must be integers`),
    );
    const inner = new Map(point);
    let total = A.int(node.name === "sum" ? 0 : 1);
    for (let k = first; k <= last; k++) {
      this.step(node);
      const term = yield* this.evaluate(node.body, inner.set(node.variable, A.int(k)));
      total = node.name === "sum" ? A.add(total, term) : A.mul(total, term);
    }
    return total;
  }
}

function cannotDecide(): never {
  return fail("undecided", "a condition in a recurrence compares numbers that cannot be told apart");
}

function tooLong({ name }: Pick<RecursiveRule, "name">): never {
  return fail("invalid", `${name} needs more than the limit of ${MAX_RECURRENCE_STEPS / 1e6} million steps`);
}

/** What `Algebra.binder` gives for a recurrence, with every operation done as it is written. */
export function runRecurrence<T>(
  A: Algebra<T>,
  node: RecursiveCall,
  values: readonly T[],
  options: RecursionOptions<T> = {},
): T {
  const variables = freeVariables(node);
  const args = node.args.map((arg) => compile(A, arg, { variables, apply: options.apply })(...values));
  const own = node.rule.parameters.length;
  const captured = new Map(node.captured.map((name, i) => [name, args[own + i]]));
  return new Recursion(A, captured, options).term(node.rule, args.slice(0, own));
}
