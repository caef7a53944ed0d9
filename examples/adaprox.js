// Adam and its kin under constraints: the metric proximal step, and non-negative matrix factorisation.
import figures, { factorizations } from "./support/adaprox.js";
import { printFigures } from "./support/figures.js";
import { IS_SMALL } from "./support/report.js";

const shortest = Object.values(factorizations)
  .flat()
  .filter(({ name }) => name === "amsgrad, α = 0.1");
printFigures({ ...figures, ...(IS_SMALL ? { "The shortest factorisation": shortest } : factorizations) });
