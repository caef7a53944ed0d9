// Lays the public interface out as Markdown. It names no source file, so moving code does not change it.
const fenced = (language, texts) => ["```" + language, ...texts, "```"].join("\n");
const code = (entries) =>
  fenced(
    "ts",
    entries.map(({ text }) => text),
  );

function section({ name, exported, hidden }) {
  const own = exported.filter(({ sameAs }) => !sameAs);
  const others = new Set(exported.flatMap(({ sameAs }) => sameAs ?? []));
  const borrowed = [...others].map((other) => {
    const names = exported.filter(({ sameAs }) => sameAs === other).map((entry) => `\`${entry.name}\``);
    return `As in \`${other}\`: ${names.join(", ")}.`;
  });
  return [
    `## ${name}`,
    ...borrowed,
    ...(own.length > 0 ? [code(own)] : []),
    ...(hidden.length > 0 ? ["Named above, and exported by no subpath:", code(hidden)] : []),
  ];
}

/** `surface` is from `readSurface`, and `commands` from `readCommands`. */
export function listing(surface, commands) {
  return [
    "# The public interface",
    "Every export, command and flag. `npm run api` writes this page, and CI fails when it is out of date.\n" +
      "`npm run docs` builds the reference with the comments.",
    ...surface.flatMap(section),
    "## The command line",
    ...commands.map((text) => fenced("text", [text])),
  ].join("\n\n");
}
