// Checks the project's Python with ruff and mypy, in LocalStack's environment so that mypy sees its types.
import { messageOf } from '../../shared/base/errors.js';
import { PROJECT_FOLDER, runCommand } from './commands.js';
import { EXECUTOR_FOLDER, installLocalStack, installPackages } from './install.js';

try {
  const python = await installLocalStack();
  await installPackages(['--requirement', 'requirements-lint.txt']);
  const sources = ['src', `${PROJECT_FOLDER}bench/polars_peer.py`];
  for (const check of [['ruff', 'check'], ['ruff', 'format', '--check'], ['mypy']]) {
    console.log(await runCommand(python, ['-m', ...check, ...sources], { cwd: EXECUTOR_FOLDER }));
  }
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
