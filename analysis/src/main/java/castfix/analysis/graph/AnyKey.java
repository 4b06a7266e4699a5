package castfix.analysis.graph;

/** The keys that are not constants. */
enum AnyKey {
  /** Each element in turn. */
  EACH,
  /** One element, under a key that is not known. */
  SOME,
  /** The keys themselves. */
  KEYS
}
