import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { manifest } from "../../scripts/project.js";
import { ASYNC_USE, BATCH, BETHE, LONG_SUM, run, tool, valuesOf } from "./support.js";

export function testDeno(installed) {
  async function deno(...words) {
    const folder = await installed;
    const env = { DENO_DIR: join(folder, "deno-cache"), DENO_NO_UPDATE_CHECK: "1" };
    return run(folder, [tool("deno"), "run", "--no-prompt", "--cached-only", ...words], env);
  }
  const command = join("node_modules", manifest.name, manifest.bin.tendsto);

  it("the library needs no permission", async () => {
    assert.equal(await deno("use.js"), `${BETHE.value}\n`);
  });

  it("the verbs run on a worker, and can be aborted", async () => {
    writeFileSync(join(await installed, "async.js"), ASYNC_USE);
    assert.equal(await deno("--allow-read", "async.js"), `TimeoutError\n${BETHE.value}\n`);
  });

  it("the command evaluates", async () => {
    assert.equal(await deno("--allow-read", command, BETHE.expr, "--digits=100"), `${BETHE.value}\n`);
  });

  for (const permission of ["--allow-read", "--allow-all"]) {
    it(`asking for threads does no harm, with ${permission}`, async () => {
      assert.deepEqual(
        valuesOf(await deno(permission, command, "batch", "batch.jsonl", "--jobs=2")),
        BATCH.values,
      );
      const sum = await deno(permission, command, LONG_SUM.expr, "--digits=100", "--threads=2");
      assert.ok(sum.startsWith(LONG_SUM.leading), sum);
    });
  }
}
