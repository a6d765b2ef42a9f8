import type { Results } from '../../src/store/connection/table-data.js';
import { taskStage } from '../stages/all-stages.js';
import type { Task } from './executor.js';

/** The entry point of a pool thread. */
export default function computeTask(task: Task): Results {
  return taskStage(task.stage).compute(task.input);
}
