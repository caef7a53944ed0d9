// Gradient descent, the heavy ball, Nesterov's method and A3 as cases of one iteration, with their rates.
import { printFigures } from "./support/figures.js";
import figures from "./support/p-scli.js";

printFigures(figures);
