import { composite, createRegistry } from '@ws/core';
import * as coldCurves from '@ws/eos-cold-curves';
import { gruneisen, usUp } from '@ws/eos-gruneisen';
import { jwl } from '@ws/eos-jwl';
import { nasg } from '@ws/eos-nasg';
import { materials } from '@ws/materials';

export const registry = createRegistry([nasg, jwl, gruneisen, usUp, ...Object.values(coldCurves)]);

export function closureOf({ hydro, barotropic }, changes = {}) {
  const make = (role, { model, ...parameters }) => registry.create(role, model, parameters);
  return composite(
    make('hydro', hydro),
    barotropic && make('barotropic', { ...barotropic, ...changes }),
  );
}

export const preset = (id, changes?) =>
  closureOf(
    materials.find((m) => m.id === id),
    changes,
  );
