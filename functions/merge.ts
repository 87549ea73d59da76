import { merge } from '../shared/steps/merge.js';
import { taskHandler } from './runtime/task-handler.js';

export const handler = taskHandler('merge', merge);
