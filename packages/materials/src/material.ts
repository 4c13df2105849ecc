/** A model's name and its parameters, as in a case file. */
export interface ModelChoice {
  readonly model: string;
  readonly [parameter: string]: number | string;
}

/** A closure as plain data. */
export interface Material {
  /** As written after `material:` in a case file. */
  readonly id: string;
  readonly description: string;
  /** Where the numbers were read. */
  readonly source: string;
  /** What wavebound chose where the source is silent. */
  readonly note?: string;
  /** The reference density, where the source gives one. */
  readonly rho0?: number;
  readonly hydro: ModelChoice;
  readonly barotropic?: ModelChoice;
}
