package io.cyclestream.filter;

/**
 * Gives a filter a name that specs can use. To add your own, implement this in a public class with
 * no constructor arguments, and name that class in {@code
 * META-INF/services/io.cyclestream.filter.FilterProvider} on the class path.
 */
public interface FilterProvider {
  /** The name in specs, in lower case. A built-in filter's name cannot be taken over. */
  String name();

  /** One line for listings. */
  default String description() {
    return "A plug-in filter";
  }

  /**
   * Makes the filter, reading each parameter that it takes: any other is refused. The filter is
   * given only finite values, at least {@link Filter#minLength} of them, and gains {@code extend}.
   */
  Filter create(Parameters parameters);
}
