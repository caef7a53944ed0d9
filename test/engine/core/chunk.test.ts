import { deepStrictEqual } from "node:assert";
import { expect, test } from "vitest";
import { evaluateHere } from "../../../src/engine/core/chunk.js";
import { evaluateWith } from "../../../src/engine/evaluate.js";
import { evaluate } from "../../../src/index.js";
import { gradeAgainst } from "../grading.js";

/** Evaluates a copy of each batch, every chunk after the one that follows it, as another thread might. */
function outOfOrder(kinds: Set<string>) {
  return (batch, budget) => {
    const copy = structuredClone(batch);
    const source = evaluateHere(copy, budget);
    return (index) => {
      kinds.add(batch.chunks[index].kind);
      if (index % 4 === 0 && index + 1 < batch.chunks.length) Array.from(source(index + 1));
      const samples = structuredClone([...source(index)]);
      deepStrictEqual(samples, [...evaluateHere(batch, budget)(index)]);
      return samples;
    };
  };
}

function inChunks(text: string, digits: number) {
  const kinds = new Set<string>();
  const record = evaluateWith(outOfOrder(kinds), text, { digits });
  expect({ ...record, seconds: 0 }).toEqual({ ...evaluate(text, { digits }), seconds: 0 });
  return { record, kinds: [...kinds] };
}

test.each([
  ["terms that step", "sum(sin(k)/k, k, 1, inf)", "(pi - 1)/2", 300, "terms"],
  [
    "terms that cancel",
    "sum(log1p(1/k^2) + cosh(1/k)^2 - sinh(1/k)^2 - 1, k, 1, inf)",
    "log(sinh(pi)/pi)",
    240,
    "terms",
  ],
  ["nodes", "integral(exp(sin(x))*cos(x), x, 0, 1)", "exp(sin(1)) - 1", 450, "points"],
  [
    "nodes, with a sum as a constant",
    "integral(cos(x*sum(1/k^2, k, 1, inf))/exp(sin(x*pi^2/6)), x, 0, 3/pi)",
    "(1 - 1/e)*6/pi^2",
    450,
    "points",
  ],
  [
    "a long sum",
    "sum(sin(pi*k^2/7 + k) - sin(pi*(k-1)^2/7 + k - 1), k, 1, 3000)",
    "sin(pi*3000^2/7 + 3000)",
    60,
    "sum",
  ],
  [
    "a sum that cancels more and more",
    "sum((exp(k/4) + tanh(k)) - exp(k/4) - tanh(k - 1), k, 1, 2000)",
    "tanh(2000)",
    60,
    "sum",
  ],
])("%s: the same true digits from chunks in any order", (_, text, closedForm, digits, kind) => {
  const { record, kinds } = inChunks(text, digits);
  const truth = evaluate(closedForm, { digits: digits + 20 });
  expect(kinds).toContain(kind);
  expect(gradeAgainst(record, truth.value, truth.error)).toBe("right");
});

test.each([
  ["sum(tanh(k)/(k - 1900), k, 1, 2000)", "division by zero at k = 1900"],
  ["sum(tanh(k)/sin(pi*k/1900), k, 1, 2000)", "at k = 1900"],
])("a fault inside a chunk of %s is reported with its place", (text, reason) => {
  const { record, kinds } = inChunks(text, 60);
  expect(kinds).toContain("sum");
  expect(record).toMatchObject({ status: "undefined", reason: expect.stringContaining(reason) });
});

test.each([
  ["short work", "sum(atan(1/k^2), k, 1, inf)", 30],
  ["a rational sum", "sum(1/(k*(k + 1)), k, 1, 400)", 2000],
  ["a nested binder", "sum(tanh(k)*product(1 + 1/j^2, j, 1, k), k, 1, 1500)", 60],
])("%s makes no batch", (_, text, digits) => {
  const { record, kinds } = inChunks(text, digits);
  expect(record.value).toBeDefined();
  expect(kinds).toEqual([]);
});
