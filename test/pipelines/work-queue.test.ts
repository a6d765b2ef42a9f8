import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { StageWork } from '../../pipelines/run/stage-work.js';
import { WorkQueue } from '../../pipelines/run/work-queue.js';

const WIDTH = 2;
const TASKS = 30;

/** A stage of a day a batch, whose results say where they were computed. */
function workOf(name, members, days) {
  const stage = { name, daysPerTask: () => 1, ...members };
  const todo = new Map(Array.from({ length: days }, (_, t) => [t, 0]));
  return new StageWork({ stage, inputs: {}, todo }, {});
}

/** Drains a queue of a stage with tasks and one without. The executor is slow on the first task. */
async function drain(isRemote, fails = -1) {
  let [started, given, mostAhead] = [0, 0, 0];
  const prepare = (_, [t]) => {
    mostAhead = Math.max(mostAhead, ++started - given);
    return t;
  };
  const run = async ({ input }) => {
    await sleep(input === 0 ? 100 : 1);
    if (input === fails) throw new Error('no luck');
    return 'there';
  };

  const tasks = workOf('tasks', { prepare, compute: () => 'here' }, TASKS);
  const local = workOf('local', { results: () => 'here' }, 3);
  const queue = new WorkQueue([tasks, local], { isRemote, width: () => WIDTH, run });

  const batches = [];
  while (batches.length < TASKS + 3) {
    batches.push(await queue.next());
    if (batches.at(-1).work === tasks) given++;
  }

  return { batches, ofTasks: batches.filter(({ work }) => work === tasks), local, mostAhead };
}

test('gives days in order, does other work behind a slow task, and starts few ahead', async () => {
  const { batches, ofTasks, local, mostAhead } = await drain(false);

  expect(ofTasks.flatMap(({ days }) => days)).toEqual([...Array(TASKS).keys()]);
  expect(batches[0].work).toBe(local);
  expect(new Set(ofTasks.map(({ results }) => results))).toEqual(new Set(['here', 'there']));
  expect(mostAhead).toBeLessThanOrEqual(3 * WIDTH + 1);
});

test('leaves every task to a cluster', async () => {
  const { ofTasks } = await drain(true);
  expect(ofTasks.map(({ results }) => results)).toEqual(Array(TASKS).fill('there'));
});

test('throws the failure of a task that ended before its turn', async () => {
  await expect(drain(false, 1)).rejects.toThrow('no luck');
});
