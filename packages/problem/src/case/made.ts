import { isWaveboundError } from '@ws/core';

/** What one file has made so far. Reading a formula or fitting a table is too slow to repeat. */
export class Made {
  /** A number for each value, so that a long text behind many aliases is never copied. */
  private readonly ids = new Map<unknown, number>();
  private readonly outcomes = new Map<string, unknown>();

  private keyOf(value: unknown): string {
    if (Array.isArray(value)) return `[${value.map((item) => this.keyOf(item))}]`;
    if (!this.ids.has(value)) this.ids.set(value, this.ids.size);
    return `${this.ids.get(value)}`;
  }

  /**
   * The result or the refusal of the first call with these inputs.
   * @param inputs lists are compared by their items, and other objects by identity.
   */
  once<T>(inputs: readonly unknown[], make: () => T): T {
    const key = this.keyOf(inputs);
    if (!this.outcomes.has(key)) {
      try {
        this.outcomes.set(key, make());
      } catch (error) {
        if (!isWaveboundError(error)) throw error;
        this.outcomes.set(key, error);
      }
    }
    const outcome = this.outcomes.get(key);
    if (isWaveboundError(outcome)) throw outcome;
    return outcome as T;
  }
}
