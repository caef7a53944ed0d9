import { badArgument, fail, isList, requireRecord } from "../base/index.js";
import type { Numeric } from "../field/foreign.js";
import type { Field } from "../field/types.js";
import { parse } from "../functions/table.js";
import type { Tree } from "../language/tree.js";
import { freeVariables } from "../language/walk.js";
import { isElement, requireField } from "../methods/common/requirements.js";
import type { Vector } from "../methods/linear/vector.js";
import { listedIn } from "./formulas/list.js";
import { treesIn } from "./formulas/trees.js";

/** The arguments of a function, in order: a name for a number, and a list of names for a vector. */
export type Variables = readonly (string | readonly string[])[];

/** Options of `toFunction`. */
export interface FormulaOptions<T, Names extends Variables = Variables> {
  /** Default: the one free variable, if there is one. */
  readonly variables?: Names;
  /** Named constants: elements of the field, numbers, or expressions such as "8/3" that may use those before them. */
  readonly parameters?: Readonly<Record<string, T | Numeric>>;
}

/** A value for each of the variables. */
export type FormulaArguments<T, Names extends Variables> = Names extends readonly []
  ? [x?: T]
  : { -readonly [K in keyof Names]: Names[K] extends string ? T : Vector<T> };

/** A list of values if the text is a list, else one. */
export type FormulaValue<T, Text> = Text extends readonly string[] | `[${string}]` ? T[] : T;

/** What `toFunction` gives. */
export interface FormulaFunction<T, Text = string, Names extends Variables = []> {
  (...args: FormulaArguments<T, Names>): FormulaValue<T, Text>;
  /**
   * The derivative in the last argument, exact but for rounding: by a vector, a gradient or the rows of a
   * Jacobian. It fits the `gradient` and `jacobian` options of the solvers.
   */
  readonly derivative: (
    ...args: FormulaArguments<T, Names>
  ) => FormulaValue<Names extends readonly [...unknown[], readonly string[]] ? T[] : T, Text>;
}

/**
 * An expression, or a list of them such as "[v, -x]", as a function over F. It is run as written, with the field's
 * own rounding and no check of its digits. Sums, limits and integrals need `evaluate`.
 */
export function toFunction<
  T,
  Text extends string | readonly string[] = string,
  const Names extends Variables = [],
>(F: Field<T>, text: Text, options: FormulaOptions<T, Names> = {}): FormulaFunction<T, Text, Names> {
  requireField(F);
  requireRecord("the options", options, ["variables", "parameters"]);
  const { entries, isList: givesList } = listedIn(text);
  const constants = readParameters(F, options.parameters ?? {});
  const { trees, variables } = readFormulas(entries, [...constants.keys()], options.variables);
  const { values, slopes } = treesIn(F, trees, [...constants.keys(), ...variables.flat()]);
  const pointOf = (args: readonly unknown[]): T[] => [
    ...constants.values(),
    ...flattened<T>(variables, args),
  ];
  const shaped = <V>(list: V[]): V | V[] => (givesList ? list : list[0]);
  function derivative(...args: unknown[]): unknown {
    const last = variables.at(-1) ?? fail("invalid", "the expression has no variable to differentiate by");
    const rows = slopes(pointOf(args), [last].flat().length);
    return shaped<T | T[]>(typeof last === "string" ? rows.flat() : rows);
  }
  const value = (...args: unknown[]): unknown => shaped(values(pointOf(args)));
  return Object.assign(value, { derivative }) as unknown as FormulaFunction<T, Text, Names>;
}

function readParameters<T>(F: Field<T>, given: Readonly<Record<string, T | Numeric>>): Map<string, T> {
  if (typeof given !== "object" || given === null || Array.isArray(given))
    badArgument("parameters", given, "an object of names and values");
  const values = new Map<string, T>();
  for (const [name, value] of Object.entries(given)) {
    const variables = [...values.keys()];
    const read = (text: string): T =>
      treesIn(F, [parse(text, { variables })], variables).values([...values.values()])[0];
    values.set(
      name,
      isElement(F, value as T)
        ? (value as T)
        : typeof value === "string"
          ? read(value)
          : F.from(value as number),
    );
  }
  return values;
}

function readFormulas(
  entries: readonly string[],
  constants: readonly string[],
  given: Variables | undefined,
): { trees: Tree[]; variables: Variables } {
  if (
    given !== undefined &&
    !(Array.isArray(given) && given.flat().every((name) => typeof name === "string"))
  )
    badArgument("variables", given, 'a list of names and of lists of names, such as ["t", ["x", "y"]]');
  const names = [...constants, ...(given ?? []).flat()];
  const repeated = names.find((name, i) => names.indexOf(name) < i);
  if (repeated !== undefined) fail("invalid", `the name ${repeated} is given twice`);
  const trees = entries.map((entry) => parse(entry, { variables: names, oneMore: given === undefined }));
  const free = [...new Set(trees.flatMap(freeVariables))].filter((name) => !names.includes(name));
  if (free.length > 1) fail("invalid", `${free.join(" and ")} are free; give their order as \`variables\``);
  return { trees, variables: given ?? free };
}

/** One value for each name. */
function flattened<T>(variables: Variables, args: readonly unknown[]): T[] {
  const values: T[] = [];
  variables.forEach((names, i) => {
    const given = args[i];
    if (typeof names === "string") values.push((given ?? fail("invalid", `${names} has no value`)) as T);
    else if (isList(given) && given.length === names.length) values.push(...(given as T[]));
    else badArgument(`argument ${i + 1}`, given, `a vector [${names.join(", ")}]`);
  });
  return values;
}
