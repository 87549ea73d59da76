import { replicate } from '../shared/steps/replicate.js';
import { taskHandler } from './runtime/task-handler.js';

export const handler = taskHandler('replicate', replicate);
