import { showValue, WaveboundError } from '@ws/core';

const LONGEST_NAME = 40;

/** Words that JavaScript reserves or predefines, and those that the templates use themselves. */
const TAKEN = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new
  null package private protected public return static super switch then this throw true try typeof
  undefined var void while with yield
  assertConforms defineBarotropic defineHydro expect law test`.split(/\s+/),
);

export interface Names {
  /** As in a case file: "hard-spheres". */
  readonly model: string;
  /** As exported: "hardSpheres". */
  readonly factory: string;
}

/** A name ends up in source, in a path and in a package's name, so it must suit all three. */
export function namesOf(name: string): Names {
  const model = name.replace(/^eos-/, '');
  const fail = (rule: string) =>
    new WaveboundError('input', `The name ${showValue(name)} ${rule}.`);
  if (model.length > LONGEST_NAME) throw fail(`must have at most ${LONGEST_NAME} characters`);
  if (!/^[a-z][a-z\d]*(-[a-z\d]+)*$/.test(model)) {
    throw fail(
      'must start with a letter and hold only a-z, digits and single hyphens, as in "hard-spheres"',
    );
  }
  if (/^(true|false|null)$/.test(model)) throw fail('would not be read as text in a case file');
  const factory = model.replace(/-(.)/g, (_, first: string) => first.toUpperCase());
  return {
    model,
    factory: TAKEN.has(factory) || factory in globalThis ? `${factory}Law` : factory,
  };
}
