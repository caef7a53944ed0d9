import fc from "fast-check";
import { expect, test } from "vitest";
import { inField } from "../../src/algebra/field.js";
import { rational } from "../../src/field/index.js";
import { FUNCTIONS, parse } from "../../src/functions/table.js";
import { number, variable } from "../../src/language/build.js";
import { applyNode, compile } from "../../src/language/compile.js";
import { print } from "../../src/language/text/print.js";
import { freeVariables, substitute } from "../../src/language/walk.js";
import { int } from "../../src/number/ratio.js";
import { attempt, modestTrees, points } from "./modest.js";

const variables = ["x", "y", "z"];
const A = inField(FUNCTIONS, rational);
const trees = modestTrees({
  variables,
  depth: 4,
  functions: ["abs", "floor"],
  constants: [],
  operators: ["+", "-", "*", "/"],
});
const inQ = ({ num, den }) => rational.fromRatio(num, den);
const runs = { numRuns: 5 * fc.readConfigureGlobal().numRuns };

test("at any run of points, faults among them, a tree is what substitution makes of it", () => {
  const moves = fc.array(fc.tuple(fc.nat(2), fc.oneof(points, fc.constant(int(0)))), { maxLength: 12 });
  fc.assert(
    fc.property(trees, moves, (tree, steps) => {
      const f = compile(A, tree, { variables });
      const point = variables.map(() => rational.one);
      for (const [index, value] of steps) {
        point[index] = inQ(value);
        const closed = variables.reduce(
          (rest, name, i) => substitute(rest, name, number(rational.toRatio(point[i]))),
          tree,
        );
        expect(attempt(() => f(...point))).toEqual(attempt(() => compile(A, closed)()));
      }
    }),
    runs,
  );
});

test("in a nest of loops, each part runs in the outermost one that it can", () => {
  const counts = {};
  const apply = (algebra, node, inputs) => {
    counts[print(node)] = (counts[print(node)] ?? 0) + 1;
    return applyNode(algebra, node, inputs);
  };
  const f = compile(A, parse("y*(x*x + 1/3)", { variables }), { variables: ["x", "y"], apply });
  for (const x of [1, 2, 3].map(rational.from)) for (let y = 0; y < 4; y++) f(x, rational.from(y));
  expect(counts).toMatchObject({ "1/3": 1, "x*x": 3, "y*(x*x + 1/3)": 12 });
});

test("a binder gets the values of its free variables, and a name without a value is refused", () => {
  const tree = parse("sum(k*z, k, 1, x)", { variables });
  const seen = compile({ ...A, binder: (_, values) => values }, tree, { variables })(1, 2, 3);
  expect([freeVariables(tree), seen]).toEqual([
    ["x", "z"],
    [1, 3],
  ]);
  expect(() => compile(A, parse("x + y", { variables }), { variables: ["x"] })(rational.one)).toThrow(
    "y has no value",
  );
});

test("substitution renames a binder that would capture a variable", () => {
  const tree = parse("sum(k*x + k_, k, 1, k)", { variables: ["x", "k", "k_"] });
  expect(print(substitute(tree, "x", variable("k")))).toBe("sum(k__*k + k_, k__, 1, k)");
});
