/** lambda_max at the faces, from a guaranteed method or from any other estimate. */
import { type Closure, type Method, type State, WaveboundError } from '@ws/core';
import { createBatch } from '@ws/kernel';
import { BLOCK, type Fields, type Span } from './fields.js';

/** An estimate of the largest wave speed, such as the customary ones of `@ws/exact`. */
export type SpeedEstimate = (
  closure: Closure,
  left: State,
  right: State,
) => { readonly lambdaMax: number };

/** Fills `speed` for the faces of a span. Throws if a face has none. */
export type FaceSpeeds = (state: Fields, span: Span, speed: Float64Array) => void;

async function guaranteedSpeeds(closure: Closure, method: Method): Promise<FaceSpeeds> {
  const { rhoL, uL, phL, rhoR, uR, phR, lambda1, lambda3, run } = await createBatch(closure, {
    method,
    capacity: BLOCK,
  });
  return ({ rho, u, ph }, { first, end }, speed) => {
    for (let start = first; start <= end; start += BLOCK) {
      const count = Math.min(BLOCK, end + 1 - start);
      rhoL.set(rho.subarray(start - 1, start - 1 + count));
      uL.set(u.subarray(start - 1, start - 1 + count));
      phL.set(ph.subarray(start - 1, start - 1 + count));
      rhoR.set(rho.subarray(start, start + count));
      uR.set(u.subarray(start, start + count));
      phR.set(ph.subarray(start, start + count));
      const invalid = run(count);
      if (invalid.length > 0) throw new WaveboundError(invalid[0]!.kind, invalid[0]!.message);
      for (let row = 0; row < count; row++) {
        speed[start + row] = Math.max(-lambda1[row]!, lambda3[row]!);
      }
    }
  };
}

function estimatedSpeeds(closure: Closure, estimate: SpeedEstimate): FaceSpeeds {
  return ({ rho, u, ph }, { first, end }, speed) => {
    const stateOf = (i: number) => ({ rho: rho[i]!, u: u[i]!, ph: ph[i]! });
    for (let face = first; face <= end; face++) {
      const { lambdaMax } = estimate(closure, stateOf(face - 1), stateOf(face));
      if (!(lambdaMax >= 0 && lambdaMax < Infinity)) {
        throw new WaveboundError(
          'numerics',
          `The estimate gave lambdaMax = ${lambdaMax}, which must be finite and >= 0.`,
        );
      }
      speed[face] = lambdaMax;
    }
  };
}

export async function createFaceSpeeds(
  closure: Closure,
  estimate: Method | SpeedEstimate,
): Promise<FaceSpeeds> {
  return typeof estimate === 'function'
    ? estimatedSpeeds(closure, estimate)
    : guaranteedSpeeds(closure, estimate);
}
