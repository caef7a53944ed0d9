import { once } from "node:events";
import { expect, test } from "vitest";
import { answerInJobs } from "../../../src/cli/batch/jobs.js";
import { start } from "../command.js";
import { watched, withoutWorker } from "../threads/watched.js";

const line = (id, expr, digits?) => `${JSON.stringify({ id, expr, digits })}\n`;
const ENDLESS = line("endless", "sum(sin(k^2), k, 1, 30000)", 20000);
const MIXED = [line(1, "sum(sin(k)/k, k, 1, inf)", 200), line(2, "1/0"), "\n{\n", line(4, "2^10")].join("");
const JOBS = ["batch", "-", "--jobs=2"];

let alone;
const oneAtATime = () => (alone ??= watched(["batch", "-"], { input: MIXED }));

test("jobs give the records and the exit code of one job, which starts no thread", async () => {
  const one = await oneAtATime();
  expect(one).toMatchObject({ code: 2, events: new Set() });
  expect(one.records.map(({ status }) => status)).toEqual(["estimated", "undefined", "invalid", "exact"]);
  expect(await watched(JOBS, { input: MIXED })).toEqual({ ...one, events: new Set(["worker"]) });
});

test("a timeout or a crash costs only its line", async () => {
  const input = ENDLESS + line("fatal", "1") + line(3, "3") + line("fatal too", "1") + line(5, "5");
  const { code, records } = await watched([...JOBS, "--timeout=0.4"], { input, sabotage: "crash" });
  expect(records).toMatchObject([
    { id: "endless", reason: expect.stringContaining("ran out of time after 0.4 s") },
    { id: "fatal", status: "unknown", reason: expect.stringMatching(/^line 2: its worker thread crashed/) },
    { id: 3, fraction: "3" },
    { id: "fatal too", status: "unknown" },
    { id: 5, fraction: "5" },
  ]);
  expect(code).toBe(3);
});

test("where no worker can run, the lines are answered one at a time", async () => {
  const { code, records } = await oneAtATime();
  expect(await watched(JOBS, { input: MIXED, sabotage: "forbid" })).toMatchObject({ code, records });
  expect(await withoutWorker((script) => watched(JOBS, { input: MIXED, script }))).toMatchObject({
    code,
    records,
  });
});

test("a record is written while the input is still open, and Ctrl-C ends the jobs", async () => {
  const { child, ended } = start("dist/cli.js", [...JOBS, "--timeout=0"]);
  child.stdin.write(line(1, "1") + ENDLESS);
  await once(child.stdout, "data");
  child.kill("SIGINT");
  expect(await ended).toMatchObject({ signal: "SIGINT", stdout: expect.stringMatching(/^\{"id":1,.*\n$/) });
});

test("reading stays a bounded way ahead of writing, and what was read is answered if reading fails", async () => {
  const written = [];
  let lead = 0;
  async function* lines() {
    for (let number = 1; number <= 1000; number++) {
      lead = Math.max(lead, number - written.length);
      yield { number, text: "" };
    }
    throw new Error("unreadable");
  }
  const pool = { run: async (_, task) => ({ record: task.line.number }), close: () => undefined };
  const write = async ({ record }) =>
    void written.push(await new Promise((done) => setImmediate(done, record)));
  await expect(answerInJobs(pool, lines(), { jobs: 2 }, write)).rejects.toThrow("unreadable");
  expect(written).toEqual(Array.from({ length: 1000 }, (_, i) => i + 1));
  expect(lead).toBe(64);
});
