import { Stack, Token } from 'aws-cdk-lib';
import type * as s3 from 'aws-cdk-lib/aws-s3';
import type { Construct } from 'constructs';
import { checkReadable, layoutBelow } from '../functions/runtime/layout.js';
import { pathsIn } from '../shared/options/option-files.js';
import { parseOptions } from '../shared/options/parse.js';
import type { HotspotPipelineProps } from './props.js';

/** Each is part of every key, of which S3 allows 1,024 bytes, or of a function's 4 KB of environment. */
const MAX_PREFIX_LENGTH = 200;
const MAX_OPTIONS_BYTES = 3500;

/** Below 1,024 MB a function has too little of a processor to finish the largest archive in time. */
const RANGES = {
  maxConcurrency: [1, 10_000],
  countMemorySize: [1024, 10_240],
  memorySize: [1024, 10_240],
} as const;

export function checkProps(props: HotspotPipelineProps): void {
  const { prefix = '', options = {}, email } = props;
  if (props.bucket && props.bucketName !== undefined) {
    throw new Error('Give either bucket, to use one that exists, or bucketName, to name a new one.');
  }
  // The prefix goes into policies, where other characters have a meaning.
  if (!/^(\w[\w.-]*\/)*$/.test(prefix) || prefix.length > MAX_PREFIX_LENGTH) {
    throw new Error(
      `prefix must be plain folder names, each ending in a slash, such as "hotspot/", in at most ${MAX_PREFIX_LENGTH} characters, not "${prefix}".`,
    );
  }
  for (const [name, [least, most]] of Object.entries(RANGES)) {
    const value = props[name as keyof typeof RANGES] ?? least;
    if (!Number.isInteger(value) || value < least || value > most) {
      throw new Error(`${name} must be a whole number from ${least} to ${most}, not ${value}.`);
    }
  }
  if (email !== undefined && !Token.isUnresolved(email) && !/^[^\s@]+@[^\s@]+$/.test(email)) {
    throw new Error(`email must be one e-mail address, not "${email}".`);
  }
  const origin = "The pipeline's options";
  for (const key of pathsIn(parseOptions(options, origin))) checkReadable(layoutBelow(prefix), key, origin);
  if (Buffer.byteLength(JSON.stringify(options)) > MAX_OPTIONS_BYTES) {
    throw new Error(`${origin} may have ${MAX_OPTIONS_BYTES} bytes as JSON. Move some to a hotspot.json.`);
  }
}

const claims = new WeakMap<Stack, { owner: string; bucket: string; prefix: string }[]>();

/** Two pipelines in one folder would both run every upload, and one inside another's could run its results. */
export function claimFolder(pipeline: Construct, { bucketName }: s3.IBucket, prefix: string): void {
  const stack = Stack.of(pipeline);
  const bucket = JSON.stringify(stack.resolve(bucketName));
  const isWithin = (inner: string, outer: string): boolean =>
    Object.values({ ...layoutBelow(outer) }).some((folder) => layoutBelow(inner).input.startsWith(folder));
  const others = claims.get(stack) ?? [];
  const rival = others.find(
    (other) => other.bucket === bucket && (isWithin(prefix, other.prefix) || isWithin(other.prefix, prefix)),
  );
  if (rival) {
    throw new Error(
      `${pipeline.node.path} and ${rival.owner} overlap in their bucket. Give each a prefix of its own, such as "a/" and "b/".`,
    );
  }
  claims.set(stack, [...others, { owner: pipeline.node.path, bucket, prefix }]);
}
