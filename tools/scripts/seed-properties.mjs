// Property tests repeat exactly. Set WS_SEED to explore other cases.
import fc from 'fast-check';

fc.configureGlobal({ seed: Number(process.env.WS_SEED ?? 20260101) });
