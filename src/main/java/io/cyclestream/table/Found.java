package io.cyclestream.table;

import java.util.List;

/** The values that a table of some shape gave, by id. */
record Found(String shape, List<Draft> drafts) {}
