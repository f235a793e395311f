import { chmodSync } from 'node:fs';

const NOBODY = 65534;

/** Windows has no modes, but for a file's read-only mark. */
export const hasModes = process.platform !== 'win32';

/** Root may write anywhere, so it steps down while `work` runs. Make scratch files inside `work`. */
export async function asOrdinaryUser(work) {
  if (process.geteuid?.() !== 0) return work();
  process.seteuid(NOBODY);
  try {
    return await work();
  } finally {
    process.seteuid(0);
  }
}

/** Runs `work` while a file or folder has another mode. */
export async function withMode(path, mode, work) {
  chmodSync(path, mode);
  try {
    return await work();
  } finally {
    chmodSync(path, 0o700);
  }
}
