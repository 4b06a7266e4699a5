package castfix.project.loading;

/** Which autoloader finds a class. */
public enum Autoloader {
  NONE,
  COMPOSER,
  /** That of the application which loads the unit, such as Drupal. */
  HOST
}
