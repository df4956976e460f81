/**
 * Holds each build to what was released: its interfaces lose nothing, and what it stored opens
 * whole. The files in {@code src/test/resources/released} were written by the releases that they
 * are named after, and never change.
 */
package io.cyclestream.released;
