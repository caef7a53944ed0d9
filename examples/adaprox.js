// Adam and its kin under constraints: the metric proximal step, and non-negative matrix factorisation.
import figures, { factorizations } from "./support/adaprox.js";
import { printFigures } from "./support/figures.js";

printFigures({ ...figures, ...factorizations });
