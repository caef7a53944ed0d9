// One command of the REPL, in a worker thread.
import { runProgram } from "../program.js";
import type { CommandOutput, CommandTask } from "./runner.js";

export async function runForRepl({ words, settings, screen, port }: CommandTask): Promise<void> {
  const send = (output: CommandOutput): void => port.postMessage(output);
  // A worker's own streams deliver late and out of order, and only once its work is over.
  for (const name of ["stdout", "stderr"] as const) {
    const write = (text: string, done?: () => void): void => {
      send([name, text]);
      done?.();
    };
    Object.assign(process[name], screen, { write });
  }
  send(await runProgram(words, settings));
}
