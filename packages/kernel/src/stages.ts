/** No method has more stages. */
export const MOST_STAGES = 4;
