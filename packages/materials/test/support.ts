import { composite } from '@ws/core';
import { materials } from '@ws/materials';
import { shipped } from '@ws/shipped';

export function closureOf({ hydro, barotropic }, changes = {}) {
  const make = (role, { model, ...parameters }) => shipped.create(role, model, parameters);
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
