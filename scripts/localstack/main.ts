// `npm run localstack`: starts LocalStack, deploys the stack to it and waits for Ctrl-C.
import { once } from 'node:events';
import { messageOf } from '../../shared/base/errors.js';
import { deploy } from './deploy.js';
import { LOG_FILE, openLocalStack } from './server.js';

const PORT = 4566;

function instructions(url: string, bucket: string): string {
  return `
Ready: drop a file into s3://${bucket}/input/ at ${url}. In another terminal:

  export AWS_ENDPOINT_URL=${url} AWS_REGION=us-east-1 AWS_ACCESS_KEY_ID=test AWS_SECRET_ACCESS_KEY=test
  node dist/hotspot.js submit trips.csv --out results

or, with the AWS CLI:

  aws s3 cp trips.csv s3://${bucket}/input/
  aws s3 sync s3://${bucket}/output/trips.csv/ results/
`;
}

async function serve(interruption: AbortSignal): Promise<void> {
  const interrupted = once(interruption, 'abort');
  console.log('Waiting for LocalStack...');
  const localStack = await openLocalStack(PORT, interruption);
  try {
    console.log('Deploying the stack...');
    const { BucketName } = await deploy(localStack.url, interruption);
    console.log(instructions(localStack.url, BucketName));
    if (!localStack.exited) return;
    console.log('Ctrl-C stops LocalStack and discards the bucket.');
    await Promise.race([interrupted, localStack.exited]);
    if (!interruption.aborted) throw new Error(`LocalStack has stopped. Its log is ${LOG_FILE}.`);
  } finally {
    await localStack.stop();
  }
}

const interruption = new AbortController();
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => interruption.abort());
try {
  await serve(interruption.signal);
} catch (error) {
  if (!interruption.signal.aborted) {
    console.error(messageOf(error));
    process.exitCode = 1;
  }
}
