import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../shared/base/errors.js';
import { PROJECT_FOLDER, runCommand, tryCommand } from './commands.js';

export const EXECUTOR_FOLDER = join(PROJECT_FOLDER, 'scripts/localstack/executor');
const CACHE_FOLDER = join(PROJECT_FOLDER, '.cache/localstack');
const ENVIRONMENT_FOLDER = join(CACHE_FOLDER, 'python');
const PYTHON = join(ENVIRONMENT_FOLDER, 'bin/python');
const UV_REQUIREMENT = 'uv==0.13.15';

/** Installs LocalStack and the executor below .cache/, unless they are there, and resolves to their Python. */
export async function installLocalStack(signal?: AbortSignal): Promise<string> {
  const receipt = join(ENVIRONMENT_FOLDER, 'installed');
  const wanted = fingerprint();
  if (existsSync(PYTHON) && existsSync(receipt) && readFileSync(receipt, 'utf8') === wanted) return PYTHON;

  console.error('Installing LocalStack into .cache/localstack (320 MB, once)...');
  const uv = await findUv(signal);
  rmSync(ENVIRONMENT_FOLDER, { recursive: true, force: true });
  try {
    await runCommand(uv, ['venv', '--python', await findPython(), ENVIRONMENT_FOLDER], { signal });
  } catch (error) {
    throw new Error(
      `LocalStack needs Python 3.13, which could be neither found nor downloaded. Put python3.13 on the PATH.\n${messageOf(error)}`,
      { cause: error },
    );
  }
  await installPackages(['--requirement', 'requirements.txt', '--editable', '.'], signal);
  writeFileSync(receipt, wanted);
  return PYTHON;
}

/** Every dependency is pinned in a list, so none is resolved. */
export async function installPackages(args: string[], signal?: AbortSignal): Promise<void> {
  const install = ['pip', 'install', '--python', PYTHON, '--no-deps', '--compile-bytecode'];
  await runCommand(await findUv(signal), [...install, ...args], { cwd: EXECUTOR_FOLDER, signal });
}

/** The folder counts too, because an environment does not survive a move. */
function fingerprint(): string {
  const hash = createHash('sha256').update(EXECUTOR_FOLDER);
  for (const name of ['requirements.txt', 'pyproject.toml']) {
    hash.update(readFileSync(join(EXECUTOR_FOLDER, name)));
  }
  return hash.digest('hex');
}

async function findUv(signal?: AbortSignal): Promise<string> {
  const folder = join(CACHE_FOLDER, 'uv');
  const ownUv = join(folder, 'bin/uv');
  for (const uv of [ownUv, 'uv']) if (await tryCommand(uv, ['--version'])) return uv;
  try {
    const install = ['-m', 'pip', 'install', '--upgrade', '--target', folder, UV_REQUIREMENT];
    await runCommand('python3', install, { signal });
  } catch (error) {
    throw new Error(
      `Installing LocalStack needs uv, or a python3 with pip that can fetch it. Install either, or set HOTSPOT_LOCALSTACK_URL to a LocalStack that is running.\n${messageOf(error)}`,
      { cause: error },
    );
  }
  return ownUv;
}

/** A pyenv shim for a version that is not selected fails, and stops uv's own search with it. */
async function findPython(): Promise<string> {
  const onPath = await tryCommand('python3.13', ['-c', 'import sys; print(sys.executable)']);
  const found = onPath ?? (await tryCommand('pyenv', ['whence', '--path', 'python3.13']));
  // Given only a version, uv downloads it.
  return found?.split('\n').at(-1) || '3.13';
}
