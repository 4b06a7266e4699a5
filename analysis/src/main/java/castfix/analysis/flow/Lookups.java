package castfix.analysis.flow;

import castfix.analysis.index.Callee;
import castfix.analysis.index.ClassInfo;
import castfix.analysis.index.ConstantInfo;
import castfix.analysis.index.Hierarchy;
import castfix.analysis.index.PropertyInfo;
import castfix.analysis.source.SourceFile;
import castfix.analysis.value.Instance;
import castfix.analysis.value.Rows;
import castfix.analysis.value.Value;
import castfix.parser.CallView;
import castfix.parser.Node;

/**
 * What the interpreter of one function asks about the rest of the program. By default nothing is
 * known beyond the declared types.
 */
public interface Lookups {
  Lookups NONE = new Lookups() {};

  /** The look-ups that are worth making for a function or script. */
  default Lookups within(Node unit) {
    return this;
  }

  /** What any function that may run for the callee returns. */
  default Value result(SourceFile from, Callee callee) {
    return Value.UNKNOWN;
  }

  default Value constant(SourceFile from, ConstantInfo constant) {
    return constant.type().value();
  }

  /** All that is written to a property by its name. */
  default Value property(SourceFile from, Hierarchy.Member<PropertyInfo> property, String name) {
    return Value.UNKNOWN;
  }

  /** Whether the class's properties may also be written without their names. */
  default boolean hasUnnamedWrites(SourceFile from, ClassInfo owner) {
    return true;
  }

  /** What all the callers of a function or method pass for a parameter. */
  default Value parameter(SourceFile from, Node function, int position) {
    return Value.UNKNOWN;
  }

  /** Whether {@link #fetched} and {@link #column} can know anything. */
  default boolean knowsSchema() {
    return false;
  }

  /**
   * A call's result, with what the schema says of it.
   *
   * @param subject its receiver or class, or else its first argument
   */
  default Value fetched(SourceFile from, CallView call, Value subject, Value result) {
    return result;
  }

  /** A property's value, with what the schema says of the column that an ORM maps it to. */
  default Value column(SourceFile from, Instance owner, String name, Value value) {
    return value;
  }

  /** A field of a row or a model, with all that the code may have put in its place. */
  default Value field(SourceFile from, Rows rows, String name, Value unknown) {
    return unknown;
  }

  /** Whether a division of whole numbers is evidence of a fraction. */
  default boolean suggestsFraction(SourceFile from, Node division) {
    return false;
  }
}
