/**
 * The commands and their wiring. Results go to standard output and all else to standard error; the
 * exit code is 0 when done, 1 on failure and 2 for bad usage or input.
 */
@Internal
@NullMarked
package io.cyclestream.cli;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
