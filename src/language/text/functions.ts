// Calls of the functions that a script defines. One that never leads back to itself is written out, so that the
// analysis sees through it; any other becomes a rule.
import { call, minus, number, plus, recurrence, variable } from "../build.js";
import { both, conditional, isConditional } from "../conditions.js";
import { capturedBy } from "../rules.js";
import { type Clause, isRecursiveCall, type RecursiveRule, type Tree } from "../tree.js";
import { someNode } from "../walk.js";
import {
  type Definitions,
  patternOf,
  type Phrase,
  type WrittenClause,
  type WrittenFunction,
} from "./definitions.js";
import { excerpt, refuse } from "./error.js";
import { MAX_DEPTH, MAX_NESTING, MAX_TREE_SIZE, TOO_DEEP, TOO_LARGE } from "./limits.js";
import type { Token } from "./scan.js";
import type { Scope } from "./scope.js";

/** Levels of syntax that are being read at one time, through all definitions. One expression alone has fewer. */
const MAX_LEVELS = MAX_DEPTH + MAX_NESTING + 1;
/** What a call counts for, since it takes more of the stack. */
const LEVELS_OF_A_CALL = 2;

export class DefinedFunctions {
  private readonly definitions: Definitions;
  private readonly scope: Scope;
  private readonly read: (body: Phrase) => Tree;
  private readonly rules = new Map<WrittenFunction, RecursiveRule>();
  private readonly written = new Map<string, Tree>();
  private readonly identities = new Map<Tree, number>();
  private isInRule = false;
  private depth = 0;
  private tokensRead = 0;

  constructor(definitions: Definitions, scope: Scope, read: (body: Phrase) => Tree) {
    this.definitions = definitions;
    this.scope = scope;
    this.read = read;
  }

  /** Reads one level further in, within a limit that keeps the call stack short. */
  deeper(token: Token, read: () => Tree, levels = 1): Tree {
    if ((this.depth += levels) > MAX_LEVELS) refuse(token, TOO_DEEP);
    const tree = read();
    this.depth -= levels;
    return tree;
  }

  /** Equal calls give the same tree, which is then computed once. */
  call(token: Token, args: readonly Tree[]): Tree {
    const key = [token.text, this.isInRule, ...args.map((arg) => this.identityOf(arg))].join();
    let tree = this.written.get(key);
    if (tree) return tree;
    const defined = this.definitions.functions.get(token.text) as WrittenFunction;
    const isTotal = defined.clauses.some((clause) => patternOf(clause).every((n) => n === undefined));
    tree = this.deeper(
      token,
      () =>
        isTotal && !this.isRecursive(defined) ? this.writtenOut(defined, args) : this.byRule(defined, args),
      LEVELS_OF_A_CALL,
    );
    this.written.set(key, tree);
    return tree;
  }

  private identityOf(tree: Tree): string {
    if (tree.kind === "number") return `${tree.value.num}/${tree.value.den}`;
    if (tree.kind === "variable") return tree.name;
    if (!this.identities.has(tree)) this.identities.set(tree, this.identities.size);
    return `#${this.identities.get(tree)}`;
  }

  private isRecursive(defined: WrittenFunction): boolean {
    const used = ({ clauses }: WrittenFunction): WrittenFunction[] =>
      clauses.flatMap(({ parameters, body }) =>
        body.tokens.flatMap(({ text }) =>
          parameters.some(({ name }) => name === text) ? [] : (this.definitions.functions.get(text) ?? []),
        ),
      );
    const reached = new Set(used(defined));
    for (const other of reached) for (const next of used(other)) reached.add(next);
    return reached.has(defined);
  }

  private bodyAt({ parameters, body }: WrittenClause, args: readonly Tree[]): Tree {
    this.tokensRead += body.tokens.length;
    if (this.tokensRead > MAX_TREE_SIZE) refuse(body.tokens[0], TOO_LARGE);
    const bindings = parameters.flatMap(({ name, offset }, i): [string, Tree][] =>
      name ? [[name, offset < 0n ? plus(args[i], number(-offset)) : minus(args[i], number(offset))]] : [],
    );
    return this.scope.inFunction(new Map(bindings), () => this.read(body));
  }

  private writtenOut({ clauses }: WrittenFunction, args: readonly Tree[]): Tree {
    const signed = (n: bigint): Tree => (n < 0n ? minus(number(0), number(-n)) : number(n));
    return clauses.slice(0, -1).reduceRight(
      (otherwise, clause) => {
        const tests = patternOf(clause).flatMap<Tree>((n, i) =>
          n === undefined ? [] : call("==", args[i], signed(n)),
        );
        return conditional(tests.reduce(both), this.bodyAt(clause, args), otherwise);
      },
      this.bodyAt(clauses[clauses.length - 1], args),
    );
  }

  private byRule(defined: WrittenFunction, args: readonly Tree[]): Tree {
    const rule = this.rules.get(defined) ?? this.readRule(defined);
    return recurrence(rule, args, this.isInRule ? [] : capturedBy(rule));
  }

  private readRule(defined: WrittenFunction): RecursiveRule {
    const { name, clauses: written } = defined;
    const parameters: string[] = [];
    for (const parameter of written[written.length - 1].parameters)
      parameters.push(this.scope.freshName(parameter.name ?? "n", parameters));
    const clauses: Clause[] = [];
    const rule = { name: name.text, parameters, clauses };
    // Its own clauses refer to it.
    this.rules.set(defined, rule);
    const wasInRule = this.isInRule;
    this.isInRule = true;
    for (const clause of written)
      clauses.push({ pattern: patternOf(clause), body: this.bodyAt(clause, parameters.map(variable)) });
    this.isInRule = wasInRule;
    if (clauses.every(({ body }) => alwaysCalls(body, rule)))
      refuse(
        name,
        `${excerpt(name.text)} calls itself without end; give first values, as in a(0) = 1, or use if`,
      );
    return rule;
  }
}

function alwaysCalls(tree: Tree, rule: RecursiveRule): boolean {
  const isGuarded = someNode(tree, isConditional);
  return !isGuarded && someNode(tree, (node) => isRecursiveCall(node) && node.rule === rule);
}
