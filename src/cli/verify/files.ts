// What `verify` reads from the disk, and writes to it.
import { closeSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { fail } from "../../base/index.js";
import type { VerifySample } from "../../tools/verify/types.js";
import { describeSystemError } from "../streams.js";

const STANDARD_INPUT = 0;
const FLUSH_LENGTH = 2 ** 16;

function attempting<T>(action: string, file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    return fail("invalid", `cannot ${action} "${file}": ${describeSystemError(error)}`);
  }
}

export function readWhole(file: string): Uint8Array {
  return attempting("read", file, () => readFileSync(file === "-" ? STANDARD_INPUT : file));
}

export function writeWhole(file: string, text: string): void {
  attempting("write", file, () => writeFileSync(file, text));
}

/** Runs work that reports samples, and writes them as CSV. The file is not touched before the first. */
export function withSampleFile<T>(
  file: string | undefined,
  work: (onSample?: (sample: VerifySample) => void) => T,
): T {
  if (file === undefined) return work();
  let descriptor: number | undefined;
  let pending = "";
  const flush = (): void =>
    attempting("write", file, () => writeFileSync((descriptor ??= openSync(file, "w")), pending));
  try {
    return work(({ inputs, computed, nearest, ulps }) => {
      const isFirst = descriptor === undefined;
      if (isFirst) pending = `${[...Object.keys(inputs), "computed", "nearest", "ulps"].map(quoted)}\n`;
      pending += `${[...Object.values(inputs), computed, nearest, ulps]}\n`;
      if (!isFirst && pending.length < FLUSH_LENGTH) return;
      flush();
      pending = "";
    });
  } finally {
    if (descriptor !== undefined) {
      flush();
      closeSync(descriptor);
    }
  }
}

/** A name of FPCore may start like a formula of a spreadsheet. */
function quoted(name: string): string {
  return /^[\p{L}_][^,"]*$/u.test(name) ? name : `"'${name.replaceAll('"', '""')}"`;
}

/** The function that FILE#NAME exports; without a name, its default. What it throws is reported with its inputs. */
export async function loadFunction(reference: string): Promise<(...inputs: number[]) => number> {
  const [, file = reference, name = "default"] = /^(.+)#([^#/\\]+)$/.exec(reference) ?? [];
  const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
  readWhole(file);
  const module: Record<string, unknown> = await import(pathToFileURL(resolve(file)).href).catch((error) =>
    fail("invalid", `cannot load "${file}": ${messageOf(error)}`),
  );
  // A CommonJS file keeps its functions under the default.
  const f = module[name] ?? (module.default as Record<string, unknown> | undefined)?.[name];
  if (typeof f !== "function") {
    const names = Object.keys(module).filter((key) => typeof module[key] === "function");
    fail(
      "invalid",
      `"${file}" exports no function ${name}${names.length ? `; it has ${names.join(", ")}` : ""}`,
    );
  }
  return (...inputs) => {
    try {
      return f(...inputs);
    } catch (error) {
      return fail("invalid", `${name}(${inputs.join(", ")}) threw: ${messageOf(error)}`);
    }
  };
}
