import { type AnyModel, createRegistry, type Role } from '@ws/core';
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

/** No plugin can take these names. The list is closed, since a plugin may have any other name. */
const BASIC: readonly AnyModel[] = [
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
];

/** Each gives way to a plugin's model of the same name. After a change, regenerate schema/case.schema.json. */
const NAMED: readonly AnyModel[] = [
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
];

const has = (models: readonly AnyModel[], { role, name }: { role: Role; name: string }) =>
  models.some(({ definition }) => definition.role === role && definition.name === name);

export const isReserved = (role: Role, name: string) => has(BASIC, { role, name });

export const shippedWith = (plugins: readonly AnyModel[]) =>
  createRegistry([
    ...BASIC,
    ...NAMED.filter(({ definition }) => !has(plugins, definition)),
    ...plugins,
  ]);

/** The models that need no `--plugin`. */
export const shipped = shippedWith([]);
