import { fail } from "../../base/index.js";
import { type Block, countLines } from "./records.js";

/** A spreadsheet that saves such a file quotes its lines, and doubles the quotation marks in them. */
const QUOTED_RECORD = /^"((?:variables|zone|title)\b(?:[^"\n]|"")*)"[,;\t]*$/gim;
/** The list may run on over lines that begin with a quotation mark or a comma. */
const VARIABLES = /^[ \t]*variables[ \t]*=(.*(?:\n[ \t]*(?:,|"[^"\n]*\p{L}).*){0,1000})/imu;
/** A zone's line, and those after it that set something or are blank. */
const ZONE = /^[ \t]*zone(?:[ \t,;]*$|[ \t,;]+\w+[ \t]*=.*)(?:\n[ \t,]*(?:[a-z]\w*[ \t]*=.*)?$){0,50}/gim;
const TITLE = /\bt[ \t]*=[ \t]*(?:"([^"]*)"|'([^']*)'|([^\s,;]+))/i;
const BY_VARIABLE = /\b(?:f|datapacking)[ \t]*=[ \t]*(?:fe)?block\b/i;
/** Records that may follow a zone's data, and hold none. */
const OTHER_RECORDS =
  /^[ \t]*(?:(?:title|variables|filetype)[ \t]*=|(?:dataset|var)?auxdata\b|text[ \t]+\w+[ \t]*=).*/gim;

function namesIn(list: string): string[] {
  return Array.from(list.matchAll(/"([^"]*)"|'([^']*)'|[^\s,;|]+/g), ([bare, double, single]) =>
    (double ?? single ?? bare).trim(),
  );
}

/** The zones of a file in Tecplot's ASCII format; undefined for any other file. */
export function tecplotZones(file: string, most: number): Block[] | undefined {
  const text = file.replace(QUOTED_RECORD, (_, record: string) => record.replaceAll('""', '"'));
  const variables = VARIABLES.exec(text);
  const headers: RegExpExecArray[] = [];
  for (const header of text.matchAll(ZONE))
    if (headers.push(header) > most) fail("invalid", `the file has more than the limit of ${most} zones`);
  if (!variables && headers.length === 0) return undefined;
  const names = variables ? namesIn(variables[1]) : [];
  const between = (start: number, end: number | undefined): string =>
    text.slice(start, end).replace(OTHER_RECORDS, "");
  if (variables && headers.length === 0) {
    const start = variables.index + variables[0].length;
    return [{ titles: [], names, text: between(start, undefined), linesBefore: countLines(text, 0, start) }];
  }
  let [linesBefore, counted] = [0, 0];
  return headers.map(({ 0: header, index }, i) => {
    const start = index + header.length;
    [linesBefore, counted] = [linesBefore + countLines(text, counted, start), start];
    if (BY_VARIABLE.test(header))
      fail("invalid", `line ${linesBefore + 1}: the zone is packed by BLOCK; save it with DATAPACKING=POINT`);
    const titles = (TITLE.exec(header) ?? []).slice(1).filter(Boolean);
    return { titles, names, text: between(start, headers[i + 1]?.index), linesBefore };
  });
}
