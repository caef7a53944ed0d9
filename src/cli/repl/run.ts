import { createInterface } from "node:readline";
import { isUnfinished } from "../../language/text/statements.js";
import type { Host } from "../commands/declaration.js";
import type { RunFlags } from "../flags.js";
import { note } from "../streams.js";
import { HISTORY_LENGTH, openHistory } from "./history.js";
import { CommandRunner } from "./runner.js";
import { Session } from "./session.js";

export async function runRepl(_: unknown, flags: RunFlags, host: Host): Promise<number> {
  const isTyped = Boolean(process.stdin.isTTY && process.stdout.isTTY);
  const runner = new CommandRunner(host.run);
  const session = new Session(flags, runner, host.commands);
  const history = isTyped ? openHistory() : undefined;
  const keyboard = createInterface({
    input: process.stdin,
    ...(isTyped && { output: process.stdout, completer: (line: string) => session.complete(line) }),
    terminal: isTyped,
    history: history?.lines,
    historySize: HISTORY_LENGTH,
    removeHistoryDuplicates: true,
  });
  /** The lines of a statement that is not finished yet. */
  let begun = "";
  let isOpen = true;
  function prompt(): void {
    if (!isTyped || !isOpen) return;
    keyboard.setPrompt(begun ? "… " : "> ");
    keyboard.prompt(true);
  }
  keyboard.on("close", () => (isOpen = false));
  keyboard.on("history", (lines) => history?.save(lines));
  keyboard.on("SIGINT", () => {
    if (runner.interrupt) return runner.interrupt();
    if (!keyboard.line && !begun) note("\nCtrl-D or quit leaves");
    begun = "";
    keyboard.write(null, { ctrl: true, name: "e" });
    keyboard.write(null, { ctrl: true, name: "u" });
    prompt();
  });

  if (isTyped) note('"help" says what can be typed.');
  prompt();
  try {
    for await (const line of keyboard) {
      const text = begun + line;
      // An empty line ends a statement, finished or not.
      begun = line.trim() && isUnfinished(text) ? `${text}\n` : "";
      if (!begun && !(await session.take(text))) return 0;
      prompt();
    }
    await session.take(begun);
    return 0;
  } finally {
    keyboard.close();
    await runner.close();
  }
}
