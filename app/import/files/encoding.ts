import { isUtf8 } from 'node:buffer';
import { dataProblem, usageProblem } from '../../errors.ts';
import type { ImportLog } from '../import-log.ts';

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

/** Undefined where too little text in another script leaves its code page open. */
async function legacyEncoding(text: string): Promise<string | undefined> {
  // Only the words with a byte above 127 tell code pages apart; digits would drown them.
  const words = [...new Set(text.match(/[A-Za-z \x80-\xff]+/g))]
    .filter((run) => /[\x80-\xff]/.test(run))
    .join(' ');
  const high = words.match(/[\x80-\xff]/g) ?? [];
  // Latin text has an accent here and there. Inside a word, these bytes are Polish and Czech letters, but only signs further west.
  if (!/[\x80-\xff]{4}|(\x83.){3}/.test(words))
    return /[a-z][\xb3\xb9\xbf\x8d\x9d][a-z]/i.test(words) ? 'windows-1250' : 'windows-1252';
  const { analyse } = await import('chardet');
  const [best] = analyse(Buffer.from(words, 'latin1')).filter(({ name }) =>
    /125[1356]|8859-[5-8]|koi8|shift|euc|gb|big5/i.test(name),
  );
  if (best?.confidence >= 40 && high.length >= 60) return best.name.toLowerCase();
  return high.every((byte) => byte >= '\xc0') ? 'windows-1251' : undefined;
}

/** The encoding of a text file. Refuses what is not text at all. */
export async function encodingOf(name: string, bytes: Buffer, log: ImportLog): Promise<string> {
  const { encoding: chosen } = log.chosen;
  try {
    if (chosen) new TextDecoder(chosen);
  } catch {
    throw usageProblem(`"${chosen}" is not an encoding: use a name such as utf-8 or windows-1252.`);
  }
  const unicode = utf16Of(bytes) ?? (isUtf8(bytes) ? 'utf-8' : undefined);
  const sample = new TextDecoder(unicode ?? 'latin1').decode(bytes.subarray(0, 4000));
  // eslint-disable-next-line no-control-regex -- text has none of these
  if ((sample.match(/[\x00-\x08\x0e-\x19]/g)?.length ?? 0) > 4 + sample.length / 100)
    throw dataProblem(
      `${name} is not a table in a form that Plimsoll reads: save the data as CSV (UTF-8) or XLSX.`,
    );
  if (unicode && !chosen) return unicode;
  const first = Math.max(0, bytes.findIndex((byte) => byte > 127) - 100);
  const text = bytes.toString('latin1', first, first + SAMPLE_BYTES);
  const isMixed =
    /[a-z][\xc3-\xc5][\x80-\xbf][a-z]/i.test(text) || bytes.toString('latin1', 0, 3) === '\xef\xbb\xbf';
  const encoding = log.settle('encoding', {
    guess: [
      isMixed ? undefined : await legacyEncoding(text),
      'the file is not Unicode, so check its accented names',
    ],
    ask: [
      'utf-8',
      isMixed ? 'mixes UTF-8 with another encoding' : 'is not Unicode, and its code page is unclear',
    ],
  });
  return encoding ?? 'utf-8';
}
