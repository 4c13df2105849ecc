import { unreadable } from '../errors.js';

/** A file's content: a stream, or `[bytes]`. */
export type ByteChunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

const SNIFFED_BYTES = 64;
/** Larger chunks are cut up: the rows of a small piece die young, which keeps the heap small. */
const LARGEST_PIECE = 2 ** 14;

const FOREIGN_FORMATS: readonly [signature: number[], what: string][] = [
  [[0xff, 0xfe, 0, 0], 'UTF-32 text'],
  [[0, 0, 0xfe, 0xff], 'UTF-32 text'],
  [[0x50, 0x4b, 3, 4], 'a workbook or a ZIP archive'],
  [[0xd0, 0xcf, 0x11, 0xe0], 'an Excel workbook'],
  [[0x1f, 0x8b], 'compressed with gzip'],
];

type Decode = (bytes: Uint8Array, isLast: boolean) => string;

function concat(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** UTF-8, and Windows-1252 from the first piece that is not. All code pages agree on numbers. */
function eightBitDecoder(): Decode {
  let decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  let held = new Uint8Array();
  return (piece, isLast) => {
    const bytes = concat(held, piece);
    // A character that begins in the last three bytes may end in the next piece.
    const tail = bytes.subarray(-3);
    const lead = isLast ? -1 : tail.findLastIndex((byte) => byte >= 0xc0);
    const end = lead < 0 ? bytes.length : bytes.length - tail.length + lead;
    held = Uint8Array.from(bytes.subarray(end));
    try {
      return decoder.decode(bytes.subarray(0, end));
    } catch {
      decoder = new TextDecoder('windows-1252');
      return decoder.decode(bytes.subarray(0, end));
    }
  };
}

function chooseDecoder(head: Uint8Array, file: string): Decode {
  const startsWith = (signature: number[]) => signature.every((byte, i) => head[i] === byte);
  const foreign = FOREIGN_FORMATS.find(([signature]) => startsWith(signature));
  if (foreign) throw unreadable(file, undefined, `this is ${foreign[1]}. Save it as UTF-8 text.`);

  // With no byte-order mark, UTF-16 shows in the zero half of each ASCII character.
  const sample = head.subarray(0, SNIFFED_BYTES);
  const zerosAt = (parity: number) => sample.filter((byte, i) => !byte && i % 2 === parity).length;
  const isLittle = startsWith([0xff, 0xfe]) || zerosAt(1) > sample.length / 8;
  const isBig = startsWith([0xfe, 0xff]) || zerosAt(0) > sample.length / 8;
  if (!isLittle && !isBig) return eightBitDecoder();
  const decoder = new TextDecoder(isBig ? 'utf-16be' : 'utf-16le');
  return (bytes, isLast) => decoder.decode(bytes, { stream: !isLast });
}

async function* decodePieces(chunks: ByteChunks, file: string): AsyncGenerator<string> {
  let head: Uint8Array = new Uint8Array();
  let decode: Decode | undefined;
  for await (const chunk of chunks) {
    const bytes = concat(head, chunk);
    if (!decode && bytes.length < SNIFFED_BYTES) {
      head = Uint8Array.from(bytes);
      continue;
    }
    head = new Uint8Array();
    decode ??= chooseDecoder(bytes, file);
    for (let start = 0; start < bytes.length; start += LARGEST_PIECE) {
      yield decode(bytes.subarray(start, start + LARGEST_PIECE), false);
    }
  }
  yield (decode ?? chooseDecoder(head, file))(head, true);
}

/**
 * Decodes UTF-8, UTF-16 or a Windows code page, piece by piece. Every line break becomes "\n";
 * byte-order marks and the end-of-file mark of DOS are dropped.
 * @param file names the source in messages.
 */
export async function* decodeText(chunks: ByteChunks, file: string): AsyncGenerator<string> {
  let afterReturn = false;
  for await (const piece of decodePieces(chunks, file)) {
    if (piece === '') continue;
    if (piece.includes('\0')) {
      throw unreadable(file, undefined, 'this is not text: it holds zero bytes. Save it as UTF-8.');
    }
    const text: string = afterReturn && piece[0] === '\n' ? piece.slice(1) : piece;
    afterReturn = piece.endsWith('\r');
    const lines = text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
    yield lines.replaceAll('\ufeff', '').replaceAll('\x1a', '');
  }
}
