// Gauss–Legendre quadrature and the elementary minimisers, on a textbook's examples.
import { printFigures } from "./support/figures.js";
import figures from "./support/gauss-quadrature.js";

printFigures(figures);
