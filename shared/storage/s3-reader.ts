import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { GetObjectCommand, type S3Client } from '@aws-sdk/client-s3';
import { InputError, messageOf } from '../base/errors.js';
import { explainS3Error, statusOf } from './s3-errors.js';
import { changedError, type ByteReader, type StoredObject } from './storage.js';

/** Requests in a row that may bring no byte. */
const MAX_FRUITLESS_REQUESTS = 4;
const PAUSE_MS = 100;

export interface S3Source {
  client: S3Client;
  bucket: string;
  /** How long a request or its body may be silent before it is made again. */
  stallMs: number;
  stat(key: string): Promise<StoredObject | undefined>;
}

/** The SDK's retries end at the headers, so this counts a body's bytes and asks again for those that are missing. */
export class S3RangeReader implements ByteReader {
  private request = new AbortController();
  private body?: Readable;
  private pieces?: AsyncIterator<Uint8Array, undefined>;
  private unread: Uint8Array = new Uint8Array();

  constructor(
    private readonly source: S3Source,
    private readonly object: StoredObject,
    private position: number,
    private readonly end: number,
  ) {}

  /** Fills all of `target`, because TLS delivers 16 KB at a time and the scanner is faster on more. */
  async read(target: Uint8Array): Promise<number> {
    let filled = 0;
    while (filled < target.length && (this.unread.length > 0 || this.position < this.end)) {
      if (this.unread.length === 0) this.unread = await this.receive();
      const taken = this.unread.subarray(0, target.length - filled);
      target.set(taken, filled);
      filled += taken.length;
      this.unread = this.unread.subarray(taken.length);
    }
    return filled;
  }

  close(): void {
    // A body that has ended has given its socket back for the next request.
    if (!this.body?.readableEnded) this.request.abort();
    this.body?.destroy();
    this.body = this.pieces = undefined;
  }

  private async receive(): Promise<Uint8Array> {
    for (let attempt = 1; ; attempt++) {
      const watchdog = setTimeout(() => this.close(), this.source.stallMs);
      try {
        return await this.nextPiece();
      } catch (error) {
        const reason = this.request.signal.aborted
          ? 'S3 stopped sending'
          : messageOf(error).replace(/\.$/, '');
        this.close();
        if (error instanceof InputError) throw error;
        if (attempt === MAX_FRUITLESS_REQUESTS) {
          throw new Error(`${this.object.key} could not be read at byte ${this.position}: ${reason}.`, {
            cause: error,
          });
        }
      } finally {
        clearTimeout(watchdog);
      }
      await sleep(PAUSE_MS * 2 ** attempt * Math.random());
    }
  }

  private async nextPiece(): Promise<Uint8Array> {
    const pieces = (this.pieces ??= await this.connect());
    const { value: piece } = await pieces.next();
    if (!piece) throw new Error('the body ended early');
    const next = this.position + piece.length;
    // Reading up to the end also frees the socket.
    if (next > this.end || (next === this.end && !(await pieces.next()).done)) {
      throw new Error('the body is longer than its range');
    }
    this.position = next;
    return piece;
  }

  private async connect(): Promise<AsyncIterator<Uint8Array, undefined>> {
    const { client, bucket } = this.source;
    const { key, size, version } = this.object;
    const range = `${this.position}-${this.end - 1}`;
    this.request = new AbortController();
    const request = { Bucket: bucket, Key: key, Range: `bytes=${range}`, IfMatch: `"${version}"` };
    const response = await client
      .send(new GetObjectCommand(request), { abortSignal: this.request.signal })
      .catch(async (error: unknown) => {
        const status = statusOf(error) ?? 0;
        // A deleted key can look like a denial too.
        const changed =
          status === 403
            ? (await this.source.stat(key))?.version !== version
            : [404, 412, 416].includes(status);
        throw changed ? changedError(this.object) : explainS3Error(error, bucket, key);
      });
    this.body = response.Body as Readable;
    const status = response.$metadata.httpStatusCode;
    if (status !== 206 || response.ContentRange !== `bytes ${range}/${size}`) {
      const answer = `status ${status} with ${response.ContentRange ?? 'no range'}`;
      throw new Error(`S3 answered ${answer}, not 206 with bytes ${range}/${size}`);
    }
    return this.body[Symbol.asyncIterator]() as AsyncIterator<Uint8Array, undefined>;
  }
}
