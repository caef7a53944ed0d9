export interface InputLine {
  /** From 1. */
  readonly number: number;
  /** Left out for a line past the limit, which is dropped as it is read. */
  readonly text?: string;
}

/** UTF-16 shows in its byte order mark or, since a request starts in ASCII, in a zero byte. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  return "utf-8";
}

async function* decode(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let head = Buffer.alloc(0);
  for await (const chunk of chunks) {
    if (decoder) yield decoder.decode(chunk, { stream: true });
    else if ((head = Buffer.concat([head, chunk])).length >= 2) {
      decoder = new TextDecoder(encodingOf(head));
      yield decoder.decode(head, { stream: true });
    }
  }
  yield decoder ? decoder.decode() : head.toString();
}

/** The lines of UTF-8 or UTF-16 text, ended by LF, CRLF or CR, each as soon as it is whole. */
export async function* readLines(
  chunks: AsyncIterable<Uint8Array>,
  longest: number,
): AsyncGenerator<InputLine> {
  let number = 1;
  let text: string | undefined = "";
  let afterReturn = false;
  for await (const chunk of decode(chunks)) {
    if (chunk === "") continue;
    const pieces = (afterReturn && chunk.startsWith("\n") ? chunk.slice(1) : chunk).split(/\r\n?|\n/);
    afterReturn = chunk.endsWith("\r");
    for (const [index, piece] of pieces.entries()) {
      if (index > 0) {
        yield { number: number++, text };
        text = "";
      }
      text = text === undefined || text.length + piece.length > longest ? undefined : text + piece;
    }
  }
  if (text !== "") yield { number, text };
}
