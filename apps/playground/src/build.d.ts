/** What the build provides: see vite.config.ts. */
declare const PAPER_CASES: readonly import('./draft.js').Draft[];

declare module '*?worker&url' {
  const url: string;
  export default url;
}
