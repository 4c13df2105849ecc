import { formatStarVelocity, patternInWords } from '@ws/report';
import { expect, test } from 'vitest';

test.each([
  ['S+R†+S', 'a shock, then a compressive fan, then a shock'],
  ['R+S†', 'a rarefaction fan, then an expansive shock'],
  ['', 'no wave'],
])('"%s" in words', (pattern, words) => expect(patternInWords(pattern)).toBe(words));

test.each([
  [-7.777228e-10, [0.944406, -0.52673], '0'],
  [1e-16, [0, 0], '0'],
  [1e-10, [0, 0], '1e-10'],
  [1e-6, [1, -1], '1e-6'],
])('u* = %s between the velocities %s', (uStar, velocities, shown) =>
  expect(formatStarVelocity({ uStar, lambda1: -2, lambda3: 1 }, velocities)).toBe(shown),
);
