import { addAssignment } from "../arguments.js";
import { type Declaration, withScriptFlags } from "./declaration.js";

export const RUN_COMMAND: Declaration = {
  name: "run",
  description: "run a script, and print each statement that is an expression",
  examples: ["echo 'a(0) = 1; a(n) = cos(a(n - 1)); a(10); seqlimit(a(n), n)' | tendsto run -"],
  declare: (command) =>
    withScriptFlags(command)
      .argument("<file>", "- for standard input")
      .option("--at <name=value>", "give a variable a value; may be repeated", addAssignment),
  load: async () => (await import("../run.js")).runScriptFile,
};
