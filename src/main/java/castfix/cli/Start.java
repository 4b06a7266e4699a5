package castfix.cli;

/** The jar's entry point. It is compiled for Java 8, to tell the user of such a Java what to do. */
public final class Start {
  private static final double JAVA_17_CLASSES = 61;

  private Start() {}

  public static void main(String[] arguments) {
    if (Double.parseDouble(System.getProperty("java.class.version")) < JAVA_17_CLASSES) {
      System.err.println(
          "error: this is Java "
              + System.getProperty("java.version")
              + ", which is too old. Install Java 17 or later.");
      System.exit(Main.FAILED);
    }
    Main.main(arguments);
  }
}
