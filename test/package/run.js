// npm run test:package: installs the package outside the checkout, and uses it from there.
// It needs the registry and takes too long for `npm test`.
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe } from "node:test";
import { install } from "../../scripts/steps.js";

install();
install("test/package/tools");
// These need the dependencies, which a fresh clone has only now.
const [{ testBrowser }, { testContents }, { testDeno }, installs, { testTypes }] = await Promise.all(
  ["browser", "contents", "deno", "installs", "types"].map((name) => import(`./${name}.js`)),
);

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "tendsto-")));
process.on("exit", () => rmSync(scratch, { recursive: true }));

// Promises, so that the tests of the tarball run while npm builds the clone.
const fromGit = installs.installFromGit(scratch);
const tarball = installs.pack(scratch);
const fromTarball = tarball.then((path) => installs.installInto(join(scratch, "from-tarball"), path));

describe("the package", { concurrency: true }, () => {
  describe("from the tarball", { concurrency: 1 }, () => installs.testUse(fromTarball));
  describe("from git", { concurrency: 1 }, () => installs.testUse(fromGit));
  describe("its contents", { concurrency: 1 }, () => testContents(fromTarball, fromGit));
  describe("in Deno", { concurrency: 1 }, () => testDeno(fromTarball));
  describe("in a browser", { concurrency: 1 }, () => testBrowser(fromTarball));
  describe("its types", { concurrency: 1 }, () => testTypes(fromTarball, tarball));
});
