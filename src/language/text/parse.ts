import type { Tree } from "../tree.js";
import { refuse } from "./error.js";
import { Interpreter } from "./interpret.js";
import { MAX_DEPTH, MAX_LENGTH, MAX_TREE_SIZE, TOO_DEEP } from "./limits.js";
import { punctuate } from "./punctuate.js";
import { scan } from "./scan.js";
import { Scope } from "./scope.js";
import { shadowed } from "./shadow.js";
import { readSyntax } from "./syntax.js";
import type { Vocabulary } from "./vocabulary.js";

export interface ParseOptions {
  /** The free names that are allowed, which shadow constants. */
  readonly variables?: readonly string[];
  /** Allows one free name of any spelling besides those listed. */
  readonly oneMore?: boolean;
  /** For a bound or a limit point: the whole text may also be `inf` or `-inf`. */
  readonly isBound?: boolean;
}

/**
 * Reads an expression in the language of docs/language.md. Numbers in the tree are exact and never negative.
 *
 * @throws ParseError for text that is malformed, ambiguous, or past a limit in limits.ts.
 */
export function parseWith(vocabulary: Vocabulary, text: string, options: ParseOptions = {}): Tree {
  const { variables = [], oneMore = false, isBound = false } = options;
  // A character takes at most two UTF-16 units, so this much of the text settles the question.
  const characters = Array.from(text.slice(0, 2 * MAX_LENGTH + 1));
  if (characters.length > MAX_LENGTH) {
    refuse({ start: MAX_LENGTH }, `the expression is longer than ${MAX_LENGTH} characters`);
  }
  const tokens = punctuate(vocabulary, shadowed(scan(vocabulary, characters), variables, oneMore));
  const scope = new Scope(vocabulary, variables, oneMore);
  const interpreter = new Interpreter(vocabulary, characters, tokens, scope);
  const tree = interpreter[isBound ? "bound" : "value"](readSyntax(tokens));
  scope.finish();
  checkSize(tree);
  return tree;
}

/** A tree can outgrow its syntax, as min(a, b, c) and cot(x) do. */
function checkSize(tree: Tree): void {
  let nodes = 0;
  function visit(node: Tree, depth: number): void {
    if (depth > MAX_DEPTH) refuse({ start: 0 }, TOO_DEEP);
    if (++nodes > MAX_TREE_SIZE)
      refuse({ start: 0 }, `written out, the expression has more than ${MAX_TREE_SIZE} parts`);
    if (node.kind === "binder") visit(node.body, depth + 1);
    for (let i = 0; i < node.args.length; i++) visit(node.args[i], depth + 1);
  }
  visit(tree, 1);
}
