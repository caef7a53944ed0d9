import { fail } from "../../base/index.js";

const HEAD_BYTES = 4096;

/** The first bytes of files that are taken for tables but are not text. */
const CONTAINERS: readonly (readonly [signature: readonly number[], name: string])[] = [
  [[0x50, 0x4b, 3, 4], "a workbook or a zip archive"],
  [[0xd0, 0xcf, 0x11, 0xe0], "a workbook"],
  [[0x1f, 0x8b], "compressed"],
  [[0xff, 0xfe, 0, 0], "UTF-32"],
  [[0, 0, 0xfe, 0xff], "UTF-32"],
];

/** Without a byte order mark, UTF-16 shows in the zero bytes of its digits. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const head = bytes.subarray(0, HEAD_BYTES);
  const zeros = [0, 1].map((parity) => head.filter((byte, i) => byte === 0 && i % 2 === parity).length);
  if (Math.max(...zeros) <= head.length / 4) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/** The text of a file in UTF-8, UTF-16 or Windows-1252. Digits are the same in all other Western code pages. */
export function decodeText(bytes: Uint8Array): string {
  const container = CONTAINERS.find(([signature]) => signature.every((byte, i) => bytes[i] === byte));
  if (container) fail("invalid", `the file is ${container[1]}; save the table as CSV in UTF-8`);
  const wide = wideEncoding(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    // Unless it streams, Node 20 decodes this as Latin-1, which has no dash.
    return new TextDecoder("windows-1252").decode(bytes, { stream: true });
  }
}
