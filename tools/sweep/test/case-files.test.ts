import { createReadStream, mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { waveSpeedBounds } from '@ws/core';
import { loadCases } from '@ws/problem';
import { shipped } from '@ws/shipped';
import { afterAll, expect, it } from 'vitest';
import { saveCase } from '../src/case-files.js';
import { caseNamed } from '../src/families/index.js';
import { problemOf } from '../src/problem.js';

const folder = mkdtempSync(path.join(os.tmpdir(), 'sweep-'));
const open = (file) => createReadStream(path.resolve(folder, file));
afterAll(() => rmSync(folder, { recursive: true }));

it.each(['tables-1-40', 'two-materials-1-0', 'barotropic:formula-1-2'])(
  'saves %s as a case file that gives the same bounds',
  async (name) => {
    const item = caseNamed(name);
    saveCase(folder, 'a message\nof two lines', item);
    const file = path.join(folder, `${name.replace(':', '-')}.yaml`);
    const { cases } = await loadCases(file, { registry: shipped, open });
    const [{ closure, left, right }] = cases;
    expect(waveSpeedBounds(closure, left, right)).toEqual(waveSpeedBounds(...problemOf(item)));
  },
);
