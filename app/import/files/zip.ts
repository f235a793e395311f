import { gunzipSync, gzipSync } from 'node:zlib';
import { fixed } from '../../display/format.ts';
import { dataProblem, Problem } from '../../errors.ts';
import { LIMITS, megabytes, pastLimit } from '../limits.ts';

// Offsets follow PKWARE's APPNOTE, section 4.3. The directory is read here because the installed
// ZIP readers check neither the checksum nor the unpacked size, and so would pass on damaged data.
const END_OF_DIRECTORY = Buffer.from('PK\x05\x06', 'latin1');
const END_OF_DIRECTORY_64 = Buffer.from('PK\x06\x06', 'latin1');
const DIRECTORY_ENTRY = 0x02014b50;
const SEE_ZIP64 = 0xffffffff;
const GZIP_HEADER = Buffer.from([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0]);

export interface ZipEntry {
  name: string;
  /** Unpacked, in bytes. */
  size: number;
  read(): Buffer;
}

function guarded<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof Problem) throw error;
    throw dataProblem(`${name} is damaged or cut off: copy or download it again.`);
  }
}

/** Framing the data as gzip makes zlib check its checksum and size. */
function unpack(packed: Buffer, method: number, checksum: number, size: number): Buffer {
  const trailer = Buffer.alloc(8);
  trailer.writeUInt32LE(checksum);
  trailer.writeUInt32LE(size, 4);
  if (method !== 0)
    return gunzipSync(Buffer.concat([GZIP_HEADER, packed, trailer]), {
      maxOutputLength: size + 1,
      chunkSize: size + 64,
    });
  if (!gzipSync(packed, { level: 0 }).subarray(-8).equals(trailer)) throw new Error('Wrong checksum.');
  return packed;
}

function entryAt(zip: Buffer, at: number, archive: string): ZipEntry & { next: number } {
  const extra = at + 46 + zip.readUInt16LE(at + 28);
  const comment = extra + zip.readUInt16LE(at + 30);
  let wide = extra;
  while (wide < comment && zip.readUInt16LE(wide) !== 1) wide += 4 + zip.readUInt16LE(wide + 2);
  let widened = 0;
  const [size, packedSize, offset] = [24, 20, 42].map((field) => {
    const value = zip.readUInt32LE(at + field);
    return value === SEE_ZIP64 ? Number(zip.readBigUInt64LE(wide + 4 + 8 * widened++)) : value;
  });
  const method = zip.readUInt16LE(at + 10);
  const read = (): Buffer => {
    if (zip.readUInt16LE(at + 8) & 1 || (method !== 0 && method !== 8))
      throw dataProblem(
        `${archive} has a password or an unusual compression: unpack it, and import its files.`,
      );
    const start = offset + 30 + zip.readUInt16LE(offset + 26) + zip.readUInt16LE(offset + 28);
    return unpack(zip.subarray(start, start + packedSize), method, zip.readUInt32LE(at + 16), size);
  };
  const name = zip.toString('utf8', at + 46, extra).replaceAll('\\', '/');
  return { name, size, read: () => guarded(archive, read), next: comment + zip.readUInt16LE(at + 32) };
}

/** Lists an archive without unpacking it, and refuses one that would unpack past the limits. */
export function zipEntries(name: string, zip: Buffer): ZipEntry[] {
  const entries = guarded(name, () => {
    const end = zip.lastIndexOf(END_OF_DIRECTORY);
    if (end < 0) throw new Error('No directory.');
    let at = zip.readUInt32LE(end + 16);
    if (at === SEE_ZIP64) at = Number(zip.readBigUInt64LE(zip.lastIndexOf(END_OF_DIRECTORY_64, end) + 48));
    const found = [];
    while (zip.readUInt32LE(at) === DIRECTORY_ENTRY) {
      found.push(entryAt(zip, at, name));
      at = found[found.length - 1].next;
    }
    if (found.length < zip.readUInt16LE(end + 10) % 0xffff) throw new Error('Entries are missing.');
    return found;
  });
  if (entries.length > LIMITS.archivedFiles)
    throw pastLimit(`${name} holds ${fixed(entries.length, 0)} files`, LIMITS.archivedFiles);
  checkUnpackedSize(
    name,
    entries.reduce((total, { size }) => total + size, 0),
  );
  return entries;
}

export function checkUnpackedSize(name: string, bytes: number): void {
  if (bytes > LIMITS.unpackedBytes)
    throw pastLimit(`${name} unpacks to ${megabytes(bytes)}`, megabytes(LIMITS.unpackedBytes));
}
