import { badArgument } from "../base/index.js";
import { parse } from "../functions/table.js";
import { printLatex } from "../language/latex/print.js";

/**
 * An expression in LaTeX, for math mode with amsmath, with its definitions written out. It may have the free
 * `variables`, or else any one. `evaluate` reads the result back.
 *
 * @throws TendstoError with the code `invalid` if the text does not read.
 */
export function toLatex(text: string, variables?: readonly string[]): string {
  if (typeof text !== "string") badArgument("the expression", text, "text");
  return printLatex(parse(text, { variables, oneMore: !variables }));
}
