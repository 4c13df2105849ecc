import { shipped } from '@ws/shipped';
import { expect, it } from 'vitest';

// `wavebound models` prints this statement, so it may use no name that it does not define.
it.each(shipped.definitions.filter(({ statement }) => statement))(
  'the formula that $name shows is its whole law',
  ({ role, name, parameters, statement }) => {
    const constants = Object.fromEntries(
      Object.entries(parameters)
        .map(([key, parameter]) => [key, parameter.example ?? parameter.default])
        .filter(([, value]) => typeof value === 'number'),
    );
    const model = shipped.create(role, name, constants);
    const shown = shipped.create(role, 'formula', {
      ...JSON.parse(JSON.stringify(statement)),
      constants: { ...constants, ...statement.constants },
    });
    const state = [0.9 / (constants.rho0 ?? 1), 1e6];
    expect(shown.pressure(...state) / model.pressure(...state)).toBeCloseTo(1, 11);
  },
);
