// What one line of the REPL does, and what lasts from one to the next.
import type { Command } from "commander";
import { badArgument, catching, fail, TendstoError } from "../../base/index.js";
import { failureOf, openRequest } from "../../engine/request.js";
import { VOCABULARY } from "../../functions/table.js";
import { printLatex } from "../../language/latex/print.js";
import { DEFINITION_HEAD } from "../../language/text/parse.js";
import { statementsOf } from "../../language/text/statements.js";
import { readScript } from "../../tools/script.js";
import { ScriptWorkspace } from "../../tools/workspace.js";
import { amount, wholeNumber } from "../arguments.js";
import { threadCount } from "../commands/declaration.js";
import { harmless } from "../display.js";
import { readScriptFile } from "../input.js";
import { report } from "../report.js";
import type { RunFlags } from "../flags.js";
import { note, printLine } from "../streams.js";
import { describeName, OVERVIEW } from "./help.js";
import type { CommandRunner } from "./runner.js";

/** How each setting is read, and what it is until it is set. */
const SETTINGS = new Map<string, readonly [read: (text: string) => unknown, usual: string]>([
  ["digits", [wholeNumber("digits"), "30"]],
  ["timeout", [amount("timeout", "a number of seconds, or 0 for none"), "60"]],
  ["threads", [threadCount("threads"), "one a core"]],
  [
    "complex",
    [
      (text: string) =>
        /^(true|false)$/.test(text) ? text === "true" : badArgument("complex", text, "true or false"),
      "false",
    ],
  ],
  ["from", [(text: string) => (text === "auto" ? undefined : text.toLowerCase()), "auto"]],
]);

const OWN_WORDS = ["help", "latex", "definitions", "clear", "quit"];

/** The words of a text, where quotes hold one together. */
function wordsIn(text: string): string[] {
  return (text.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []).map((word) =>
    word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"),
  );
}

export class Session {
  private workspace = new ScriptWorkspace();
  private settings: RunFlags;
  /** The last answer. It joins the definitions only when it is used, so that they do not grow with each line. */
  private answer: { readonly text: string; readonly from: RunFlags["from"] } | undefined;
  private readonly runner: CommandRunner;
  private readonly commands: readonly Command[];

  constructor(settings: RunFlags, runner: CommandRunner, commands: readonly Command[]) {
    this.settings = settings;
    this.runner = runner;
    this.commands = commands.filter((command) => command.name() !== "repl");
  }

  /** For readline: the names that go on from the word at the end of the line, and that word. */
  complete(line: string): [string[], string] {
    const word = /[\p{L}_][\p{L}\d_]*$/u.exec(line)?.[0] ?? "";
    const atStart = [...OWN_WORDS, ...SETTINGS.keys(), ...this.commands.map((command) => command.name())];
    const builtIn = [...VOCABULARY.meanings.keys()].filter((name) => /^\w/.test(name));
    const names = [
      ...this.workspace.names,
      "ans",
      ...builtIn,
      ...(/^\s*(?:help )?\w*$/.test(line) ? atStart : []),
    ];
    return [word ? [...new Set(names)].filter((name) => name.startsWith(word)).sort() : [], word];
  }

  /** Gives false when it is time to quit. */
  async take(typed: string): Promise<boolean> {
    const line = typed.trim();
    const [, word = "", rest = ""] = /^(\?|[a-z]+(?=\s+[^\s=]|$))\s*(.*)$/s.exec(line) ?? [];
    const isOwn = !this.workspace.names.includes(word);
    if (isOwn && /^(?:quit|exit)$/.test(line)) return false;
    await this.reporting(line, async () => {
      if (/\bans\b/.test(line)) this.settleAnswer();
      if (isOwn && (word === "help" || word === "?")) await this.help(rest);
      else if (isOwn && line === "definitions") await this.list(this.workspace.definitions);
      else if (isOwn && line === "clear") [this.workspace, this.answer] = [new ScriptWorkspace(), undefined];
      else if (isOwn && word === "latex") await this.reporting(rest, () => this.typeset(rest));
      else if (isOwn && this.commands.some((command) => command.name() === word))
        await this.command(word, rest);
      else await this.statements(line);
    });
    return true;
  }

  /** Gives false if the work met a fault in `input`, which is then reported. */
  private async reporting(input: string, work: () => Promise<unknown>): Promise<boolean> {
    try {
      return (await work()) !== false;
    } catch (error) {
      if (!(error instanceof TendstoError)) throw error;
      await report({ ...failureOf(error), seconds: 0 }, { json: this.settings.json, input });
      return false;
    }
  }

  private async list(text: string): Promise<void> {
    for (const line of text.split("\n").filter(Boolean)) await printLine(harmless(line));
  }

  private typeset(text: string): Promise<void> {
    return printLine(printLatex(openRequest(this.workspace.options(this.settings)).read(text, "one")));
  }

  private async help(name: string): Promise<unknown> {
    if (this.workspace.names.includes(name)) {
      const own = readScript(this.workspace.definitions, {}).filter((statement) => statement.name === name);
      return this.list(own.map(({ text }) => text).join("\n"));
    }
    const command = this.commands.find((each) => each.name() === name);
    const isOverview = !name || SETTINGS.has(name) || OWN_WORDS.includes(name) || name === "ans";
    const text = isOverview ? OVERVIEW : (command?.helpInformation() ?? describeName(name));
    return this.list(text ?? fail("invalid", `there is no help on ${name}; Tab lists the names`));
  }

  /** Makes the last answer a definition, which must be done before any name that it uses changes. */
  private settleAnswer(): void {
    const { answer } = this;
    this.answer = undefined;
    const fault =
      answer && catching(["invalid"], () => this.workspace.define(`ans = ${answer.text}`, answer));
    if (fault instanceof TendstoError) note(harmless(`ans keeps its earlier value: ${fault.message}`));
  }

  /** The operand, and the words of the command's flags after it. */
  private split(name: string, text: string): [operand: string, flags: string[]] {
    const known = this.commands.find((command) => command.name() === name)?.options.map(({ long }) => long);
    const first = [...text.matchAll(/(?<=^|\s)--[a-z-]+/g)].find(
      ([flag]) => known?.includes(flag) || flag === "--help",
    );
    const operand = text.slice(0, first?.index).trim();
    return [
      /^(?:"[^"]*"|'[^']*')$/.test(operand) ? operand.slice(1, -1) : operand,
      first ? wordsIn(text.slice(first.index)) : [],
    ];
  }

  private async command(name: string, text: string): Promise<boolean> {
    const [operand, flags] = this.split(name, text);
    const { digits, ...general } = this.settings;
    if (operand === "-") fail("invalid", "standard input is the keyboard here; give a file");
    // To identify, the digits say how many of a number's are good.
    const settings = this.workspace.options(name === "identify" ? general : { ...general, digits });
    const code = await this.runner.run([name, ...flags, "--", ...(operand ? [operand] : [])], settings);
    if (code === undefined) note("\ninterrupted");
    const hasValues = flags.some((flag) => flag.startsWith("--at"));
    if (name === "eval" && code === 0 && !hasValues) this.answer = { text: operand, from: general.from };
    if (name === "run" && code !== undefined && code !== 2 && !hasValues) await this.load(operand);
    return code !== undefined && code !== 2;
  }

  /** Keeps the definitions of a script that has been run. */
  private async load(file: string): Promise<void> {
    const statements = readScript(await readScriptFile(file), this.workspace.options(this.settings));
    this.settleAnswer();
    const kept = statements.filter(({ name }) => name && !SETTINGS.has(name));
    this.workspace.define(kept.map(({ text }) => text).join("\n"));
  }

  private async statements(line: string): Promise<void> {
    const [script] = this.split("eval", line);
    const flags = line.slice(line.indexOf(script) + script.length).replace(/^['"]/, "");
    for (const { characters } of statementsOf(VOCABULARY, script, true)) {
      const text = characters.join("").trim();
      if (!(await this.reporting(text, () => this.statement(text, flags)))) break;
    }
  }

  private async statement(text: string, flags: string): Promise<unknown> {
    const [, name = "", value] = /^([a-z]+)(?:\s*=(?!=)\s*(.*))?$/s.exec(text) ?? [];
    const [read, usual] = SETTINGS.get(name) ?? [];
    if (read && value === undefined) return printLine(String(this.settings[name as keyof RunFlags] ?? usual));
    if (read) {
      const settings = { ...this.settings, [name]: read(value) };
      // The request checks them all.
      openRequest(settings);
      return (this.settings = settings);
    }
    const isDefinition = DEFINITION_HEAD.test(text);
    if (isDefinition || /\bans\b/.test(text)) this.settleAnswer();
    if (!isDefinition) return this.command("eval", text + flags);
    const [{ pasted }] = readScript(text, this.workspace.options(this.settings));
    if (pasted) note(harmless(`read as ${pasted}`));
    return this.workspace.define(pasted ?? text);
  }
}
