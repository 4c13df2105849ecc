export type { Boundary, Ends } from './fields.js';
export type { InitialData, Piece, Samples } from './initial.js';
export { l1ErrorRho, type Profile } from './profile.js';
export { SIMULATION_LIMITS, type SimulationOptions } from './settings.js';
export {
  createSimulation,
  type Progress,
  type RunOptions,
  type Simulation,
  type SimulationResult,
  simulate,
} from './simulation.js';
export type { SpeedEstimate } from './speeds.js';
