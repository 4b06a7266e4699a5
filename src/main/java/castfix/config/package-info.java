/** Reads castfix.toml and composer.json, and works out the settings for each file. */
@NullMarked
package castfix.config;

import org.jspecify.annotations.NullMarked;
