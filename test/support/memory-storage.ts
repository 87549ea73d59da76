import { createHash } from 'node:crypto';
import { changedError, piecesOf } from '../../shared/storage/storage.js';
import type { Content, Storage, StoredObject } from '../../shared/storage/storage.js';

export class MemoryStorage implements Storage {
  readonly files = new Map<string, { bytes: Buffer; version: string }>();
  /** A network gives a few bytes at a time. */
  mostPerRead = Infinity;
  onWrite?: (key: string, bytes: Buffer) => unknown;
  bytesRead = new Map<string, number>();

  async stat(key: string) {
    const file = this.files.get(key);
    return file && { key, size: file.bytes.length, version: file.version };
  }

  async open(object: StoredObject, start: number, end: number) {
    const file = this.files.get(object.key);
    if (file?.version !== object.version) throw changedError(object);
    const most = object.key.startsWith('work/') ? Infinity : this.mostPerRead;
    return {
      read: async (target: Uint8Array) => {
        const length = file.bytes.copy(target, 0, start, Math.min(end, start + most));
        start += length;
        this.bytesRead.set(object.key, (this.bytesRead.get(object.key) ?? 0) + length);
        return length;
      },
      close() {},
    };
  }

  async write(key: string, content: Content) {
    const bytes = Buffer.concat([...piecesOf(content)].map((piece) => Buffer.from(piece)));
    this.onWrite?.(key, bytes);
    this.files.set(key, { bytes, version: createHash('md5').update(bytes).digest('hex') });
  }

  async create(key: string, content: Uint8Array | string) {
    if (this.files.has(key)) return false;
    await this.write(key, content);
    return true;
  }

  async list(folder: string) {
    const keys = [...this.files.keys()].filter((key) => key.startsWith(folder)).sort();
    return Promise.all(keys.map(async (key) => (await this.stat(key))!));
  }
}
