package castfix.analysis.graph;

/** The kinds of origin. */
enum Source {
  /** A value that the code spells out. */
  CODE,
  /** Text from a database, a file or the settings, which has only the keys that were put there. */
  STORED,
  /** Text that a client chooses, under any key. */
  REQUEST
}
