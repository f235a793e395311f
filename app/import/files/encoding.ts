import { isUtf8 } from 'node:buffer';
import { dataProblem, usageProblem } from '../../errors.ts';
import type { Ledger } from '../ledger.ts';

const SAMPLE_BYTES = 2 ** 16;

/** By its mark, or by the zero bytes that UTF-16 puts beside every Latin letter and digit. */
function utf16Of(bytes: Buffer): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, 2000);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  if (Math.max(...zeros) < sample.length / 4 || Math.min(...zeros) > sample.length / 50) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** Only the words with a byte above 127 tell code pages apart; digits would drown them. */
async function legacyEncoding(bytes: Buffer): Promise<string> {
  const first = Math.max(0, bytes.findIndex((byte) => byte > 127) - 100);
  const text = bytes.toString('latin1', first, first + SAMPLE_BYTES);
  const words = [...new Set(text.match(/[A-Za-z \x80-\xff]+/g))]
    .filter((run) => /[\x80-\xff]/.test(run))
    .join(' ');
  const { analyse } = await import('chardet');
  const candidates = analyse(Buffer.from(words, 'latin1')).map(({ name, confidence }) => ({
    name: name.toLowerCase(),
    confidence,
  }));
  // Whole words of high bytes are another alphabet, whereas Latin text has an accent here and there.
  if (/[\x80-\xff]{4}/.test(words))
    return (
      candidates.find(
        ({ name, confidence }) => confidence > 15 && /125[1356]|8859-[5-8]|koi8|jis|euc|gb|big5/.test(name),
      )?.name ?? 'windows-1251'
    );
  // Inside a word, these bytes are Polish and Czech letters, but only signs in Western Europe.
  return /[a-z][\xb3\xb9\xbf\x8d\x9d][a-z]/i.test(words) ? 'windows-1250' : 'windows-1252';
}

/** The encoding of a text file. Refuses what is not text at all. */
export async function encodingOf(name: string, bytes: Buffer, ledger: Ledger): Promise<string> {
  const { encoding: chosen } = ledger.chosen;
  try {
    if (chosen) new TextDecoder(chosen);
  } catch {
    throw usageProblem(`"${chosen}" is not an encoding: use a name such as utf-8 or windows-1252.`);
  }
  const unicode = utf16Of(bytes) ?? (isUtf8(bytes) ? 'utf-8' : undefined);
  const sample = new TextDecoder(unicode ?? 'latin1').decode(bytes.subarray(0, 4000));
  // eslint-disable-next-line no-control-regex -- text has none of these
  if ((sample.match(/[\x00-\x08\x0e-\x19]/g)?.length ?? 0) > sample.length / 100)
    throw dataProblem(
      `${name} is not a table in a form that Plimsoll reads: save the data as CSV (UTF-8) or XLSX.`,
    );
  if (unicode && !chosen) return unicode;
  const guess = await legacyEncoding(bytes);
  return (
    ledger.settle('encoding', { guess: [guess, 'the file is not Unicode, so check its accented names'] }) ??
    guess
  );
}
