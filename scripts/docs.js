// npm run docs: builds the reference of every subpath with TypeDoc.
import { basename, join } from "node:path";
import { root, subpaths } from "./project.js";
import { install } from "./steps.js";

const OUTPUT = "reference";

install();
const { Application, Converter, ReflectionKind } = await import("typedoc");

const typedoc = await Application.bootstrap({
  // The root comes last, so that what it repeats is described under the subpath that it comes from.
  entryPoints: subpaths.map(({ entry }) => join(root, entry)).reverse(),
  tsconfig: join(root, "tsconfig.json"),
  readme: "none",
  disableSources: true,
  // `npm run lint` checks the types, and `npm run api` the comments and what is not exported.
  skipErrorChecking: true,
  validation: { notExported: false, invalidPath: false },
  // In these comments a[i](x) is a formula, and never a link.
  markdownItLoader: (parser) => parser.disable("link"),
  logLevel: "Warn",
});
// TypeDoc names a module after its file, and users know it by what they import.
typedoc.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
  for (const module of project.getChildrenByKind(ReflectionKind.Module)) {
    module.name = module.name === "index" ? project.name : `${project.name}/${basename(module.name)}`;
  }
});

const project = await typedoc.convert();
if (project) {
  typedoc.validate(project);
  await typedoc.generateDocs(project, join(root, OUTPUT));
}
if (typedoc.logger.hasErrors() || typedoc.logger.hasWarnings()) process.exitCode = 1;
else console.log(`Open ${OUTPUT}/index.html`);
