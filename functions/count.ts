import { count } from '../shared/steps/count.js';
import { taskHandler } from './runtime/task-handler.js';

export const handler = taskHandler('count', count);
