/** Bare h, n, T and the like are far more often headings, and are left out. */
const SYMBOL =
  /(?:[kMGcmµμun]?(?:m|s|g|N|Pa|J|W|V|Hz|eV|mol|rad|bar|L)|[mk]A|K|°[CF]?|deg[CF]?|Å|Ha|Eh|a\.u\.|hartree|bohr|sec|min|hr|ft|in|lbf?|psi|rpm|ppm|dB|%)(?:\^?-?\d|[²³])?/
    .source;
const UNIT = new RegExp(`^(?:[[({].*[\\])}]|(?:1/)?${SYMBOL}(?:[ */·.]?${SYMBOL}){0,4})$`);
const NO_UNIT = /^(?:[-–—]*|1|none|count|dimensionless)$/i;

export function isUnit(cell: string): boolean {
  return cell.length < 40 && UNIT.test(cell);
}

/** Whether a row under the headings gives their units, as "[m], -, kg/s". */
export function isUnitsRow(cells: readonly string[]): boolean {
  const isDashes = cells.length > 1 && cells.every((cell) => /^[-–—]$/.test(cell));
  return isDashes || (cells.some(isUnit) && cells.every((cell) => isUnit(cell) || NO_UNIT.test(cell)));
}
