/**
 * Reads the files that users have, through {@link io.cyclestream.table.Tables}. The sub-packages
 * are the steps, each using only those before it: cell, period, format, layout and assembly. Every
 * guess is recorded with its reason, and has a flag that overrides it.
 */
@Internal
@NullMarked
package io.cyclestream.table;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
