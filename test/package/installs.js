// The two ways to install the package, and what must work after either.
import assert from "node:assert/strict";
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { pathToFileURL } from "node:url";
import { publish, root } from "../../scripts/project.js";
import { BATCH, BETHE, LIBRARY_USE, LONG_SUM, run, valuesOf } from "./support.js";

/** Gives the path of the tarball. What an earlier build left behind must not get into it. */
export async function pack(scratch) {
  publish(join(root, "dist/chunks/stale.js"), "");
  const name = await run(root, ["npm", "pack", "--loglevel=warn", "--pack-destination", scratch]);
  return join(scratch, name.trim());
}

/** Makes `folder` a project that depends on the package at `address`, and gives it back. */
export async function installInto(folder, address) {
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  writeFileSync(join(folder, "use.js"), LIBRARY_USE);
  writeFileSync(join(folder, "batch.jsonl"), BATCH.lines);
  const quick = {
    npm_config_prefer_offline: "true",
    npm_config_audit: "false",
    npm_config_fund: "false",
    npm_config_loglevel: "warn",
  };
  await run(folder, ["npm", "install", address], quick);
  return folder;
}

/** The repository is made from the working tree, so that edits need no commit to be tested. */
export async function installFromGit(scratch) {
  const repository = join(scratch, "repository");
  const paths = await run(root, ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
  for (const path of paths.split("\0").filter((name) => name && existsSync(join(root, name)))) {
    cpSync(join(root, path), join(repository, path));
  }
  const settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  for (const words of ["init", "add .", "commit -m snapshot"]) {
    await run(repository, ["git", ...settings.flatMap((pair) => ["-c", pair]), ...words.split(" ")]);
  }
  return installInto(join(scratch, "from-git"), `git+${pathToFileURL(repository)}`);
}

export function testUse(installed) {
  const tendsto = async (words, env) => run(await installed, ["npx", "--no", "--", "tendsto", ...words], env);

  /** The output, and whether a worker thread sent the digits of a long number. */
  async function watched(words) {
    const THREAD_LOG = join(await installed, "threads.log");
    writeFileSync(THREAD_LOG, "");
    const NODE_OPTIONS = `--import=${new URL("watch-threads.js", import.meta.url)}`;
    const output = await tendsto(words, { NODE_OPTIONS, THREAD_LOG });
    return { output, isShared: /\d{50}/.test(readFileSync(THREAD_LOG, "utf8")) };
  }

  it("npx tendsto gives the Bethe logarithm", async () => {
    assert.equal(await tendsto([BETHE.expr, "--digits=100"]), `${BETHE.value}\n`);
  });

  it("the library gives it too", async () => {
    assert.equal(await run(await installed, [process.execPath, "use.js"]), `${BETHE.value}\n`);
  });

  it("batch --jobs answers in worker threads", async () => {
    const { output, isShared } = await watched(["batch", "batch.jsonl", "--jobs=2"]);
    assert.deepEqual(valuesOf(output), BATCH.values);
    assert.ok(isShared);
  });

  it("--threads shares a long sum", async () => {
    // Threads start only for long work, so a quicker machine needs more digits.
    for (const digits of [100, 400, 1600]) {
      const { output, isShared } = await watched([LONG_SUM.expr, `--digits=${digits}`, "--threads=2"]);
      assert.ok(output.startsWith(LONG_SUM.leading), output);
      if (isShared) return;
    }
    assert.fail("no worker thread sent a sample");
  });
}
