import { spawn } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../../scripts/project.js";
import { openHistory } from "../../src/cli/repl/history.js";
import { inScratchFolder, tendsto } from "./command.js";

/** The command with no arguments on a pseudo-terminal, which util-linux's `script` provides. */
function onTerminal(history) {
  const command = `exec "${process.execPath}" "${join(root, "dist/cli.js")}"`;
  const env = { ...process.env, TENDSTO_HISTORY: history, TERM: "xterm", NO_COLOR: "1" };
  const child = spawn("script", ["--quiet", "--return", "--command", command, "/dev/null"], { env });
  let [screen, onOutput] = ["", () => undefined];
  child.stdout.setEncoding("utf8").on("data", (text) => ((screen += text), onOutput()));
  return {
    /** Types, and waits until the screen shows a pattern. */
    type(keys, pattern) {
      screen = "";
      child.stdin.write(keys);
      return new Promise((resolve) => (onOutput = () => pattern.test(screen) && resolve(screen)));
    },
    ended: new Promise((resolve) => child.on("close", resolve)),
    kill: () => child.kill(),
  };
}

test.runIf(process.platform === "linux")(
  "on a terminal: completion, Ctrl-C and history",
  ({ onTestFinished }) =>
    inScratchFolder(async (folder) => {
      const history = join(folder, "history");
      const first = onTerminal(history);
      onTestFinished(first.kill);
      await first.type("", /> /);
      await first.type("squared(x) = x^2\r", /\n.*> /);
      await first.type("squ", /squ/);
      await first.type("\t", /ared/);
      await first.type("(12)\r", /144\r\nexact[^]*> /);
      await first.type("zeta(pi) --digits 400000 --timeout 0\r", /working/);
      await first.type("\x03", /interrupted[^]*> /);
      await first.type("half typed\x03", /> /);
      await first.type("squared(ans) + 1\r", /20737[^]*> /);
      void first.type("\x04", /$/);
      expect(await first.ended).toBe(0);
      expect(JSON.parse(readFileSync(history, "utf8"))).toMatchObject({ version: 1, lines: { length: 4 } });

      const second = onTerminal(history);
      onTestFinished(second.kill);
      await second.type("", /> /);
      await second.type("\x1b[A", /squared\(ans\) \+ 1/);
      void second.type("\x15quit\r", /$/);
      expect(await second.ended).toBe(0);
    }),
);

test("through a pipe: settings, ans, help and the other verbs", () =>
  inScratchFolder(async (folder) => {
    const file = join(folder, "my script.txt");
    writeFileSync(file, "g(x) = 10x\ng(2)\n");
    const exchanges = [
      ["s = 2; digits = 5; digits", "5"],
      ["sum(1/k^s,\nk, 1, inf)", "1.6449"],
      ["s = 3", ""],
      ["identify 6*ans", "pi^2"],
      ["ans/zeta(2) + s", "4.0000"],
      ["f(x) = \\frac{x}{2}", ""],
      ["f(x) --at x=1,3 --format csv", "x,value,error,status\n1,0.5,0,exact\n3,1.5,0,exact"],
      ["latex f(y)^2", "\\left(\\frac{y}{2}\\right)^{2}"],
      ["help f", "f(x) = x/2"],
      ["help frac", "frac(x): x − floor(x)"],
      [`run "${file}"`, "20"],
      ["digits = 0", ""],
      ["g(x) = x +* 1", ""],
      ["g(1/3)", "3.3333"],
      ["complex = true; sqrt(-2)", "1.4142i"],
      ["clear", ""],
      ["definitions", ""],
    ];
    const { code, stdout, stderr } = await tendsto(
      ["repl"],
      exchanges.map(([typed]) => `${typed}\n`).join(""),
    );
    expect(stdout).toBe(exchanges.map(([, shown]) => shown && `${shown}\n`).join(""));
    expect([code, stderr.match(/^invalid.*/gm)]).toEqual([
      0,
      [expect.stringContaining("digits must be"), expect.stringContaining("at column 11")],
    ]);
  }));

test("a history of another version is left as it is", () =>
  inScratchFolder(async (folder) => {
    const [path, text] = [join(folder, "history"), '{"version": 2, "lines": ["pi"]}'];
    writeFileSync(path, text);
    const history = openHistory(path);
    history.save(["e"]);
    expect([history.lines, readFileSync(path, "utf8")]).toEqual([[], text]);
  }));
