/** Input beyond these limits is refused as soon as the excess is seen. */
export const LIMITS = Object.freeze({
  /** The size of a case file. */
  caseBytes: 4 * 2 ** 20,
  /** Its words, punctuation marks and gaps, which set the time that parsing takes. */
  caseTokens: 1_000_000,
  /** Levels of lists and mappings in a case file. */
  nesting: 32,
  /** The values that all the aliases of a case file stand for, together. */
  aliasedValues: 200_000,
  /** Rows of a profile that is read as initial data. */
  profileRows: 2 ** 22,
  /** Characters in one row of delimited text. */
  lineLength: 65_536,
  /** Lines before the first data row of delimited text. */
  linesAboveData: 1000,
  /** Line breaks inside the quoted cells of one row. */
  breaksInRow: 100,
  /** Nodes of a table, or points of a curve. */
  tableNodes: 2 ** 22,
  /** Characters in one line of a SESAME, ANEOS or SWIFT table, which may hold a whole axis. */
  tableLineLength: 2 ** 20,
});
