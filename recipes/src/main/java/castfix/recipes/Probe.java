package castfix.recipes;

import castfix.parser.Node;

/**
 * Where a trace can watch a site.
 *
 * @param wrapped the expression that is passed through the tracing class
 * @param method "int", "float" or "object" for one value, "ints" or "floats" for an array's
 *     elements, or "type" for the second argument of settype()
 * @param converted for "type", the code of the variable that is converted
 */
public record Probe(Node wrapped, String method, String converted) {}
