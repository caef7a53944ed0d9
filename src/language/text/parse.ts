import { catching, fail, TendstoError } from "../../base/index.js";
import { variable } from "../build.js";
import { ungrouped } from "../pasted/cursor.js";
import { type Dialect, DIALECTS, type Notation } from "../pasted/dialects.js";
import type { Tree } from "../tree.js";
import { extentOf } from "../walk.js";
import { Definitions, functionMeaning, type Head, type Phrase, readHead } from "./definitions.js";
import { excerpt, linesOf, ParseError, placeOf, refuse } from "./error.js";
import { DefinedFunctions } from "./functions.js";
import { Interpreter } from "./interpret.js";
import { MAX_DEPTH, MAX_LENGTH, MAX_TREE_SIZE, TOO_DEEP, TOO_LARGE } from "./limits.js";
import { punctuate } from "./punctuate.js";
import { scan, type Token } from "./scan.js";
import { Scope } from "./scope.js";
import { shadowed } from "./shadow.js";
import { charactersOf, type Statement, statementsOf } from "./statements.js";
import { readSyntax } from "./syntax.js";
import type { Vocabulary } from "./vocabulary.js";

export interface ParseOptions {
  /** The free names that are allowed, which shadow constants. */
  readonly variables?: readonly string[];
  /** Further names of that kind, each of which is replaced by its tree. */
  readonly values?: ReadonlyMap<string, Tree>;
  /** Allows one free name of any spelling besides those listed. */
  readonly oneMore?: boolean;
  /** For a bound or a limit point: the last statement may also be `inf` or `-inf`. */
  readonly isBound?: boolean;
  /** A script that is read first, for its definitions. */
  readonly definitions?: string;
  /** The notation of the formulas. By default ours, and any other where ours does not read and that one's marks show. */
  readonly from?: Notation;
  /** Is told what each formula in another notation was read as. */
  readonly onPasted?: (reading: string) => void;
}

/** The name that a statement defines, if any, and its tree unless that name is a function's. */
export interface Reading {
  readonly name?: string;
  readonly tree?: Tree;
  /** If it is in another notation, the statement in ours. */
  readonly pasted?: string;
}

/** What stands before a pasted formula that is given a name. It is in our own notation. */
export const DEFINITION_HEAD = /^[\p{L}_][\p{L}\d_]*\s*(?:\([\p{L}\d_, +−-]*\))?\s*=(?!=)/u;
const LONGEST_READING = 120;

/** The offsets of the definitions that come with a text lie this far before it, which tells their faults apart. */
const BEFORE_THE_TEXT = 2 * MAX_LENGTH;

/**
 * Reads statements in the language of docs/language.md, and keeps their definitions. Numbers in its trees are exact
 * and never negative. It throws a `ParseError` for text that is malformed, ambiguous, or past a limit in limits.ts.
 */
export class ScriptReader {
  readonly definitions = new Definitions();
  private readonly vocabulary: Vocabulary;
  private readonly scope: Scope;
  private readonly isBound: boolean;
  private readonly preamble: string;
  private readonly from: Notation | undefined;
  private readonly onPasted: ParseOptions["onPasted"];

  constructor(vocabulary: Vocabulary, options: ParseOptions = {}) {
    const { variables = [], values = [], oneMore = false, isBound = false } = options;
    const given = new Map([...variables.map((name) => [name, variable(name)] as const), ...values]);
    this.vocabulary = vocabulary;
    this.scope = new Scope(vocabulary, this.definitions, given, oneMore);
    this.isBound = isBound;
    this.preamble = options.definitions ?? "";
    if (this.preamble) this.readPreamble();
    // The definitions are in any notation, and go unreported.
    this.from = options.from;
    this.onPasted = options.onPasted;
  }

  private readPreamble(): void {
    const statements = catching(["invalid"], () => statementsOf(this.vocabulary, this.preamble, true));
    if (statements instanceof TendstoError) fail("invalid", `in the definitions: ${statements.message}`);
    for (const { characters, start } of statements)
      this.locating("", () => this.statement({ characters, start: start - BEFORE_THE_TEXT }));
  }

  /** Runs work on a text, and gives its faults their line. */
  locating<T>(text: string, work: () => T): T {
    const outcome = catching(["invalid"], work);
    if (!(outcome instanceof TendstoError)) return outcome;
    if (!(outcome instanceof ParseError)) throw outcome;
    const { message, column: place } = outcome;
    if (place <= 0) {
      const { line } = placeOf(this.preamble, place - 1 + BEFORE_THE_TEXT);
      fail("invalid", `in the definition ${excerpt(linesOf(this.preamble)[line - 1])}: ${message}`);
    }
    const { line, column } = placeOf(text, place - 1);
    throw linesOf(text.trimEnd()).length > 1 || line > 1 ? new ParseError(message, column, line) : outcome;
  }

  /** The tree of the last statement, which must be an expression or the definition of a value. */
  script(text: string): Tree {
    const statements = statementsOf(this.vocabulary, text);
    const last = statements.pop() ?? refuse({ start: 0 }, "the expression is empty");
    for (const statement of statements) this.statement(statement);
    const { tree } = this.statement(last);
    return tree ?? refuse(last, "the last statement defines a function; end with the value that is wanted");
  }

  statement(statement: Statement): Reading {
    const own = this.from ? undefined : catching(["invalid"], () => this.inOwnNotation(statement));
    if (own && !(own instanceof TendstoError)) return own;
    const text = statement.characters.join("");
    const dialect = this.from
      ? DIALECTS[this.from]
      : Object.values(DIALECTS).find(({ mark }) => mark.test(text));
    if (!dialect) throw own;
    return this.pasted(dialect, text, statement.start);
  }

  private pasted({ title, translate }: Dialect, text: string, start: number): Reading {
    const head = DEFINITION_HEAD.exec(text)?.[0] ?? "";
    const parameters: readonly string[] = head.match(/[\p{L}_][\p{L}\d_]*/gu) ?? [];
    const formula = catching(["invalid"], () =>
      translate(text.slice(head.length), start + Array.from(head).length, {
        hasValue: (name) => this.scope.has(name) || parameters.includes(name, 1),
        hasFunction: (name) =>
          this.definitions.functions.has(name) || (parameters.length > 1 && name === parameters[0]),
      }),
    );
    if (formula instanceof TendstoError)
      throw new ParseError(`in ${title}: ${formula.message}`, (formula as ParseError).column);
    const reading = head ? `${head.trim()} ${ungrouped(formula)}` : ungrouped(formula);
    const outcome = catching(["invalid"], () =>
      this.inOwnNotation({ characters: charactersOf(reading), start }),
    );
    if (outcome instanceof TendstoError)
      refuse({ start }, `read from ${title} as ${excerpt(reading, LONGEST_READING)}: ${outcome.message}`);
    this.onPasted?.(reading);
    return { ...outcome, pasted: reading };
  }

  private inOwnNotation({ characters, start }: Statement): Reading {
    const typed = (from: number, to: number): string => characters.slice(from - start, to - start).join("");
    const tokens = scan(this.vocabulary, characters, start);
    const cut = topLevelEquals(tokens);
    if (cut < 0) return { tree: this.expression({ tokens, typed }, start) };
    const head = readHead(tokens.slice(0, cut), tokens[cut]);
    const body = { tokens: tokens.slice(cut + 1), typed };
    const name = head.name.text;
    if (body.tokens.length === 0) refuse({ start: tokens[cut].end }, 'a value is missing after "="');
    // A value from outside overrides the definitions that come with the text, but not the text's own.
    if (this.scope.isGiven(name) && start < 0) return { name };
    if (this.scope.isGiven(name))
      refuse(
        head.name,
        `${excerpt(name)} is defined here, but is a variable or has a value from outside too`,
      );
    if (head.parameters.length > 0) {
      this.checkForm(head, body);
      this.definitions.addClause(head.name, { parameters: head.parameters, body });
      return { name };
    }
    const tree = this.expression(body, start);
    this.definitions.setValue(name, tree);
    return { name, tree };
  }

  private expression(phrase: Phrase, start: number): Tree {
    const { vocabulary, definitions, scope } = this;
    if (phrase.tokens.length === 0) refuse({ start }, "the expression is empty");
    const read = (part: Phrase, kind: "value" | "bound" = "value"): Tree => {
      const marked = definitions.isEmpty
        ? part.tokens
        : part.tokens.map((token) => definitions.marked(token));
      const isOpen = scope.takesOne && part === phrase;
      const known = [...scope.variables(), ...(isOpen ? definitions.values.keys() : [])];
      const tokens = punctuate(vocabulary, shadowed(marked, known, isOpen));
      return new Interpreter(vocabulary, { ...part, tokens }, scope, functions)[kind](readSyntax(tokens));
    };
    const functions = new DefinedFunctions(definitions, scope, read);
    const tree = read(phrase, this.isBound ? "bound" : "value");
    scope.finish();
    // A tree can outgrow its syntax, as min(a, b, c), cot(x) and definitions do.
    const [size, depth] = extentOf(tree, MAX_DEPTH);
    if (depth > MAX_DEPTH) refuse({ start }, TOO_DEEP);
    if (size > MAX_TREE_SIZE) refuse({ start }, TOO_LARGE);
    return tree;
  }

  /** Checks what can be checked before a function is called. Any name before a bracket may yet become a function. */
  private checkForm({ parameters }: Head, { tokens }: Phrase): void {
    const marked = tokens.map((token, i) =>
      token.kind === "name" && !token.meaning && tokens.at(i + 1)?.text === "("
        ? { ...token, meaning: functionMeaning(token.text, "…", [1, Infinity]) }
        : this.definitions.marked(token),
    );
    const names = [...parameters.flatMap(({ name }) => name ?? []), ...this.scope.variables()];
    readSyntax(punctuate(this.vocabulary, shadowed(marked, names, false)));
  }
}

function topLevelEquals(tokens: readonly Token[]): number {
  let depth = 0;
  return tokens.findIndex(({ kind }) => {
    depth += Number(kind === "open") - Number(kind === "close");
    return kind === "=" && depth === 0;
  });
}

/** The tree of an expression, or of the last statement of a script. */
export function parseWith(vocabulary: Vocabulary, text: string, options?: ParseOptions): Tree {
  const reader = new ScriptReader(vocabulary, options);
  return reader.locating(text, () => reader.script(text));
}
