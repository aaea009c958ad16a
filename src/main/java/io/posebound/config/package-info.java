/**
 * Reads the TOML configuration into the settings records of the inner packages. {@code Table} lists every key, and a
 * {@code *Section} class gives each table's defaults and limits.
 */
@NullMarked
package io.posebound.config;

import org.jspecify.annotations.NullMarked;
