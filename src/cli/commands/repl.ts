import { type Declaration, withScriptFlags } from "./declaration.js";

export const REPL_COMMAND: Declaration = {
  name: "repl",
  description: "type definitions and expressions; also what no arguments do on a terminal",
  examples: ["tendsto repl --digits 50"],
  declare: withScriptFlags,
  load: async () => (await import("../repl/run.js")).runRepl,
};
