// Checks blocks of JavaScript as the strict TypeScript that a reader may paste them into.
import { join } from "node:path";
import ts from "typescript";
import { root, subpaths } from "../../scripts/project.js";

const SETTINGS = {
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.NodeNext,
  lib: ["lib.es2023.d.ts"],
  types: ["node"],
  typeRoots: [join(root, "node_modules/@types")],
  paths: Object.fromEntries(subpaths.map(({ name, entry }) => [name, [join(root, entry)]])),
  strict: true,
  // JavaScript has no annotations for the parameters of a function that stands alone.
  noImplicitAny: false,
  skipLibCheck: true,
  noEmit: true,
};

/** For each text, the compiler's complaints, with their lines in it. */
export function typeFaults(texts) {
  const files = new Map(
    texts.map((text, index) => [join(root, `snippet-${index}.mts`).replaceAll("\\", "/"), text]),
  );
  const host = ts.createCompilerHost(SETTINGS);
  const { readFile } = host;
  host.readFile = (path) => files.get(path) ?? readFile(path);
  const program = ts.createProgram([...files.keys()], SETTINGS, host);
  return [...files.keys()].map((path) => {
    const file = program.getSourceFile(path);
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ start, messageText }) =>
        `line ${file.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
    );
  });
}
