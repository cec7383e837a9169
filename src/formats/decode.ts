import { MAX_BYTES, Source } from './source.js';

/** The input as text with `\n` line ends, whatever encoding and line ends it was saved with. */
export function decode(input: string | Uint8Array, fileName: string | undefined): Source {
  if (input.length > MAX_BYTES) {
    new Source('', fileName).fail(0, `the input is larger than the limit of ${MAX_BYTES / 1024 / 1024} MB`);
  }
  const { text, doubt } = typeof input === 'string' ? { text: input, doubt: undefined } : decodeBytes(input);
  // Most inputs need none of the repairs below, and preparing those is a good part of a short run.
  if (!/[^\t\n -~]/.test(text) && !doubt) return new Source(text, fileName);
  // Joined files have byte-order marks in the middle, pasted text has zero-width spaces, and DOS ends with Ctrl-Z.
  // oxlint-disable-next-line no-control-regex
  const visible = text.replace(/[\uFEFF\u200B\u2060]|\x1A$/g, '').normalize('NFC');
  const source = new Source(visible.replace(/\r\n?|[\u2028\u2029]/g, '\n'), fileName);
  // oxlint-disable-next-line no-control-regex
  const control = source.text.search(/[\x00-\x08\x0E-\x1F]/);
  if (control >= 0) {
    const code = source.text.charCodeAt(control).toString(16).toUpperCase().padStart(4, '0');
    source.fail(control, `this is not a text file: it has the control character U+${code}`);
  }
  if (doubt === 'guessed')
    source.warn(source.text.search(/[^\s -~]|$/), 'the input is not UTF-8, so it is read as Latin-1');
  if (doubt === 'damaged')
    source.fail(Math.max(0, source.text.indexOf('\uFFFD')), 'these bytes do not fit the encoding');
  return source;
}

function decodeBytes(bytes: Uint8Array): { text: string; doubt?: 'guessed' | 'damaged' } {
  const announced = announcedEncoding(bytes);
  try {
    return { text: new TextDecoder(announced ?? 'utf-8', { fatal: true }).decode(bytes) };
  } catch {
    return { text: new TextDecoder(announced ?? 'latin1').decode(bytes), doubt: announced ? 'damaged' : 'guessed' };
  }
}

/** From a byte-order mark, or else from the side on which ASCII characters have their zero byte. */
function announcedEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const start = bytes.subarray(0, 256);
  if (!start.includes(0)) return undefined;
  const zeros = (parity: number): number => start.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (zeros(1) > start.length / 4) return 'utf-16le';
  return zeros(0) > start.length / 4 ? 'utf-16be' : undefined;
}
