// Runs a block of JavaScript in this process, where "tendsto" is the source.
import { format } from "node:util";
import { parseAst } from "vite";
import { expect } from "vitest";
import { asShown } from "./output.js";

const AsyncFunction = (async () => undefined).constructor;

function printsIn(node) {
  if (typeof node !== "object" || node === null) return [];
  const isPrint = node.type === "CallExpression" && node.callee.object?.name === "console";
  return isPrint ? [node] : Object.values(node).flatMap(printsIn);
}

/** The comments that follow a print, or a statement that holds one, up to the next code or blank line. */
function shownOutput(source, statements) {
  const ends = statements.flatMap((statement) => {
    const prints = printsIn(statement);
    return prints.length > 0 ? [...prints, statement].map(({ end }) => end) : [];
  });
  const comments = new Map();
  for (const end of ends) {
    const [run] = source.slice(end).match(/^;? *(\/\/.*)?(\n *\/\/.*)*/);
    for (const { 1: text, index } of run.matchAll(/\/\/ ?(.*)/g)) comments.set(end + index, text);
  }
  return [...comments.values()].join("\n");
}

/** An import as a statement that a function may hold. */
function dynamicImport({ specifiers, source }) {
  const module = `await load(${source.raw})`;
  const bindings = specifiers.map(({ type, imported, local }) =>
    type === "ImportNamespaceSpecifier"
      ? `${local.name} = ${module}`
      : `${local.name} = exported(${module}, "${imported?.name ?? "default"}")`,
  );
  return `const ${bindings.join(", ")};`;
}

function exported(module, name) {
  if (!(name in module)) throw new Error(`${name} is not exported`);
  return module[name];
}

/** Fails unless the program prints what its comments show. */
export async function checkSnippet(source) {
  const { body } = parseAst(source);
  const shown = shownOutput(source, body);
  expect(shown, "a snippet must call console.log, and show the output in a comment").not.toBe("");

  const code = body.map((node) =>
    node.type === "ImportDeclaration" ? dynamicImport(node) : source.slice(node.start, node.end),
  );
  const printed = [];
  const console = { log: (...values) => void printed.push(format(...values)) };
  const program = new AsyncFunction("load", "exported", "console", `"use strict";\n${code.join("\n")}`);
  await program((name) => import(/* @vite-ignore */ name), exported, console);
  expect(asShown(printed.join("\n"), shown)).toBe(shown);
}
