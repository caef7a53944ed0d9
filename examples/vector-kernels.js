// The eleven transformations of C. Brezinski and M. Redivo-Zaglia, "New vector sequence transformations",
// with the corrections listed in docs/vector-sequences.md.
import { heading } from "./support/report.js";
import { figureRows } from "./support/vector-figures.js";
import { FIGURES } from "./support/vector-kernels.js";

for (const [title, figures] of Object.entries(FIGURES)) {
  heading(title);
  figureRows(figures, 1e-9);
}
