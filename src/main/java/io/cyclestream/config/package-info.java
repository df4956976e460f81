/**
 * The YAML configuration, with environment variables and flags laid over it. {@link
 * io.cyclestream.config.Config} is the way in; a mistake in the file is reported with its line.
 */
@NullMarked
package io.cyclestream.config;

import org.jspecify.annotations.NullMarked;
