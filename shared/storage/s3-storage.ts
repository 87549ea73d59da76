import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  HeadObjectCommand,
  ListObjectsV2Command,
  paginateListObjectsV2,
  PutObjectCommand,
  type _Object as ListedObject,
  type S3Client,
} from '@aws-sdk/client-s3';
import { Upload } from '@aws-sdk/lib-storage';
import { contentTypeOf } from './content-type.js';
import { createS3Client } from './s3-client.js';
import { explainS3Error, statusOf } from './s3-errors.js';
import { MAX_KEY_BYTES, MAX_UPLOAD_PARTS } from './s3-limits.js';
import { S3RangeReader } from './s3-reader.js';
import { piecesOf } from './storage.js';
import type { ByteReader, Content, Storage, StoredObject } from './storage.js';

const STALL_MS = 20_000;
const PART_BYTES = 8 * 2 ** 20;
const MAX_CONFLICTS = 8;

/** Keys are relative to one bucket. A version is an ETag without its quotes, as S3's events give it. */
export class S3Storage implements Storage {
  constructor(
    private readonly bucket: string,
    private readonly client: S3Client = createS3Client(),
    private readonly stallMs = STALL_MS,
  ) {}

  async stat(key: string): Promise<StoredObject | undefined> {
    // S3 answers 400, not 404, for a key that is too long to exist.
    if (key === '' || key.endsWith('/') || Buffer.byteLength(key) > MAX_KEY_BYTES) return undefined;
    try {
      const head = await this.client.send(new HeadObjectCommand({ Bucket: this.bucket, Key: key }));
      return describe(key, head.ContentLength, head.ETag);
    } catch (error) {
      const status = statusOf(error);
      if (status === 404) return undefined;
      if (status === 400 || status === 403) return this.statByListing(key);
      throw explainS3Error(error, this.bucket, key);
    }
  }

  /** To the second. Undefined where there is no such file. */
  async modifiedAt(key: string): Promise<Date | undefined> {
    const first = await this.firstFrom(key);
    return first?.Key === key ? first.LastModified : undefined;
  }

  open(object: StoredObject, start: number, end: number): Promise<ByteReader> {
    const source = {
      client: this.client,
      bucket: this.bucket,
      stallMs: this.stallMs,
      stat: (key: string) => this.stat(key),
    };
    return Promise.resolve(new S3RangeReader(source, object, start, Math.min(end, object.size)));
  }

  write(key: string, content: Content): Promise<void> {
    return this.upload(key, buffersOf(content));
  }

  /**
   * One request up to a part's size; beyond it a multipart upload that holds only a few parts at a time. `size`
   * lets the parts grow so that S3's number of them is enough. `onSent` hears of each part's bytes.
   */
  async upload(
    key: string,
    pieces: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
    size = 0,
    onSent?: (bytes: number) => void,
  ): Promise<void> {
    const params = { ...this.destination(key), Body: Readable.from(pieces) };
    const partSize = Math.max(PART_BYTES, Math.ceil(size / MAX_UPLOAD_PARTS));
    const upload = new Upload({ client: this.client, params, partSize });
    let sent = 0;
    upload.on('httpUploadProgress', ({ loaded = sent }) => {
      onSent?.(loaded - sent);
      sent = loaded;
    });
    try {
      await upload.done();
    } catch (error) {
      throw explainS3Error(error, this.bucket, key);
    }
  }

  create(key: string, content: Uint8Array | string): Promise<boolean> {
    return this.writeIfUnchanged(key, content, undefined);
  }

  /** Writes only if the key still has this version (undefined: still has nothing), and resolves to whether it did. */
  async writeIfUnchanged(
    key: string,
    content: Uint8Array | string,
    version: string | undefined,
  ): Promise<boolean> {
    const condition = version === undefined ? { IfNoneMatch: '*' } : { IfMatch: `"${version}"` };
    for (let attempt = 1; ; attempt++) {
      try {
        await this.client.send(
          new PutObjectCommand({ ...this.destination(key), ...condition, Body: content }),
        );
        return true;
      } catch (error) {
        const status = statusOf(error);
        if (status === 412 || (status === 404 && version !== undefined)) return false;
        // 409 says that another write is under way, not that it has succeeded.
        if (status !== 409 || attempt === MAX_CONFLICTS) throw explainS3Error(error, this.bucket, key);
        await sleep(attempt * 100 * Math.random());
      }
    }
  }

  async list(folder: string): Promise<StoredObject[]> {
    const objects: StoredObject[] = [];
    try {
      const pages = paginateListObjectsV2({ client: this.client }, { Bucket: this.bucket, Prefix: folder });
      for await (const page of pages) {
        for (const { Key, Size, ETag } of page.Contents ?? []) {
          if (Key && !Key.endsWith('/')) objects.push(describe(Key, Size, ETag));
        }
      }
    } catch (error) {
      throw explainS3Error(error, this.bucket, folder);
    }
    // S3 orders by UTF-8 bytes, which differs for some characters from the order that files are given.
    return objects.sort((a, b) => (a.key < b.key ? -1 : 1));
  }

  /**
   * A refused HEAD has no body to say why, and S3 also refuses one for a missing key to whoever may list only some
   * folders. A listing gives the answer or the reason.
   */
  private async statByListing(key: string): Promise<StoredObject | undefined> {
    const first = await this.firstFrom(key);
    return first?.Key === key ? describe(key, first.Size, first.ETag) : undefined;
  }

  private async firstFrom(key: string): Promise<ListedObject | undefined> {
    try {
      const listing = await this.client.send(
        new ListObjectsV2Command({ Bucket: this.bucket, Prefix: key, MaxKeys: 1 }),
      );
      return listing.Contents?.[0];
    } catch (error) {
      throw explainS3Error(error, this.bucket, key);
    }
  }

  private destination(key: string): { Bucket: string; Key: string; ContentType: string } {
    return { Bucket: this.bucket, Key: key, ContentType: contentTypeOf(key) };
  }
}

function describe(key: string, size: number | undefined, etag: string | undefined): StoredObject {
  if (size === undefined || etag === undefined) throw new Error(`S3 gave no size or no ETag for ${key}.`);
  return { key, size, version: etag.replaceAll('"', '') };
}

/** Copies, because a piece is sent later and its maker may reuse its memory. */
function* buffersOf(content: Content): Generator<Buffer> {
  for (const piece of piecesOf(content)) yield Buffer.from(piece);
}
