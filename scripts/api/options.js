// Reads from the types which options each export takes. The build warns of any others.
import ts from "typescript";

const OPTIONS_TYPE = /Options|Interruptible|Ladder/;

/** `[position, names]` if the function's last parameter is its options. Overloads pool their names. */
function optionsOf(checker, symbol) {
  const found = checker
    .getTypeOfSymbol(symbol)
    .getCallSignatures()
    .flatMap(({ parameters }) => {
      const last = parameters.at(-1);
      if (!last) return [];
      const type = checker.getNonNullableType(checker.getTypeOfSymbol(last));
      if (last.name !== "options" && !OPTIONS_TYPE.test(checker.typeToString(type))) return [];
      const members = (type.isUnion() ? type.types : [type]).flatMap((part) => part.getProperties());
      return [{ position: parameters.length - 1, names: members.map(({ name }) => name) }];
    });
  return found.length > 0 && [found[0].position, [...new Set(found.flatMap(({ names }) => names))].join(" ")];
}

/** For each `{ name, types }` that has any, `{ [export]: [position, names] }`. */
export function optionNames(modules) {
  const program = ts.createProgram(
    modules.map(({ types }) => types),
    { module: ts.ModuleKind.NodeNext, lib: ["lib.es5.d.ts"], types: [], strict: true },
  );
  const checker = program.getTypeChecker();
  const tables = modules.map(({ name, types }) => {
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(types)));
    const rows = exported.flatMap((alias) => {
      const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
      const options = symbol.flags & ts.SymbolFlags.Function && optionsOf(checker, symbol);
      return options ? [[alias.name, options]] : [];
    });
    return [name, rows.sort(([a], [b]) => a.localeCompare(b, "en"))];
  });
  return Object.fromEntries(
    tables.filter(([, rows]) => rows.length > 0).map(([name, rows]) => [name, Object.fromEntries(rows)]),
  );
}
