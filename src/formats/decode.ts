import { MAX_BYTES, Source } from './source.js';

/** The input as text with `\n` line ends, whatever encoding and line ends it was saved with. */
export function decode(input: string | Uint8Array, fileName: string | undefined): Source {
  if (input.length > MAX_BYTES) {
    new Source('', fileName).fail(0, `the input is larger than the limit of ${MAX_BYTES / 1024 / 1024} MB`);
  }
  const { text, damaged } = typeof input === 'string' ? { text: input, damaged: false } : decodeBytes(input);
  // Files that were concatenated have byte-order marks in the middle; DOS ends a file with Ctrl-Z.
  // oxlint-disable-next-line no-control-regex
  const source = new Source(text.replace(/\uFEFF|\x1A$/g, '').replace(/\r\n?|[\x85\u2028\u2029]/g, '\n'), fileName);
  // oxlint-disable-next-line no-control-regex
  const control = source.text.search(/[\x00-\x08\x0E-\x1F]/);
  if (control >= 0) {
    const code = source.text.charCodeAt(control).toString(16).toUpperCase().padStart(4, '0');
    source.fail(control, `this is not a text file: it has the control character U+${code}`);
  }
  if (damaged) source.fail(Math.max(0, source.text.indexOf('\uFFFD')), 'these bytes do not fit the encoding');
  return source;
}

function decodeBytes(bytes: Uint8Array): { text: string; damaged: boolean } {
  const announced = announcedEncoding(bytes);
  try {
    return { text: new TextDecoder(announced ?? 'utf-8', { fatal: true }).decode(bytes), damaged: false };
  } catch {
    return { text: new TextDecoder(announced ?? 'latin1').decode(bytes), damaged: announced !== undefined };
  }
}

/** From a byte-order mark, or else from the side on which ASCII characters have their zero byte. */
function announcedEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const start = bytes.subarray(0, 256);
  const zeros = (parity: number): number => start.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (zeros(1) > start.length / 4) return 'utf-16le';
  return zeros(0) > start.length / 4 ? 'utf-16be' : undefined;
}
