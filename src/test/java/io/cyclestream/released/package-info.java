/**
 * Holds each build to what was released: its interfaces lose nothing, and what it stored opens
 * whole. The files in {@code src/test/resources/released} were written by the releases that they
 * are named after, and never change. A list holds what its release added.
 */
package io.cyclestream.released;
