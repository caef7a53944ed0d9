import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { root } from "../scripts/project.js";
import "./cli/command.js";

// The worker is a file of the build.
const later = await import(/* @vite-ignore */ pathToFileURL(join(root, "dist/async.js")).href);

test("the verbs give their records, one after another on the same worker", async () => {
  expect((await later.evaluate("f(1/3)", { definitions: "f(x) = 2x" })).fraction).toBe("2/3");
  expect((await later.sum("1/k^2", 1, Infinity, { digits: 5 })).value).toBe("1.6449");
  expect((await later.limit("abs(x)/x", 0, { side: -1 })).value).toBe("-1");
  expect((await later.identify("1.64493406684823")).formula).toBe("pi^2/6");
  expect(await later.runScript("1\n2")).toMatchObject([{ line: 1 }, { line: 2 }]);
  expect((await later.evaluate()).status).toBe("invalid");
  expect((await later.sum((k) => k, 1, 2)).reason).toContain("give it as text");
});

test("an abort ends the work, while this thread runs on, and later calls are served", async () => {
  const controller = new AbortController();
  const { signal } = controller;
  const onProgress = () => controller.abort(new Error("enough"));
  await expect(
    later.evaluate("zeta(pi)", { digits: 400_000, timeout: 0, signal, onProgress }),
  ).rejects.toThrow("enough");
  await expect(later.evaluate("1", { signal })).rejects.toThrow("enough");
  const many = await Promise.all([1, 2, 3, 4, 5, 6].map((n) => later.evaluate(`${n}!`)));
  expect(many.map(({ value }) => value)).toEqual(["1", "2", "6", "24", "120", "720"]);
});
