import { expect, test } from 'vitest';
import { orNull } from '../../src/core/table.js';

test('a missing number is an empty cell, and zero is not', () => {
  expect([Number.NaN, 0, -1.5].map(orNull)).toEqual([null, 0, -1.5]);
});
