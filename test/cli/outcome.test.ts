import { expect, test } from "vitest";
import { EXIT_CODES, failure, recordLine } from "../../src/cli/outcome.js";

test("a bug exits as unknown, never as diverges", () => {
  const result = failure(new RangeError("oops"));
  expect(result.reason).toContain("RangeError: oops");
  expect(EXIT_CODES[result.status]).toBe(3);
});

test("a record is one line for every reader", () => {
  expect(recordLine({ status: "unknown", reason: "a\u0085b", seconds: 0 }, '"\u2028"')).toBe(
    String.raw`{"id":"\u2028","status":"unknown","reason":"a\u0085b","seconds":0}`,
  );
});
