import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

/** The folders of `src`, lowest first. Each may import only those before it, which rules out cycles. */
const LAYERS = [
  "field",
  "random",
  "iterate",
  "linear",
  "polynomial",
  "accelerate",
  "roots",
  "differences",
  "relation",
  "quadrature",
  "approximate",
  "vector",
  "special",
  "ode",
  "grid",
  "projection",
  "optimize",
  "spectrum",
  "models",
  "expression",
  "exact",
  "asymptotic",
  "table",
  "engine",
  "plot",
  "cli",
];

const layerRules = LAYERS.map((folder, index) => {
  const higher = [...LAYERS.slice(index + 1), "index\\.js"].join("|");
  const patterns = [
    { regex: `^(\\.\\./)+(${higher})(/|$)`, message: `${folder} imports only lower layers.` },
  ];
  if (folder !== "models") patterns.push({ regex: "/models/", message: "Nothing imports the models." });
  if (folder !== "cli") patterns.push({ regex: "^node:", message: "Only cli touches Node's modules." });
  return { files: [`src/${folder}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
});

export default typescript.config(
  { ignores: ["dist"] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: "error" } },
  {
    files: ["src/**"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/consistent-type-imports": "error",
    },
  },
  layerRules,
);
