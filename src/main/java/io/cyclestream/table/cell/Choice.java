package io.cyclestream.table.cell;

import java.util.List;

/**
 * A flag that settles a doubt, so that a page can offer its values.
 *
 * @param parameter the flag's name, without dashes
 */
public record Choice(String parameter, List<String> values) {
  public static Choice of(String parameter, String... values) {
    return new Choice(parameter, List.of(values));
  }
}
