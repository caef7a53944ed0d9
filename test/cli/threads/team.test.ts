import { expect, test } from "vitest";
import { evaluate } from "../../../src/index.js";
import { gradeAgainst } from "../../engine/grading.js";
import { tendsto } from "../command.js";
import { startWatched, watched, withoutWorker } from "./watched.js";

/** Long by the hastened clock. It has terms and nodes to share. */
const LONG = [
  "integral(exp(sin(x))*cos(x), x, 0, 1) + sum(tanh(1/k) - tanh(1/(k + 1)), k, 1, 300)",
  "--digits=450",
  "--json",
  "--timeout=0",
];
const ENDLESS = ["sum(tanh(sin(k^2)), k, 1, 15000)", "--digits=3000", "--json"];

let alone;
const onOneThread = () => (alone ??= watched([...LONG, "--threads=1"], { haste: "alone" }));

test("helpers take part in a long evaluation, and change nothing in its record", async () => {
  const [one, three] = [await onOneThread(), await watched([...LONG, "--threads=3"], { haste: "helped" })];
  expect([one.events, three.events]).toEqual([new Set(), new Set(["worker", "chunk"])]);
  expect(three).toMatchObject({ code: 0, records: one.records });
  const truth = evaluate("exp(sin(1)) - 1 + tanh(1) - tanh(1/301)", { digits: 470 });
  expect(gradeAgainst(three.records[0], truth.value, truth.error)).toBe("right");
});

test("a short evaluation starts no thread", async () => {
  expect(await watched(["sum(1/k^2, k, 1, inf)", "--json", "--threads=4"])).toMatchObject({
    code: 0,
    events: new Set(),
  });
});

test.each([
  ["crash", "chunk", "helped"],
  ["forbid", "forbidden", "alone"],
])("the work goes on alone after sabotage: %s", async (sabotage, event, haste) => {
  const { code, records, events } = await watched([...LONG, "--threads=2"], { sabotage, haste });
  expect(events).toContain(event);
  expect({ code, records }).toEqual({ code: 0, records: (await onOneThread()).records });
});

test("the work goes on alone without the worker's file", () =>
  withoutWorker(async (script) => {
    const { records, events } = await watched([...LONG, "--threads=2"], { script, haste: "alone" });
    expect(events).toEqual(new Set(["worker"]));
    expect(records).toEqual((await onOneThread()).records);
  }));

test("a fault among shared terms has the same record", async () => {
  const args = ["sum(tanh(k)/(k - 700), k, 1, 800)", "--digits=200", "--json", "--timeout=0", "--threads=2"];
  expect(await watched(args, { haste: "helped" })).toEqual({
    code: 1,
    records: [{ status: "undefined", reason: "division by zero at k = 700" }],
    events: new Set(["worker", "chunk"]),
  });
});

test("the deadline holds while helpers are at work", async () => {
  const { code, records } = await watched([
    "sum(tanh(sin(k^2)), k, 1, 39000)",
    "--digits=20000",
    "--json",
    "--threads=2",
    "--timeout=1",
  ]);
  expect(code).toBe(3);
  expect(records[0].reason).toBe("ran out of time after 1 s; raise the timeout");
});

test("Ctrl-C ends the helpers too", async () => {
  const { child, ended } = startWatched([...ENDLESS, "--threads=2", "--timeout=0"]);
  child.stderr.on("data", (text) => text.includes("chunk") && child.kill("SIGINT"));
  expect(await ended).toMatchObject({ signal: "SIGINT", stdout: "" });
});

test.each([[["pi", "--threads=0"]], [["batch", "-", "--jobs=5000"]]])("%j is refused", async (args) => {
  expect(await tendsto(args)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/^invalid: --\w+ must be an integer from 1 to 1024/),
  });
});
