/** The Riemann problem of two stiffened gases in 50 digits, from the exact values of the doubles. */
import { Decimal } from 'decimal.js';

const Precise = Decimal.clone({ precision: 50 });

/** A double with all its digits, where its shortest form would round. */
export const precise = (x) => new Precise(typeof x === 'number' ? x.toPrecision(60) : x);

/** A side has { rho, u, ph }, and may have `gamma`, `pInf` and a constant barotropic pressure `pb`. */
export function waveCurve({ rho, ph, gamma = 1.4, pInf = 0, pb = 0 }) {
  const g = precise(gamma);
  const thermal = precise(ph).add(precise(pInf));
  const p = precise(ph).add(precise(pb));
  const speed = (rise) =>
    g
      .mul(thermal)
      .add(g.add(1).div(2).mul(Precise.max(rise, 0)))
      .div(precise(rho))
      .sqrt();
  function jump(rise) {
    if (rise.gt(0)) return rise.div(precise(rho)).div(speed(rise));
    const ratio = rise
      .div(thermal)
      .add(1)
      .pow(g.sub(1).div(g.mul(2)));
    return speed(0).mul(2).div(g.sub(1)).mul(ratio.sub(1));
  }
  function volume(rise) {
    const ratio = rise.gt(0)
      ? jump(rise).div(speed(rise)).neg().add(1)
      : rise.div(thermal).add(1).pow(g.pow(-1).neg());
    return ratio.div(precise(rho));
  }
  const at = (ofRise) => (star) => ofRise(star.sub(p));
  return { p, thermal, speed: at(speed), jump: at(jump), volume: at(volume) };
}

/** For problems without a vacuum. The curves are concave, so secants from below stay below the root. */
export function solvePrecisely(left, right) {
  const [l, r] = [waveCurve(left), waveCurve(right)];
  const excess = (p) => l.jump(p).add(r.jump(p)).sub(precise(left.u)).add(precise(right.u));
  const scale = Precise.min(l.thermal, r.thermal);
  const floor = Precise.max(l.p.sub(l.thermal), r.p.sub(r.thermal));
  let [a, b] = [floor.add(scale.mul(0.3)), floor.add(scale.mul(0.31))];
  let atA = excess(a);
  for (let step = 0; step < 100; step++) {
    const atB = excess(b);
    const change = atB.mul(b.sub(a)).div(atB.sub(atA));
    [a, atA, b] = [b, atB, b.sub(change)];
    if (change.abs().gt(scale.mul(1e-32))) continue;
    const [lambda1, lambda3] = [precise(left.u).sub(l.speed(b)), precise(right.u).add(r.speed(b))];
    return {
      pStar: b,
      lambda1,
      lambda3,
      phStarL: b.sub(precise(left.pb ?? 0)),
      phStarR: b.sub(precise(right.pb ?? 0)),
    };
  }
  throw new Error('The oracle did not converge.');
}

/** Every claim of a result that the precise solution contradicts, by however little. */
export function falseClaims(bounds, left, right, truth) {
  const speeds = [precise(left.u).sub(truth.lambda1), truth.lambda3.sub(precise(right.u))];
  const excesses = [
    truth.lambda1.sub(precise(bounds.lambda1)),
    precise(bounds.lambda3).sub(truth.lambda3),
  ];
  const holds = (low, value, high) => precise(low).lte(value) && value.lte(precise(high));
  const claims = { lambda1: excesses[0].gte(0), lambda3: excesses[1].gte(0) };
  if (bounds.method === 'sharp') {
    claims.pStar = holds(bounds.pStarLow, truth.pStar, bounds.pStarHigh);
    // The accuracy leaves out the rounding of u.
    const ofU = 3 * Number.EPSILON * bounds.lambdaMax;
    claims.accuracy = excesses.every((excess, i) =>
      excess.sub(ofU).div(speeds[i]).lte(bounds.accuracy),
    );
  }
  if (bounds.regular) {
    claims.phStarL = holds(bounds.phLowL, truth.phStarL, bounds.phHighL);
    claims.phStarR = holds(bounds.phLowR, truth.phStarR, bounds.phHighR);
  }
  return Object.keys(claims).filter((name) => !claims[name]);
}
