// Reads what a package offers from its declaration files.
import ts from "typescript";

const printer = ts.createPrinter({ removeComments: true });

/** The statement that a declaration is, or is part of. */
function statementOf(declaration) {
  return ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
}

function print(statement) {
  const text = printer.printNode(ts.EmitHint.Unspecified, statement, statement.getSourceFile());
  // The path in `import("./file.js").Name` is no part of the interface.
  return text.replace(/^(export )?(declare )?/, "").replace(/import\("\.[^"]*"\)\./g, "");
}

function identifiersIn(node, found = []) {
  if (ts.isIdentifier(node)) found.push(node);
  ts.forEachChild(node, (child) => void identifiersIn(child, found));
  return found;
}

const byName = (a, b) => a.name.localeCompare(b.name, "en");

/**
 * For each `{ name, types }`, where `types` is the path of a declaration file, `{ name, exported, hidden }`.
 * `hidden` is what the signatures of the exports name, at any depth, and no subpath exports. Each entry is
 * `{ name, text, file, hasComment }`; an export that an earlier subpath also has gives that as `sameAs`.
 * A type with a line of its comment that starts "Opaque:" is listed without its members.
 */
export function readSurface(modules) {
  const program = ts.createProgram(
    modules.map(({ types }) => types),
    { module: ts.ModuleKind.NodeNext, lib: ["lib.es5.d.ts"], types: [] },
  );
  const checker = program.getTypeChecker();
  const resolve = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const statementsOf = (symbol) => (symbol.declarations ?? []).map(statementOf);
  const isOwnTopLevel = (symbol) =>
    statementsOf(symbol).some(
      ({ parent }) =>
        parent &&
        ts.isSourceFile(parent) &&
        !program.isSourceFileDefaultLibrary(parent) &&
        !program.isSourceFileFromExternalLibrary(parent),
    );
  const commentOf = (symbol) => ts.displayPartsToString(symbol.getDocumentationComment(checker));
  const isOpaque = (symbol) => /^Opaque:/m.test(commentOf(symbol));
  const namedBy = (symbol) =>
    (isOpaque(symbol) ? [] : statementsOf(symbol))
      .flatMap((statement) => identifiersIn(statement))
      .flatMap((identifier) => checker.getSymbolAtLocation(identifier) ?? [])
      .map(resolve)
      .filter(isOwnTopLevel);
  const describe = (symbol, name = symbol.name) => {
    if (!symbol.declarations) throw new Error(`the export ${name} has no declaration`);
    const text = isOpaque(symbol)
      ? `interface ${symbol.name} {\n// Opaque.\n}`
      : statementsOf(symbol).map(print).join("\n");
    return {
      name,
      text: name === symbol.name ? text : `// Exported as ${name}.\n${text}`,
      file: symbol.declarations[0].getSourceFile().fileName,
      hasComment: commentOf(symbol) !== "",
    };
  };

  const exportsOf = modules.map(({ types }) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(types))),
  );
  const homes = new Map();
  exportsOf.forEach((aliases, index) => {
    for (const symbol of aliases.map(resolve)) if (!homes.has(symbol)) homes.set(symbol, modules[index].name);
  });

  return modules.map(({ name }, index) => {
    const reached = new Set(exportsOf[index].map(resolve).filter((symbol) => homes.get(symbol) === name));
    for (const symbol of reached) {
      for (const named of namedBy(symbol)) if (!homes.has(named)) reached.add(named);
    }
    const exported = exportsOf[index].map((alias) => {
      const home = homes.get(resolve(alias));
      return { ...describe(resolve(alias), alias.name), sameAs: home === name ? undefined : home };
    });
    const hidden = [...reached].filter((symbol) => !homes.has(symbol)).map((symbol) => describe(symbol));
    return { name, exported: exported.sort(byName), hidden: hidden.sort(byName) };
  });
}

/** The names that stand for more than one declaration in a surface, each with the subpaths that export them. */
export function clashes(surface) {
  const homes = new Map();
  for (const { name: subpath, exported } of surface)
    for (const { name, sameAs } of exported)
      if (!sameAs) homes.set(name, [...(homes.get(name) ?? []), subpath]);
  return [...homes].filter(([, subpaths]) => subpaths.length > 1);
}
