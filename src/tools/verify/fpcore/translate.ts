// From an FPCore expression to a program.
import { fail } from "../../../base/index.js";
import { number, operation } from "../../../language/build.js";
import { COMPARISONS } from "../../../language/conditions.js";
import { excerpt } from "../../../language/text/error.js";
import type { Tree } from "../../../language/tree.js";
import { CAST, ProgramBuilder } from "../program/builder.js";
import type { RoundingContext, Program, Relation } from "../program/code.js";
import { contextWith } from "./contexts.js";
import { type Form, headOf, malformed, readForms, printForm, withProperties } from "./forms.js";
import { literalOf, FPCORE_OPERATIONS } from "./operations.js";

/** One FPCore of a file. */
export interface Core {
  readonly parameters: readonly { readonly name: string; readonly properties: ReadonlyMap<string, Form> }[];
  readonly properties: ReadonlyMap<string, Form>;
  readonly body: Form;
}

type Sort = "number" | "test";

interface Value {
  readonly register: number;
  readonly sort: Sort;
}

interface Environment {
  readonly values: ReadonlyMap<string, Value>;
  readonly context: RoundingContext;
}

export interface CoreSetting {
  readonly variables: readonly string[];
  readonly context: RoundingContext;
  readonly iterations: number;
  /** The FPCore of the file that has this identifier. */
  callee(identifier: string): Core | undefined;
}

export const COMPARISON_NAMES: readonly string[] = Object.keys(COMPARISONS);
const TENSORS = ["array", "tensor", "tensor*", "dim", "size", "ref"];
/** Calls are written out in place. */
const [MOST_CALLS, DEEPEST_CALL] = [10_000, 50];

/** The tests of one argument, x. */
const CLASSIFIERS = new Map([
  ["isnan", "(!= x x)"],
  ["isinf", "(== (fabs x) (! :precision binary64 INFINITY))"],
  ["isfinite", "(< (fabs x) (! :precision binary64 INFINITY))"],
  ["isnormal", "(and (isfinite x) (>= (fabs x) least))"],
  ["signbit", "(< (copysign 1 x) 0)"],
]);

function bound(
  { values, context }: Environment,
  names: readonly string[],
  given: readonly Value[],
): Environment {
  return { context, values: new Map([...values, ...names.map((name, i) => [name, given[i]] as const)]) };
}

class Translator {
  readonly builder: ProgramBuilder;
  private readonly setting: CoreSetting;
  private calls = 0;
  private depth = 0;

  constructor(setting: CoreSetting) {
    this.setting = setting;
    this.builder = new ProgramBuilder(setting.variables.length);
  }

  register(form: Form, environment: Environment, sort: Sort): number {
    const value = this.value(form, environment);
    if (value.sort !== sort)
      malformed(form, `${excerpt(printForm(form))} is a ${value.sort}, where a ${sort} is needed`);
    return value.register;
  }

  step(node: Tree, form: Form, context: RoundingContext, ...operands: number[]): Value {
    const register = this.builder.step({ ...context, node, describe: () => printForm(form) }, ...operands);
    return { register, sort: "number" };
  }

  private value(form: Form, environment: Environment): Value {
    const literal = literalOf(form);
    if (literal) return this.step(literal, form, environment.context);
    if (!form.items)
      return environment.values.get(form.source) ?? this.application(form, form.source, [], environment);
    const [head, args] = [headOf(form) ?? malformed(form, "() is no expression"), form.items.slice(1)];
    if (TENSORS.includes(head)) fail("unsupported", `tensors are not supported: ${excerpt(printForm(form))}`);
    if (head === "!") {
      const { properties, rest } = withProperties(args);
      if (rest.length !== 1) malformed(form, "! takes properties and one expression");
      return this.value(rest[0], { ...environment, context: contextWith(environment.context, properties) });
    }
    if (head === "if") return this.choice(form, args, environment);
    if (head === "let" || head === "let*") {
      const [bindings, body] = this.parts(form, args, 2);
      return this.value(body, this.bind(this.clauses(bindings, 2), 1, environment, head === "let*"));
    }
    if (/^(while|for)\*?$/.test(head)) return this.loop(form, head, args, environment);
    return this.application(form, head, args, environment);
  }

  private parts(form: Form, args: readonly Form[], count: number): readonly Form[] {
    const name = headOf(form) ?? form.source;
    return args.length === count
      ? args
      : malformed(form, `${name} takes ${count} argument${count === 1 ? "" : "s"}, not ${args.length}`);
  }

  /** Lists of a name and `length` − 1 expressions. */
  private clauses(form: Form, length: number): (readonly Form[])[] {
    const fault = (at: Form): never =>
      malformed(at, `expected [name${" expression".repeat(length - 1)}], not ${excerpt(printForm(at))}`);
    return (form.items ?? fault(form)).map((clause) =>
      clause.items?.length === length && !clause.items[0].items ? clause.items : fault(clause),
    );
  }

  /** Binds the name of each clause to its item at `index`: each in the scope of those before, or all at once. */
  private bind(
    clauses: readonly (readonly Form[])[],
    index: number,
    outer: Environment,
    isInTurn: boolean,
  ): Environment {
    return clauses.reduce(
      (inner, clause) =>
        bound(inner, [clause[0].source], [this.value(clause[index], isInTurn ? inner : outer)]),
      outer,
    );
  }

  private choice(form: Form, args: readonly Form[], environment: Environment): Value {
    const [test, ifTrue, ifFalse] = this.parts(form, args, 3);
    let sort: Sort = "number";
    const register = this.builder.choose(
      this.register(test, environment, "test"),
      () => {
        const value = this.value(ifTrue, environment);
        sort = value.sort;
        return value.register;
      },
      () => this.register(ifFalse, environment, sort),
    );
    return { register, sort };
  }

  private loop(form: Form, head: string, args: readonly Form[], outer: Environment): Value {
    const { builder } = this;
    const [control, variables, body] = this.parts(form, args, 3);
    const [clauses, isInTurn] = [this.clauses(variables, 3), head.endsWith("*")];
    const names = clauses.map(([name]) => name.source);
    const valuesIn = ({ values }: Environment): Value[] => names.map((name) => values.get(name) as Value);
    const initial = valuesIn(this.bind(clauses, 1, outer, isInTurn));
    const holding = (environment: Environment, registers: readonly number[]): Environment =>
      bound(
        environment,
        names,
        registers.map((register, i) => ({ register, sort: initial[i]?.sort })),
      );
    const update = (environment: Environment, registers: readonly number[]): number[] =>
      valuesIn(this.bind(clauses, 2, holding(environment, registers), isInTurn)).map(
        ({ register, sort }, i) =>
          sort === initial[i].sort
            ? register
            : malformed(clauses[i][2], `${names[i]} starts as a ${initial[i].sort}, and must stay one`),
      );
    const start = initial.map(({ register }) => register);
    const last = head.startsWith("for")
      ? this.counted(this.clauses(control, 2), start, outer, outer, update)
      : builder.loop(
          start,
          (carried) => this.register(control, holding(outer, carried), "test"),
          (carried) => update(outer, carried),
        );
    return this.value(body, holding(outer, last));
  }

  /** Nested loops whose indices run from 0, the last fastest. Their lengths belong to the scope `outer`. */
  private counted(
    [first, ...inner]: readonly (readonly Form[])[],
    start: readonly number[],
    outer: Environment,
    environment: Environment,
    update: (environment: Environment, registers: readonly number[]) => readonly number[],
  ): readonly number[] {
    if (!first) return update(environment, start);
    const { builder } = this;
    const [name, length] = [first[0], this.register(first[1], outer, "number")];
    const [, ...last] = builder.loop(
      [builder.integer(0), ...start],
      ([index]) => builder.compare("<", index, length, () => name.source),
      ([index, ...carried]) => [
        builder.successor(index),
        ...this.counted(
          inner,
          carried,
          outer,
          bound(environment, [name.source], [{ register: index, sort: "number" }]),
          update,
        ),
      ],
    );
    return last;
  }

  private application(form: Form, name: string, args: readonly Form[], environment: Environment): Value {
    const { builder } = this;
    const { context } = environment;
    const test = (register: number): Value => ({ register, sort: "test" });
    const numbers = (count = args.length): number[] =>
      this.parts(form, args, count).map((arg) => this.register(arg, environment, "number"));
    const callee = form.items && this.setting.callee(name);
    if (callee)
      return this.call(
        form,
        callee,
        args.map((arg) => this.value(arg, environment)),
        context,
      );
    if (name === "TRUE" || name === "FALSE") return test(builder.integer(Number(name === "TRUE")));
    if (name === "and" || name === "or")
      return test(
        builder.connect(
          name,
          args.map((arg) => () => this.register(arg, environment, "test")),
        ),
      );
    if (name === "not")
      return test(builder.not(this.register(this.parts(form, args, 1)[0], environment, "test")));
    if (COMPARISON_NAMES.includes(name))
      return test(this.chain(form, name as Relation, numbers(Math.max(2, args.length))));
    const classifier = CLASSIFIERS.get(name);
    if (classifier) {
      const { finest, precision } = context.format;
      const least = this.step(
        number({ num: 1n, den: 1n << BigInt(Math.max(0, 1 - finest - precision)) }),
        form,
        context,
      );
      const x: Value = { register: numbers(1)[0], sort: "number" };
      return this.value(
        readForms(classifier)[0],
        bound({ values: new Map(), context }, ["x", "least"], [x, least]),
      );
    }
    if (name === "-" && args.length === 1) return this.step(operation("negate"), form, context, ...numbers());
    const { arity, ...action } =
      FPCORE_OPERATIONS.get(name) ??
      malformed(form, `there is no ${form.items ? "operation" : "variable"} ${excerpt(name)}`);
    const register = builder.step(
      { ...context, ...action, describe: () => printForm(form) },
      ...numbers(arity),
    );
    return { register, sort: "number" };
  }

  /** != holds between all pairs, and any other relation between neighbours. */
  private chain(form: Form, relation: Relation, operands: readonly number[]): number {
    const { builder } = this;
    const pairs = operands.flatMap((left, i) =>
      operands
        .slice(i + 1, relation === "!=" ? undefined : i + 2)
        .map((right) => () => builder.compare(relation, left, right, () => printForm(form))),
    );
    return builder.connect("and", pairs);
  }

  /** The callee inherits the context, but for what it sets itself. */
  private call(
    form: Form,
    { parameters, properties, body }: Core,
    args: readonly Value[],
    outer: RoundingContext,
  ): Value {
    if (args.length !== parameters.length)
      malformed(form, `${headOf(form)} takes ${parameters.length} arguments, not ${args.length}`);
    if (++this.calls > MOST_CALLS || ++this.depth > DEEPEST_CALL)
      fail("unsupported", `recursion, or more than ${MOST_CALLS} calls, is not supported`);
    const context = contextWith(outer, properties);
    const value = this.value(
      body,
      bound(
        { values: new Map(), context },
        parameters.map(({ name }) => name),
        args,
      ),
    );
    this.depth--;
    return value;
  }
}

/** A number ends in the format of the context. */
export function programOfForm(form: Form, sort: Sort, setting: CoreSetting): Program {
  const { variables, context, iterations } = setting;
  const translator = new Translator(setting);
  const values = new Map(variables.map((name, register) => [name, { register, sort: "number" } as const]));
  const result = translator.register(form, { values, context }, sort);
  return translator.builder.finish(
    sort === "test" ? result : translator.step(CAST, form, context, result).register,
    iterations,
  );
}
