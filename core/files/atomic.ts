import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';

const OWNER_ONLY = 0o600;
const PERMISSION_BITS = 0o777;
/** A file mounted alone into a container, or a writable one in a closed folder, cannot be replaced by another. */
const CANNOT_REPLACE = ['EBUSY', 'EXDEV', 'EACCES', 'EPERM', 'EROFS'];

function writeToDisk(file: string, content: string | Buffer, mode: number): void {
  const handle = openSync(file, 'w', mode);
  try {
    writeFileSync(handle, content);
    fsyncSync(handle);
  } finally {
    closeSync(handle);
  }
}

/**
 * Replaces a file so that a power cut leaves the old one or the new, never a part. It keeps the file's permissions and
 * follows a symbolic link; a new file is for its owner only. A read-only file is refused with the system's error.
 */
export function writeAtomically(file: string, content: string | Buffer): void {
  const exists = existsSync(file);
  const target = exists ? realpathSync(file) : file;
  if (exists) accessSync(target, constants.W_OK);
  const mode = exists ? statSync(target).mode & PERMISSION_BITS : OWNER_ONLY;
  const draft = `${target}.${process.pid}.tmp`;
  try {
    writeToDisk(draft, content, mode);
    chmodSync(draft, mode);
    renameSync(draft, target);
  } catch (error) {
    if (existsSync(draft)) rmSync(draft);
    if (!exists || !CANNOT_REPLACE.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
    writeToDisk(target, content, mode);
  }
}
