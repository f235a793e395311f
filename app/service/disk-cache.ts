import { createCipheriv, createDecipheriv, createHash, createSecretKey, randomBytes } from 'node:crypto';
import { deserialize, serialize } from 'node:v8';
import type { Database } from '../../db/connection.ts';
import { openKept, readKept, removeKept, writeKept, type KeptRow } from '../../db/kept.ts';
import type { Store } from '../compute/context.ts';
import { errorCode } from '../errors.ts';
import { VERSION } from '../version.ts';

/** Runtimes can differ in the last digit of a logarithm, so none takes another's results. */
const MAKER = [VERSION, process.versions.v8, process.arch].join(' ');
const CIPHER = { name: 'aes-256-gcm', nonceBytes: 12, tagBytes: 16 } as const;
/** Writes are gathered for this long. Then the file is closed, so that even on Windows it can be deleted. */
const GATHER_MS = 1000;
/** No single result may fill more of the cache than this. */
const LARGEST_SHARE = 1 / 16;

const today = (): number => Math.floor(Date.now() / 86_400_000);

/** A row is found by one part of its key's hash and sealed by another, so only its inputs can open it. */
function lockFor(key: string): { id: Buffer; secret: Buffer } {
  const hash = createHash('sha512').update(`${MAKER} ${key}`).digest();
  return { id: hash.subarray(0, 16), secret: hash.subarray(32) };
}

/** Drawn many at a time, since asking for random bytes costs more than sealing a row. Each is used once. */
let nonces = Buffer.alloc(0);

function nextNonce(): Buffer {
  if (nonces.length === 0) nonces = randomBytes(256 * CIPHER.nonceBytes);
  const nonce = nonces.subarray(0, CIPHER.nonceBytes);
  nonces = nonces.subarray(CIPHER.nonceBytes);
  return nonce;
}

function seal(plain: Buffer, secret: Buffer): Buffer {
  const nonce = nextNonce();
  const cipher = createCipheriv(CIPHER.name, createSecretKey(secret), nonce);
  return Buffer.concat([nonce, cipher.update(plain), cipher.final(), cipher.getAuthTag()]);
}

/** Undefined if so much as a bit has changed. */
function unseal(sealed: Buffer, secret: Buffer): unknown {
  try {
    const decipher = createDecipheriv(
      CIPHER.name,
      createSecretKey(secret),
      sealed.subarray(0, CIPHER.nonceBytes),
    );
    decipher.setAuthTag(sealed.subarray(-CIPHER.tagBytes));
    const plain = decipher.update(sealed.subarray(CIPHER.nonceBytes, -CIPHER.tagBytes));
    decipher.final();
    return deserialize(plain);
  } catch {
    return undefined;
  }
}

/** Results kept in a file between runs. Whatever goes wrong with that file costs time, and nothing else. */
export class DiskCache implements Store {
  readonly #path: string;
  readonly #limit: number;
  #db: Database | undefined;
  #unwritten: KeptRow[] = [];
  #timer: NodeJS.Timeout | undefined;
  /** After a failure the file is left alone until the next write is due. */
  #resting = false;

  /** `limit` is in bytes. */
  constructor(path: string, limit: number) {
    this.#path = path;
    this.#limit = limit;
  }

  read(keys: readonly string[]): unknown[] {
    const locks = keys.map(lockFor);
    const ids = locks.map(({ id }) => id);
    const rows = keys.length ? this.#attempt((db) => readKept(db, ids)) : [];
    const used = today();
    return locks.map(({ secret }, index) => {
      const row = rows?.[index];
      const value = row && unseal(row.value, secret);
      if (row && value !== undefined && row.used !== used) this.#unwritten.push({ ...row, used });
      return value;
    });
  }

  write(key: string, value: unknown): void {
    const plain = serialize(value);
    if (plain.length > LARGEST_SHARE * this.#limit) return;
    const { id, secret } = lockFor(key);
    this.#unwritten.push({ id, used: today(), value: seal(plain, secret) });
    this.#flushSoon();
  }

  /** Writes what has gathered, and lets go of the file until it is next needed. */
  flush(): void {
    const rows = this.#unwritten.splice(0);
    this.#resting = false;
    if (rows.length) this.#attempt((db) => writeKept(db, rows, this.#limit));
    this.#resting = false;
    this.#close();
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  #flushSoon(): void {
    this.#timer ??= setTimeout(() => this.flush(), GATHER_MS).unref();
  }

  #close(): void {
    this.#db?.close();
    this.#db = undefined;
  }

  #attempt<Value>(work: (db: Database) => Value): Value | undefined {
    if (this.#resting) return undefined;
    this.#flushSoon();
    try {
      return work((this.#db ??= openKept(this.#path)));
    } catch (error) {
      this.#close();
      this.#resting = true;
      if (/^SQLITE_(?!BUSY)/.test(errorCode(error) ?? '')) this.#discard();
      return undefined;
    }
  }

  #discard(): void {
    try {
      removeKept(this.#path);
    } catch {
      // Another program has it open, and will find the same damage.
    }
  }
}
