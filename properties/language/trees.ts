import fc from "fast-check";
import { VOCABULARY } from "../../src/functions/table.js";
import {
  call,
  fractionStep,
  INFINITY,
  negate,
  number,
  operation,
  variable,
} from "../../src/language/build.js";
import { conditional } from "../../src/language/conditions.js";
import type { BinderName, Infix, Tree } from "../../src/language/tree.js";
import { type Ratio, ratio } from "../../src/number/ratio.js";

export interface TreeOptions {
  /** The most operations on a path from the root; 4 by default. */
  readonly depth?: number;
  readonly numbers?: fc.Arbitrary<Ratio>;
  /** The free variables; none by default. */
  readonly variables?: readonly string[];
  /** These three default to all that the language has. */
  readonly constants?: readonly string[];
  readonly operators?: readonly Infix[];
  readonly functions?: readonly string[];
  /** None by default. */
  readonly binders?: readonly BinderName[];
  /** The names that binders bind. */
  readonly indices?: readonly string[];
}

function mainNames(kind: string): string[] {
  const meanings = [...new Set(VOCABULARY.meanings.values())];
  // A shorthand, such as cot, stands in no tree.
  return meanings.filter((meaning) => meaning.kind === kind && !meaning.readAs).map(({ name }) => name);
}

export const BINDERS = mainNames("binder") as BinderName[];

/** Small integers and short decimals: never negative, as the parser gives them. */
export const smallNumbers: fc.Arbitrary<Ratio> = fc.oneof(
  fc.nat(12).map((n) => ratio(n, 1)),
  fc.tuple(fc.nat(9999), fc.nat(3)).map(([digits, places]) => ratio(digits, 10 ** places)),
);

/** Random trees of the kind that `parse` gives. */
export function trees(options: TreeOptions = {}): fc.Arbitrary<Tree> {
  const {
    numbers = smallNumbers,
    constants = mainNames("constant"),
    functions = mainNames("function"),
  } = options;
  const { operators = ["+", "-", "*", "/", "^"], binders = [], indices = ["k", "n", "x"] } = options;

  const leaf = (scope: readonly string[]): fc.Arbitrary<Tree> =>
    fc.oneof(
      { weight: 2, arbitrary: numbers.map(number) },
      ...choice(
        1,
        constants.filter((name) => !scope.includes(name)),
        (name) => fc.constant(call(name)),
      ),
      ...choice(2, scope, (name) => fc.constant(variable(name))),
    );

  const tree = (depth: number, scope: readonly string[]): fc.Arbitrary<Tree> => {
    if (depth === 0) return leaf(scope);
    const below = tree(depth - 1, scope);
    const bound = fc.oneof(below, fc.constantFrom(INFINITY, negate(INFINITY)));
    const binder = (name: BinderName, variable: string): fc.Arbitrary<Tree> => {
      const meaning = VOCABULARY.meaningOf(name);
      const bounds = meaning?.kind === "binder" ? meaning.bounds : 0;
      const body = tree(depth - 1, [...scope, variable]);
      const bodies = meaning?.bodies ?? 1;
      return argumentsOf(name, (index) =>
        index < bodies ? body : index - bodies <= bounds ? bound : below,
      ).map((parts) => ({
        kind: "binder",
        name,
        body: bodies > 1 ? fractionStep(parts[0], parts[1], variable) : parts[0],
        variable,
        args: parts.slice(bodies + 1),
      }));
    };
    return fc.oneof(
      { weight: 2, arbitrary: leaf(scope) },
      { weight: 1, arbitrary: below.map((x) => operation("negate", x)) },
      ...choice(5, operators, (operator) =>
        fc.tuple(below, below).map(([x, y]) => operation(operator, x, y)),
      ),
      ...choice(3, functions, (name) =>
        argumentsOf(name, () => below).map((args) =>
          name === "if" ? conditional(...args) : call(name, ...args),
        ),
      ),
      ...choice(2, binders, (name) =>
        fc.constantFrom(...indices).chain((variable) => binder(name, variable)),
      ),
    );
  };
  return tree(options.depth ?? 4, options.variables ?? []);
}

/** A weighted alternative for `fc.oneof`, or none if there is nothing to choose from. */
function choice<T>(weight: number, items: readonly T[], build: (item: T) => fc.Arbitrary<Tree>) {
  return items.length === 0 ? [] : [{ weight, arbitrary: fc.constantFrom(...items).chain(build) }];
}

function argumentsOf(name: string, argument: (index: number) => fc.Arbitrary<Tree>): fc.Arbitrary<Tree[]> {
  const meaning = VOCABULARY.meaningOf(name);
  const [min, max] = meaning && "arity" in meaning ? meaning.arity : [0, 0];
  return fc
    .integer({ min, max: max === Infinity ? min : max })
    .chain((length) => fc.tuple(...Array.from({ length }, (_, index) => argument(index))));
}
