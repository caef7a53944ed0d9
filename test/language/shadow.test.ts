import { expect, test } from "vitest";
import { VOCABULARY } from "../../src/functions/table.js";
import { evaluate, expand, float64, sum, toFunction } from "../../src/index.js";

const names = [...VOCABULARY.meanings]
  .filter(([name, { yields }]) => yields && /^\w/.test(name))
  .map(([name]) => name);

test.each(names.flatMap((name) => [name, name.toUpperCase()]))("%s is still free for a variable", (f) => {
  expect(evaluate(`${f}(2 + 1) + ${f}`, { at: { [f]: 5 } }).value).toBe("20");
  expect(evaluate(`sum(${f}(${f} + 1), ${f}, 1, 3)`).value).toBe("20");
  expect(evaluate(`sum(sum(max(${f}(j), 1), j, 1, 2), ${f}, 1, 2)`).value).toBe("9");
  expect(sum(`${f}(${f} + 1)`, 1, 3).value).toBe("20");
  expect(expand(`3/${f}`, { order: 1 }).coefficients[1].value).toBe("3");
  expect(toFunction(float64, `${f}²(2)`)(3)).toBe(18);
});

test("a variable hides a function in its own scope only", () => {
  expect(evaluate("sinc(0) + sum(sinc(2), sinc, sinc(0), 2)").value).toBe("7");
  expect(sum("sinc²(pi*k)", 0, 3).value).toBe("1");
});

test("with no variable of its name, a function needs its brackets", () => {
  expect(evaluate("2*sinc").reason).toContain("sinc needs parentheses");
  expect(sum("sinc k", 1, 2).reason).toContain("write sinc(k)");
  expect(sum("sin", 1, 2).reason).toContain("sin needs parentheses");
});
