package castfix.analysis.graph;

/** A key that the code reads as a property, and so expects in an object. */
record Field(String name) {

  /** The key as an array would have it. */
  static Object plain(Object key) {
    return key instanceof Field field ? field.name : key;
  }
}
