import { createRegistry } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { nasg } from '@ws/eos-nasg';

/** The models that need no `--plugin`. After a change, regenerate schema/case.schema.json. */
export const shipped = createRegistry([
  // One line each.
  nasg,
  bump,
]);
