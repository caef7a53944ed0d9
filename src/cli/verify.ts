import { resolve } from "node:path";
import { fail } from "../base/index.js";
import { decodeText } from "../tools/table/decode.js";
import { type FPCoreOptions, judgeCores } from "../tools/verify/fpcore/verify.js";
import type { Judged } from "../tools/verify/options.js";
import type { Swept } from "../tools/verify/sweep.js";
import { testVectors, type VectorOptions, vectorsAsCsv } from "../tools/verify/vectors.js";
import { verifyInFull } from "../tools/verify/verify.js";
import { harmless } from "./display.js";
import { EXIT_CODES } from "./outcome.js";
import { withProgress } from "./progress.js";
import { report } from "./report.js";
import { note, printLine } from "./streams.js";
import { loadFunction, readWhole, withSampleFile, writeWhole } from "./verify/files.js";
import { describeSweep, verifyLines, PAST_THE_LIMIT } from "./verify/lines.js";

export interface VerifyFlags extends FPCoreOptions, Pick<VectorOptions, "rounding"> {
  readonly claim?: string;
  readonly program?: string;
  readonly json?: boolean;
  // These name files.
  readonly function?: string;
  readonly pairs?: string;
  readonly fpcore?: string;
  readonly plot?: string;
  readonly csv?: string;
  readonly vectors?: string;
}

type Flag = keyof VerifyFlags;

/** Each flag needs one of these others. */
const NEEDS: Readonly<Partial<Record<Flag, readonly Flag[]>>> = {
  plot: ["over", "pairs", "name"],
  csv: ["over", "pairs", "name"],
  name: ["fpcore"],
  iterations: ["fpcore"],
  rounding: ["vectors"],
};
/** At most one flag of each list. */
const RIVALS: readonly (readonly Flag[])[] = [
  ["claim", "function", "program", "pairs", "fpcore", "vectors"],
  ...(["maxUlps", "plot", "csv"] as const).map((flag) => [flag, "vectors"] as const),
];

function checkFlags(text: string | undefined, flags: VerifyFlags): void {
  const isGiven = (flag: Flag): boolean => flags[flag] !== undefined;
  const spelled = (list: readonly Flag[]): string[] => list.map((flag) => `--${flag.replace("U", "-u")}`);
  for (const [flag, others] of Object.entries(NEEDS))
    if (isGiven(flag as Flag) && !others.some(isGiven))
      fail("invalid", `--${flag} needs ${spelled(others).join(" or ")}`);
  const clash = RIVALS.map((rivals) => rivals.filter(isGiven)).find((given) => given.length > 1);
  if (clash) fail("invalid", `${spelled(clash).join(" and ")} cannot be given together`);
  if ((text === undefined) === (flags.fpcore === undefined))
    fail("invalid", "verify takes either an expression or --fpcore FILE");
  if (flags.fpcore !== undefined && flags.name === undefined && (flags.plot ?? flags.csv) !== undefined)
    fail("invalid", "--plot and --csv show one FPCore; choose it with --name");
  if (flags.csv !== undefined && flags.pairs !== undefined && resolve(flags.csv) === resolve(flags.pairs))
    fail("invalid", "--csv would overwrite the file of --pairs");
}

/** Prints a result and draws its plot, and gives the exit code. */
async function present(
  { result, isPastLimit, format, chart }: Judged<Swept>,
  input: string,
  { json, plot, maxUlps }: VerifyFlags,
): Promise<number> {
  const { sweep, status, reason, assumes = [] } = result;
  const lines = verifyLines(result, format);
  const remarks = isPastLimit ? [`failed: the error is more than the ${maxUlps} ulps allowed`] : [];
  if (sweep && !json) {
    // The status is that of one true value, and would seem to be that of the search.
    for (const line of lines) await printLine(line);
    const standing =
      status === "partial"
        ? [`partial: ${reason}`]
        : status === "estimated"
          ? ["the true values are estimated"]
          : [];
    const further = assumes
      .filter((sentence) => !sentence.includes("inputs tried"))
      .map((sentence) => `assumes: ${sentence}`);
    for (const line of [describeSweep(sweep), ...standing, ...further, ...remarks]) note(harmless(line));
  } else {
    const summary = result.ulps && ["the true value", result.method, reason].filter(Boolean).join("; ");
    await report(result, { json, input, lines, summary, remarks });
  }
  const code = isPastLimit ? PAST_THE_LIMIT : EXIT_CODES[status];
  if (plot === undefined || !chart) return code;
  return (await import("./plot.js")).writePlot(plot, code, () =>
    chart(`Error of ${input} in ${format?.name}`),
  );
}

async function runCores(file: string, flags: VerifyFlags): Promise<number> {
  const text = decodeText(readWhole(file)).replace(/\r\n?/g, "\n");
  const results =
    flags.csv === undefined
      ? judgeCores(text, flags)
      : withSampleFile(flags.csv, (onSample) => [...judgeCores(text, { ...flags, onSample })]);
  let [code, gap] = [0, ""];
  for (const judged of results) {
    const { name } = judged.result;
    if (!flags.json && name !== undefined) await printLine(`${gap}${harmless(name)}`);
    gap = "\n";
    code = Math.max(code, await present(judged, name ?? "", flags));
  }
  return code;
}

function runVectors(text: string, file: string, flags: VerifyFlags): Promise<number> {
  const result = withProgress((onProgress) => testVectors(text, { ...flags, onProgress }));
  const { vectors, ...record } = result;
  // The time taken would make each file differ from the last.
  const asJson = (): string => `${JSON.stringify({ ...result, seconds: undefined }, undefined, 1)}\n`;
  if (vectors) writeWhole(file, /\.csv$/i.test(file) ? vectorsAsCsv(result) : asJson());
  const hard = vectors?.filter(({ kind }) => kind === "hard").length;
  const facts = [
    `${vectors?.length} vectors in ${file}, ${hard} of them hard`,
    result.omitted && `${result.omitted} inputs left out`,
    result.reason,
  ];
  return report(record, {
    json: flags.json,
    input: text,
    lines: [],
    summary: vectors && facts.filter(Boolean).join("; "),
  });
}

export async function runVerify(text: string | undefined, flags: VerifyFlags): Promise<number> {
  checkFlags(text, flags);
  if (text === undefined) return runCores(flags.fpcore ?? "", flags);
  if (flags.vectors !== undefined) return runVectors(text, flags.vectors, flags);
  const claim = flags.function === undefined ? flags.claim : await loadFunction(flags.function);
  const pairs = flags.pairs === undefined ? undefined : readWhole(flags.pairs);
  const judged = withSampleFile(flags.csv, (onSample) =>
    withProgress((onProgress) => verifyInFull(text, { ...flags, claim, pairs, onSample, onProgress })),
  );
  return present(judged, text, flags);
}
