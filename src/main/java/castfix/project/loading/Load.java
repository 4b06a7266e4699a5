package castfix.project.loading;

import java.util.BitSet;

/**
 * One place where a file has other files run.
 *
 * @param end the offset at which its top-level statement ends
 * @param files the numbers of the files that it may run
 * @param sure whether it runs one of them whenever the top-level code gets that far
 * @param deferred whether it is in a named function or a class, and so runs only when called
 */
record Load(Load.Kind kind, int end, BitSet files, boolean sure, boolean deferred) {
  /** How much is known of the files. */
  enum Kind {
    /** The code names them. */
    NAMED,
    /** The code gives their folder or a part of their names, or an autoloader finds them. */
    SOME,
    /** They may be any. */
    ANY,
    /** It starts the unit's own Composer autoloader. */
    COMPOSER
  }
}
