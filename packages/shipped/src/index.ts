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
import { pengRobinson, soaveRedlichKwong, vanDerWaals } from '@ws/eos-cubic';
import { davisProducts, davisReactants } from '@ws/eos-davis';
import { formulaBarotropic, formulaHydro } from '@ws/eos-formula';
import { carnahanStarling, gasRadiation } from '@ws/eos-gases';
import { gruneisen, mieGruneisen, simpleMacaw, usUp } from '@ws/eos-gruneisen';
import { jwl } from '@ws/eos-jwl';
import { nasg } from '@ws/eos-nasg';
import { tabulatedBarotropic, tabulatedHydro } from '@ws/eos-tabulated';
import { tillotson } from '@ws/eos-tillotson';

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
  mieGruneisen,
  simpleMacaw,
  tillotson,
  davisReactants,
  davisProducts,
  vanDerWaals,
  pengRobinson,
  soaveRedlichKwong,
  carnahanStarling,
  gasRadiation,
  tabulatedHydro,
  tabulatedBarotropic,
  formulaHydro,
  formulaBarotropic,
]);
