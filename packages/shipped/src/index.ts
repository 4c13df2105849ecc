import { createRegistry } from '@ws/core';
import { bump } from '@ws/eos-bump';
import {
  birchMurnaghan,
  cochranChan,
  murnaghan,
  polytrope,
  tait,
  vinet,
} from '@ws/eos-cold-curves';
import { formulaBarotropic, formulaHydro } from '@ws/eos-formula';
import { gruneisen, usUp } from '@ws/eos-gruneisen';
import { jwl } from '@ws/eos-jwl';
import { nasg } from '@ws/eos-nasg';
import { tabulatedBarotropic, tabulatedHydro } from '@ws/eos-tabulated';

/** The models that need no `--plugin`. After a change, regenerate schema/case.schema.json. */
export const shipped = createRegistry([
  // One line each.
  nasg,
  bump,
  jwl,
  polytrope,
  tait,
  murnaghan,
  birchMurnaghan,
  vinet,
  cochranChan,
  gruneisen,
  usUp,
  tabulatedHydro,
  tabulatedBarotropic,
  formulaHydro,
  formulaBarotropic,
]);
