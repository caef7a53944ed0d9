import { describe, expect, test } from "vitest";
import { handbookChecks } from "../examples/support/handbook.js";

describe.each(await handbookChecks())("%s", (_, checks) => {
  test.each(checks)("$name", ({ computed, expected }) => expect(computed()).toBe(expected));
});
