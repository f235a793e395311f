import { fixed } from '../../display/format.ts';
import { dataProblem } from '../../errors.ts';
import { looksLikeDate } from '../cells/dates.ts';
import { looksLikeNumber } from '../cells/numbers.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import { HEAD_ROWS, placeIn, type Row, type Sheet } from './sheet.ts';

/** Small enough for a piece to stay in the processor's cache, and among V8's short-lived objects. */
const CHUNK_BYTES = 2 ** 15;
const SAMPLE_LENGTH = 2 ** 16;
/** In order of preference, where two split a file equally well. */
const DELIMITERS = ['\t', ';', ',', '|', '^'];

/** The text in pieces of about one size. UTF-8 is cut between characters, as that is much faster than a streaming decoder. */
function* decoded(bytes: Buffer, encoding: string): Generator<string> {
  const decoder = encoding === 'utf-8' ? undefined : new TextDecoder(encoding);
  const hasMark = !decoder && bytes.toString('utf8', 0, 3) === '\ufeff';
  for (let start = hasMark ? 3 : 0, end; start < bytes.length; start = end) {
    end = start + CHUNK_BYTES;
    while (!decoder && (bytes[end] & 0xc0) === 0x80) end++;
    yield (
      decoder?.decode(bytes.subarray(start, end), { stream: end < bytes.length }) ??
      bytes.toString('utf8', start, end)
    );
  }
}

/** The text in pieces that each end at a line end, written '\n'. */
function* chunksOf(name: string, bytes: Buffer, encoding: string): Generator<string> {
  let rest = '';
  for (const piece of decoded(bytes, encoding)) {
    const text = rest + piece;
    const hasReturns = text.includes('\r');
    const end =
      Math.max(text.lastIndexOf('\n'), hasReturns ? text.lastIndexOf('\r', text.length - 2) : -1) + 1;
    rest = text.slice(end);
    if (rest.length > LIMITS.lineLength)
      throw pastLimit(`A line of ${name} is too long`, `${fixed(LIMITS.lineLength, 0)} characters`);
    yield hasReturns ? text.slice(0, end).replace(/\r+\n|\r/g, '\n') : text.slice(0, end);
  }
  // Files from DOS end with Ctrl+Z.
  const last = rest.replace('\x1a', '').replace('\r', '');
  if (last) yield `${last}\n`;
}

/** The position of the quote that closes the one at `open`; -1 if there is none. */
function closingQuote(text: string, open: number): number {
  let close = text.indexOf('"', open + 1);
  while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
  return close;
}

/**
 * One record that has quotes. As in a spreadsheet, a quote that encloses no whole field is plain
 * text: a strict CSV parser would let it swallow the rows below. Undefined if more text is needed.
 */
function quotedRecord(
  text: string,
  start: number,
  delimiter: string,
  final: boolean,
): { cells: string[]; next: number } | undefined {
  const cells: string[] = [];
  const skipSpaces = (from: number): number => {
    while (text[from] === ' ' && delimiter !== ' ') from++;
    return from;
  };
  for (let at = start; ;) {
    const open = skipSpaces(at);
    const close = text[open] === '"' ? closingQuote(text, open) : -1;
    if (text[open] === '"' && close < 0 && !final && text.length - open <= 2 * LIMITS.cellLength)
      return undefined;
    let end = skipSpaces(close + 1);
    if (close >= 0 && (text[end] === delimiter || text[end] === '\n'))
      cells.push(
        text
          .slice(open + 1, close)
          .replaceAll('""', '"')
          .trim(),
      );
    else {
      for (end = open; text[end] !== delimiter && text[end] !== '\n';) end++;
      cells.push(text.slice(open, end).trim());
    }
    if (text[end] === '\n') return { cells, next: end + 1 };
    at = end + 1;
  }
}

function plainRecord(line: string, delimiter: string): string[] {
  const cells: string[] = [];
  let from = 0;
  for (let to; (to = line.indexOf(delimiter, from)) >= 0; from = to + 1)
    cells.push(line.slice(from, to).trim());
  cells.push(line.slice(from).trim());
  return cells;
}

/** Two stray quotes can enclose whole rows. They do if the first two lines hold figures and are as wide as the row before. */
function withoutSwallowedRows(
  text: string,
  start: number,
  delimiter: string,
  final: boolean,
  width: number,
): ReturnType<typeof quotedRecord> {
  const record = quotedRecord(text, start, delimiter, final);
  const next = text.indexOf('\n', start) + 1;
  if (!record || record.next === next || width < 3) return record;
  const [first, second] = [start, next].map(
    (from) => quotedRecord(text.slice(from, text.indexOf('\n', from) + 1), 0, delimiter, true)?.cells,
  );
  const isData = (cells: Row = []): boolean =>
    cells.length === width && cells.filter((cell) => looksLikeNumber(cell) || looksLikeDate(cell)).length > 1;
  return first && isData(first) && isData(second) ? { cells: first, next } : record;
}

function* recordsOf(name: string, chunks: Iterator<string>, delimiter: string): Generator<Row> {
  let text = '';
  let count = 0;
  let width = 0;
  for (let final = false; !final;) {
    const chunk = chunks.next();
    final = !!chunk.done;
    text += chunk.value ?? '';
    let at = 0;
    for (let quote = text.indexOf('"'); at < text.length; count++) {
      const end = text.indexOf('\n', at);
      if (quote >= 0 && quote < at) quote = text.indexOf('"', at);
      const record =
        quote >= 0 && quote < end
          ? withoutSwallowedRows(text, at, delimiter, final, width)
          : { cells: plainRecord(text.slice(at, end), delimiter), next: end + 1 };
      if (!record) break;
      const cells = delimiter === ' ' ? record.cells.filter(Boolean) : record.cells;
      if (count >= LIMITS.rows) throw pastLimit(`${name} has too many rows`, LIMITS.rows);
      if (cells.length > LIMITS.columns)
        throw pastLimit(`Row ${count + 1} of ${name} has ${fixed(cells.length, 0)} columns`, LIMITS.columns);
      if (record.next - at > LIMITS.cellLength && cells.some((cell) => cell.length > LIMITS.cellLength))
        throw pastLimit(
          `A cell in row ${count + 1} of ${name} is too long`,
          `${fixed(LIMITS.cellLength, 0)} characters`,
        );
      yield cells;
      at = record.next;
      width = record.cells.length;
    }
    text = text.slice(at);
  }
}

/** The right delimiter leaves whole dates and numbers; counting delimiters is fooled by decimal commas. */
function delimiterOf(sample: string): string {
  const declared = /^"?sep=(.)/i.exec(sample)?.[1];
  if (declared) return declared;
  const lines = sample.split('\n', HEAD_ROWS).map((line) => `${line.slice(0, 400)}\n`);
  const score = (delimiter: string): number => {
    const rows = lines
      .map((line) => quotedRecord(line, 0, delimiter, true)?.cells ?? [])
      .filter((cells) => cells.length > 1);
    const typed = rows.flat().filter((cell) => looksLikeNumber(cell) || looksLikeDate(cell));
    return rows.length && rows.length + typed.reduce((total, cell) => total + cell.length + 1, 0);
  };
  const scores = DELIMITERS.map(score);
  const best = Math.max(...scores);
  return score(' ') > 3 * (best + lines.length) ? ' ' : DELIMITERS[scores.indexOf(best)];
}

/** A text file as a sheet. It is decoded afresh on each pass, so only its bytes stay in memory. */
export function delimitedSheet(name: string, bytes: Buffer, encoding: string): Sheet {
  let sample = '';
  for (const chunk of chunksOf(name, bytes, encoding)) if ((sample += chunk).length >= SAMPLE_LENGTH) break;
  if (/^\s*(<[!?a-z]+[\s>]*(html|xml|<|lang|xmlns|class|border)|[[{]\s*["{[])/i.test(sample))
    throw dataProblem(`${name} is a web page, XML or JSON, not a table: save the data as CSV or XLSX.`);
  const delimiter = delimiterOf(sample);
  const rows = (): Iterable<Row> => recordsOf(name, chunksOf(name, bytes, encoding), delimiter);
  const head: Row[] = [];
  for (const row of rows()) if (head.push(row) >= HEAD_ROWS) break;
  const endsMidLine = !bytes.subarray(-2).some((byte) => byte === 10 || byte === 13);
  return { name: '', head, rows, place: (row, column) => placeIn('', row, column), delimiter, endsMidLine };
}
