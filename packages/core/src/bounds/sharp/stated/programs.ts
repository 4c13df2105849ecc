/**
 * What a formula answers about its isentropes, as code. x is the strain of v = v0 (1 - x), and
 * pressures are multiplied by v0. Along an isentrope de/dx = P, dP/dx is the slope (v0 Z)², and
 * its rate is the curvature.
 */
import {
  type Calculator,
  type Executable,
  type Expr,
  evaluator,
  executable,
  Graph,
  type Interval,
  intervalAlgebra,
  substitution,
  type Term,
  trace,
} from '@ws/formula';
import { compiled, onceFor } from '../../../law/compiled.js';
import { valuesAt } from '../../../law/inverse.js';
import { alongLine, isThermal } from '../../../law/stated.js';
import { THERMAL } from '../../../law/statement.js';
import { frontOf } from '../../any-law/front.js';
import {
  encloseBarotropic,
  enclosing,
  SMALL_LAW,
  type Volumes,
  volumesAt,
  type WholeLaw,
} from '../../any-law/whole-law.js';

/** Where the lower end of each output is; the upper one follows it. */
export const STATE = { pressure: 0, slope: 2, energy: 4, isValid: 6 } as const;
export const BOX = { slope: 0, curvature: 2, heating: 4, gamma: 6, isValid: 8 } as const;
export const PARTS = { pressure: 0, slope: 2, curvature: 4 } as const;
export const FRONT = { theta: 0, soundSquared: 2, pb: 4 } as const;

const ends = (...intervals: Interval<Term>[]) => intervals.flatMap(({ low, high }) => [low, high]);

type Formula = (math: Calculator<Term>, volumes: Volumes<Term>, theta: Interval<Term>) => Term[];

/** A formula over a box, traced on first use. */
class Enclosure {
  private readonly law: WholeLaw;
  private readonly formula: Formula;
  private code: Executable | undefined = undefined;

  constructor(law: WholeLaw, formula: Formula) {
    this.law = law;
    this.formula = formula;
  }

  /** From the outer density, and ranges of x and theta. The next call overwrites the outputs. */
  over(rho: number, xLow: number, xHigh: number, thetaLow: number, thetaHigh: number) {
    const code = this.code ?? this.traced();
    const { registers } = code;
    registers[0] = rho;
    registers[1] = xLow;
    registers[2] = xHigh;
    registers[3] = thetaLow;
    registers[4] = thetaHigh;
    code.run(registers);
    return registers;
  }

  private traced(): Executable {
    this.code = executable(
      trace(5, (math, [rho, xLow, xHigh, thetaLow, thetaHigh]) => {
        const I = intervalAlgebra(math);
        const theta = I.between(thetaLow!, thetaHigh!, this.law.hydro.thermals[0] >= 0 ? 1 : 0);
        return this.formula(math, volumesAt(I, rho!, I.between(xLow!, xHigh!)), theta);
      }),
    );
    return this.code;
  }
}

/** The rate of the slope along the line with the rate tau. A graph of its own has room for it. */
function curvatureOf({ hydro }: WholeLaw): Expr | undefined {
  if (hydro.operations > SMALL_LAW) return undefined;
  const graph = new Graph();
  return alongLine(graph)(substitution(graph, {})(hydro.soundSpeedSquared));
}

export const programsOf = onceFor((law: WholeLaw) => {
  const { hydro } = law;
  const { pThermal, eStrain, eThermal } = hydro.branchPartials;
  /** 1 if p and e are certain to grow with theta, or p does not depend on it; else 0. */
  const grows = ({ ifLess, constant }: Calculator<Term>, at: (expr: Expr) => Interval<Term>) =>
    law.isBarotropic
      ? constant(1)
      : ifLess(0, at(pThermal).low, ifLess(0, at(eThermal).low, 1, 0), 0);
  const gamma = law.mayJump ? hydro.graph.div(pThermal, eThermal) : law.pByEnergy();

  return {
    /** Whether p is linear in e, so that no pole lies between two states of one volume. */
    isLinear: hydro.thermal === 'e' && !isThermal(hydro, hydro.partials.pThermal),

    front: compiled((math, rho, ph) => {
      const I = intervalAlgebra(math);
      const { theta, sound } = frontOf(math, law, rho, ph);
      const pb = encloseBarotropic(math, law, volumesAt(I, rho))?.pressure ?? I.point(0);
      return ends(theta, sound, pb);
    }),

    /** e and ∂e/∂theta at (v, theta), in plain numbers. */
    caloric: compiled((math, v, theta) =>
      [hydro.energy, eThermal].map(valuesAt(math, math.div(1, v), v, theta)),
    ),

    state: new Enclosure(law, (math, volumes, theta) => {
      const I = intervalAlgebra(math);
      const at = enclosing(I, volumes, theta);
      const pressure = I.mul(volumes.v0, at(hydro.pressure));
      return [...ends(pressure, at(hydro.soundSpeedSquared), at(hydro.energy)), grows(math, at)];
    }),

    box: new Enclosure(law, (math, volumes, theta) => {
      const I = intervalAlgebra(math);
      const variables: Record<string, Interval<Term>> = { ...volumes, [THERMAL]: theta };
      const at = evaluator(I, variables);
      const work = I.mul(volumes.v0, at(hydro.pressure));
      const heating = hydro.thermal === 'e' ? work : I.div(I.sub(work, at(eStrain)), at(eThermal));
      variables.tau = heating;
      const curvature = curvatureOf(law);
      return [
        ...ends(
          at(hydro.soundSpeedSquared),
          curvature ? at(curvature) : I.between(-Infinity, Infinity),
          heating,
          I.mul(volumes.v0, at(gamma)),
        ),
        grows(math, at),
      ];
    }),

    /** Of the barotropic parts, if there are any. One of contract 1 has no curvature to give. */
    parts:
      law.parts.length > 0 || law.opaque
        ? new Enclosure(law, (math, volumes) => {
            const I = intervalAlgebra(math);
            const { pressure, branchStrain } = encloseBarotropic(math, law, volumes)!;
            const at = enclosing(I, volumes);
            const curvature = law.opaque
              ? I.between(-Infinity, Infinity)
              : law.parts.map(({ pSecond }) => at(pSecond)).reduce(I.add);
            return ends(...[pressure, branchStrain, curvature].map((x) => I.mul(volumes.v0, x)));
          })
        : undefined,
  };
});

export type Programs = ReturnType<typeof programsOf>;
