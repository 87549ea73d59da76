import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { buildSync } from 'esbuild';
import { PROJECT_FOLDER } from './commands.js';
import { installLocalStack } from './install.js';

export const LOG_FILE = join(PROJECT_FOLDER, '.cache/localstack/localstack.log');
const LOOPBACK = '127.0.0.1';
const START_LIMIT_MS = 180_000;

export interface LocalStack {
  url: string;
  /** Resolves when its process ends. Absent for one that was already running. */
  exited?: Promise<unknown>;
  stop(): Promise<void>;
}

/** The LocalStack that HOTSPOT_LOCALSTACK_URL names, or else a new one. Port 0 is any free port. */
export async function openLocalStack(port: number, signal?: AbortSignal): Promise<LocalStack> {
  const given = process.env.HOTSPOT_LOCALSTACK_URL;
  if (!given) return start(await freePort(port), signal);
  const url = given.replace(/\/$/, '');
  if (!(await isReady(url))) throw new Error(`No LocalStack answers at HOTSPOT_LOCALSTACK_URL, ${given}.`);
  return { url, stop: () => Promise.resolve() };
}

async function start(port: number, signal?: AbortSignal): Promise<LocalStack> {
  if (process.platform === 'win32') {
    throw new Error('On Windows, use WSL, or start compose.yaml and set HOTSPOT_LOCALSTACK_URL.');
  }
  const python = await installLocalStack(signal);
  const scratch = fs.mkdtempSync(join(tmpdir(), 'hotspot-localstack-'));
  const address = `${LOOPBACK}:${port}`;
  const log = fs.openSync(LOG_FILE, 'w');
  const child = spawn(python, ['-m', 'hotspot_localstack'], {
    cwd: scratch,
    env: settings(address, scratch, buildFunctionHost(scratch)),
    stdio: ['pipe', log, log],
    // A process group of its own, which it ends when its input closes.
    detached: true,
  });
  fs.closeSync(log);
  const exited = once(child, 'exit');
  const localStack = {
    url: `http://${address}`,
    exited,
    async stop(): Promise<void> {
      child.stdin?.destroy();
      await exited;
      fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
    },
  };
  try {
    const deadline = Date.now() + START_LIMIT_MS;
    while (!(await isReady(localStack.url))) {
      if (child.exitCode !== null || child.signalCode !== null || Date.now() > deadline) {
        throw new Error(`LocalStack did not start. Its log is ${LOG_FILE}.`);
      }
      await sleep(250, undefined, { signal });
    }
  } catch (error) {
    await localStack.stop();
    throw error;
  }
  return localStack;
}

function buildFunctionHost(folder: string): string {
  const outfile = join(folder, 'function-host.mjs');
  buildSync({ entryPoints: [join(PROJECT_FOLDER, 'scripts/localstack/function-host.ts')], outfile });
  return outfile;
}

/** The whole environment: nothing is inherited. */
function settings(address: string, scratch: string, functionHost: string): NodeJS.ProcessEnv {
  return {
    PATH: '/usr/bin:/bin',
    HOME: scratch,
    TMPDIR: scratch,
    FILESYSTEM_ROOT: scratch,
    PYTHONUNBUFFERED: '1',

    // The default server listens on every interface, and whoever reaches it can run code as this user.
    GATEWAY_SERVER: 'hypercorn',
    GATEWAY_LISTEN: address,
    LOCALSTACK_HOST: address,

    // No probing of Docker's network, DNS server, telemetry or download.
    OVERRIDE_IN_DOCKER: '0',
    DOCKER_BRIDGE_IP: LOOPBACK,
    DNS_ADDRESS: '0',
    DISABLE_EVENTS: '1',
    SKIP_SSL_CERT_DOWNLOAD: '1',
    AWS_EC2_METADATA_DISABLED: 'true',

    LAMBDA_RUNTIME_EXECUTOR: 'node-process',
    LAMBDA_IGNORE_ARCHITECTURE: '1',
    HOTSPOT_NODE: process.execPath,
    HOTSPOT_FUNCTION_HOST: functionHost,
  };
}

async function freePort(wanted: number): Promise<number> {
  const probe = createServer().listen(wanted, LOOPBACK);
  try {
    await once(probe, 'listening');
  } catch (error) {
    throw new Error(
      `Port ${wanted} is in use. If LocalStack has it, set HOTSPOT_LOCALSTACK_URL=http://${LOOPBACK}:${wanted}.`,
      { cause: error },
    );
  }
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

async function isReady(url: string): Promise<boolean> {
  try {
    const response = await fetch(`${url}/_localstack/init/ready`, { signal: AbortSignal.timeout(10_000) });
    return ((await response.json()) as { completed?: boolean }).completed === true;
  } catch {
    return false;
  }
}
