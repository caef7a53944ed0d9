// Sums, limits and integrals against mpmath and PARI/GP: npm run bench -- race [PART [ID-PREFIX]].
// In a race each peer uses its fastest routine that gets the case right, as listed in cases/fastest.json, and a
// case counts where both are right. In the score it uses the routine that its manual gives for the family.
// The references of cases/thousand.jsonl were computed with PARI/GP or mpmath, and those of problems.jsonl with both.
import { readFileSync } from "node:fs";
import { ours, peerEngines } from "./support/engines.js";
import { geometricMean, printTable } from "./support/measure.js";
import { runParts } from "./support/parts.js";
import { verdictOn } from "./support/verdict.js";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const FASTEST = JSON.parse(read("cases/fastest.json"));
const [PROBLEMS, THOUSAND] = ["../test/engine/problems.jsonl", "cases/thousand.jsonl"];
/** Shorter times than this are below the peers' clocks. */
const LEAST_SECONDS = 1e-5;

function problemsOf(path, prefix = "") {
  const lines = read(path).trim().split("\n");
  return lines.map((line) => JSON.parse(line)).filter(({ id }) => id.startsWith(prefix));
}

const peers = peerEngines();
for (const { name, version } of peers) console.log(`${name} ${version}`);

/** Our answer and each peer's, where it is right. */
function heat(problem, digits, seconds) {
  function ifRight(engine, routine) {
    const answer = engine.run(problem, { digits, seconds, routine, isTimed: true });
    return verdictOn(answer, problem, digits) === "right" ? answer : undefined;
  }
  const routines = FASTEST[digits > 200 ? "many digits" : "few digits"];
  const theirs = (peer) => routines[peer.key][problem.id] && ifRight(peer, routines[peer.key][problem.id]);
  return { id: problem.id, own: ifRight(ours), theirs: peers.map(theirs) };
}

function race(problems, digits, seconds, clocks) {
  const heats = problems.filter(({ value }) => value).map((problem) => heat(problem, digits, seconds));
  const columns = peers.flatMap(({ name }, i) =>
    clocks.map((clock) => ({
      label: `${name}, ${clock}`,
      ratio: ({ own, theirs }) =>
        own && theirs[i] && Math.max(theirs[i][clock], LEAST_SECONDS) / Math.max(own[clock], LEAST_SECONDS),
    })),
  );
  printTable(
    `${digits} digits: each peer's time over ours; a dash where it has no right answer in ${seconds} s`,
    ["case", ...clocks.map((clock) => `ours ${clock}, ms`), ...columns.map(({ label }) => label)],
    heats.map((row) => [
      row.id,
      ...clocks.map((clock) => row.own && 1000 * row.own[clock]),
      ...columns.map(({ ratio }) => ratio(row)),
    ]),
  );
  console.log();
  for (const { label, ratio } of columns) {
    const shared = heats.filter(ratio).sort((a, b) => ratio(a) - ratio(b));
    if (shared.length === 0) continue;
    const lost = shared.filter((row) => ratio(row) < 1);
    const worst = lost.slice(0, 5).map((row) => `${row.id} ${ratio(row).toPrecision(2)}`);
    const mean = geometricMean(shared.map(ratio)).toPrecision(3);
    console.log(
      `${label}: geometric mean ${mean} over ${shared.length} cases, of which we lose ${lost.length}`,
    );
    if (lost.length > 0) console.log(`  most of all: ${worst.join(", ")}`);
  }
  const missed = heats.filter(({ own }) => !own).map(({ id }) => id);
  if (missed.length === 0) return;
  console.log(`We have no right answer to: ${missed.join(", ")}`);
  process.exitCode = 1;
}

function score(prefix) {
  const problems = problemsOf(PROBLEMS, prefix);
  const [digits, seconds, verdicts] = [50, 10, ["right", "short", "refused", "wrong"]];
  printTable(
    `${problems.length} problems at ${digits} digits, ${seconds} s each`,
    ["engine", ...verdicts],
    [ours, ...peers].map((engine) => {
      const found = problems.map((problem) =>
        verdictOn(engine.run(problem, { digits, seconds, isTimed: false }), problem, digits),
      );
      return [engine.name, ...verdicts.map((verdict) => found.filter((other) => other === verdict).length)];
    }),
  );
}

runParts(
  {
    fifty: (prefix) => race(problemsOf(PROBLEMS, prefix), 50, 10, ["warm", "cold"]),
    bethe() {
      race(problemsOf(PROBLEMS, "power/bethe-1s"), 100, 10, ["cold"]);
      race(problemsOf(THOUSAND, "power/bethe-1s"), 1000, 60, ["cold"]);
    },
    thousand: (prefix) => race(problemsOf(THOUSAND, prefix), 1000, 60, ["cold"]),
    score,
  },
  ["fifty", "bethe"],
);
