/** Laws with few of the optional methods, on which a bound is easily too low. */
import { ALL_VOLUMES, composite, findRoot } from '@ws/core';
import { shipped } from '@ws/shipped';

const hydro = (name, law) => ({ role: 'hydro', name, pInf: 0, domain: ALL_VOLUMES, ...law });

/** An ideal gas whose energy has the constant q added. */
export const offsetGas = ({ q }) =>
  hydro('offset', {
    pressure: (v, e) => (0.4 * (e - q)) / v,
    energy: (v, ph) => q + (ph * v) / 0.4,
    soundSpeedSquared: (v, ph) => 1.4 * ph * v,
  });

/** p v = T with one excited level of weight g. The density turns back along its Hugoniot. */
export function excitedGas({ g }) {
  const occupied = (T) => 1 / (1 + Math.exp(1 / T) / g);
  const energyAt = (T) => 1.5 * T + (T > 0 ? occupied(T) : 0);
  const heatCapacity = (T) => 1.5 + (T > 1e-3 ? (occupied(T) * (1 - occupied(T))) / T / T : 0);
  const temperature = (e) =>
    e > 0 ? findRoot((T) => energyAt(T) - e, Math.max(e - 2, 0) / 2, e).high : e / 1.5;
  return hydro('excited', {
    pressure: (v, e) => temperature(e) / v,
    energy: (v, ph) => energyAt(ph * v),
    soundSpeedSquared: (v, ph) => ph * v * (1 + 1 / heatCapacity(ph * v)),
  });
}

/**
 * A Grüneisen law whose isentropes near v = ph = 1 are almost straight, so that no curvature pads
 * a bound. There (rho a_h)² = Gamma (1 + c), and `straightness` < 1 is the share that does not change.
 */
export function straightSolid({ Gamma, c, straightness }) {
  const K = straightness * Gamma * (1 + c);
  const cold = (v) => (v - 1) * (c + (K * (v - 1)) / 2);
  // Along an isentrope this falls as exp(-Gamma v).
  const bowed = (v, ph) => ph + c + K * (v - 1) - K / Gamma;
  return hydro('straight', {
    closedForms: {
      isentropePressure: (v, ph, vEnd) =>
        Math.max(ph + bowed(v, ph) * Math.expm1(Gamma * (v - vEnd)) - K * (vEnd - v), 0),
      curvature: (v, ph) => Gamma * Gamma * bowed(v, ph),
    },
    // A.1 ends where the cold energy has its minimum.
    domain: { vMin: Math.max(1 - c / K, 0), vMax: Infinity },
    pressure: (v, e) => Gamma * (e - cold(v)),
    energy: (v, ph) => ph / Gamma + cold(v),
    soundSpeedSquared: (v, ph) => Gamma * (ph + c + K * (v - 1)) * v * v,
  });
}

/** Van der Waals in reduced units. For gamma near 1 it is nonconvex above the critical point. */
export function vanDerWaals({ gamma, isFenced = false }) {
  const b = 1 / 3;
  const thermal = (v, ph) => ph + 3 / v ** 2;
  function brokenRule(v, ph) {
    const P = thermal(v, ph);
    if (gamma * (gamma + 1) * P <= (18.18 * (v - b) ** 2) / v ** 4) return 'fence: A.0, convexity';
    if (gamma * P <= (6.06 * (v - b)) / v ** 3) return 'fence: A.0, a_h² > 0';
    return P + (3 * (gamma - 1)) / v ** 2 <= (6.06 * (v - b)) / v ** 3 ? 'fence: A.1' : undefined;
  }
  return hydro('van-der-waals', {
    domain: { vMin: b, vMax: Infinity },
    pressure: (v, e) => ((gamma - 1) * (e + 3 / v)) / (v - b) - 3 / v ** 2,
    energy: (v, ph) => (thermal(v, ph) * (v - b)) / (gamma - 1) - 3 / v,
    soundSpeedSquared: (v, ph) => (gamma * thermal(v, ph) * v * v) / (v - b) - 6 / v,
    brokenRule: isFenced ? brokenRule : undefined,
  });
}

/** An ideal gas whose pressure steps up by the share `step` as v falls to `at`, over `width`. */
export function bandedGas({ at, width, step }) {
  const depth = (v) => Math.min(1, Math.max(0, (at + width - v) / width));
  const gruneisen = (v) => 0.4 * (1 + step * depth(v) ** 2 * (3 - 2 * depth(v)));
  const change = (v) => (-2.4 * step * depth(v) * (1 - depth(v))) / width;
  return hydro('band', {
    pressure: (v, e) => (gruneisen(v) * e) / v,
    energy: (v, ph) => (ph * v) / gruneisen(v),
    soundSpeedSquared: (v, ph) => ph * v * (1 + gruneisen(v) - (v * change(v)) / gruneisen(v)),
  });
}

/** p_b = base, plus a ramp of the slope m between the volumes v1 and v2. */
export function ramp({ v1, v2, m, base = 0 }) {
  const clamped = (v) => Math.min(Math.max(v, v1), v2);
  return {
    role: 'barotropic',
    name: 'ramp',
    parameters: {},
    domain: ALL_VOLUMES,
    pressure: (v) => base + m * (v2 - clamped(v)),
    energy: (v) => m * ((v2 - clamped(v)) ** 2 / 2 + (v2 - v1) * Math.max(v1 - v, 0)) - base * v,
    slope: (v) => (v >= v1 && v <= v2 ? m : 0),
    maxSlope: (low, high) => (high >= v1 && low <= v2 ? m : 0),
    minSlope: (low, high) => (low >= v1 && high <= v2 ? m : 0),
  };
}

/** A ramp that also says where it is straight, so that `iterated` applies. */
export const curvedRamp = (parameters) => ({
  ...ramp(parameters),
  minCurvature: (low, high) => (low <= parameters.v1 && high >= parameters.v1 ? -Infinity : 0),
});

/** A law whose isentropes err by the share `bias`. Closed forms are allowed 2e-14. */
export function biased(law, bias) {
  const { closedForms, pInf } = law;
  const { isentropePressure, isentropeVolume } = closedForms;
  return {
    ...law,
    closedForms: {
      ...closedForms,
      isentropePressure: (...args) => {
        const ph = isentropePressure(...args);
        return ph + bias * (ph + pInf);
      },
      isentropeVolume: (...args) => isentropeVolume(...args) * (1 + bias),
    },
  };
}

const OWN = { offset: offsetGas, excited: excitedGas, straight: straightSolid, ramp };

/** From a hydro law and barotropic parts as a case file gives them, with the models above too. */
export function closureOf(laws) {
  const [first, ...parts] = laws.map(
    ({ model, ...parameters }, i) =>
      OWN[model]?.(parameters) ?? shipped.create(i ? 'barotropic' : 'hydro', model, parameters),
  );
  return composite(first, parts);
}
