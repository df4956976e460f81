package io.cyclestream.filter;

import io.cyclestream.filter.bandpass.BaxterKing;
import io.cyclestream.filter.bandpass.ChristianoFitzgerald;
import io.cyclestream.filter.bandpass.Trigonometric;
import io.cyclestream.filter.beveridge.BeveridgeNelson;
import io.cyclestream.filter.beveridge.KamberMorleyWong;
import io.cyclestream.filter.highpass.Boosted;
import io.cyclestream.filter.highpass.Butterworth;
import io.cyclestream.filter.highpass.HodrickPrescott;
import io.cyclestream.filter.regression.Difference;
import io.cyclestream.filter.regression.Hamilton;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Function;

/** The filters that a spec can name. The class path is searched only for a name not built in. */
final class Catalogue {
  private static final List<FilterProvider> BUILT_IN =
      List.of(
          new Entry("hp", "Hodrick-Prescott: a smooth trend", HodrickPrescott::of),
          new Entry("hamilton", "Hamilton: the error of a regression forecast", Hamilton::of),
          new Entry("diff", "The change over h periods", Difference::of),
          new Entry("cf", "Christiano-Fitzgerald: a band of periods", ChristianoFitzgerald::of),
          new Entry("bk", "Baxter-King: a band of periods, by a moving average", BaxterKing::of),
          new Entry("bw", "Butterworth: a smooth trend with a sharp cut-off", Butterworth::of),
          new Entry("tr", "Trigonometric regression: a band of periods", Trigonometric::of),
          new Entry("bhp", "Boosted Hodrick-Prescott: hp, repeated", Boosted::of),
          new Entry(
              "bn", "Beveridge-Nelson: the long-run forecast of an ARMA", BeveridgeNelson::of),
          new Entry("kmw", "Kamber-Morley-Wong: bn with a smooth trend", KamberMorleyWong::of));

  private record Entry(String name, String description, Function<Parameters, Filter> factory)
      implements FilterProvider {
    @Override
    public Filter create(Parameters parameters) {
      return factory.apply(parameters);
    }
  }

  private Catalogue() {}

  static FilterProvider find(Spec spec) {
    for (FilterProvider provider : BUILT_IN) {
      if (provider.name().equals(spec.name())) {
        return provider;
      }
    }
    List<FilterProvider> found =
        plugIns().stream().filter(each -> each.name().equalsIgnoreCase(spec.name())).toList();
    if (found.isEmpty()) {
      Set<String> names = descriptions().keySet();
      throw spec.refuse(
          "there is no filter %s. Did you mean %s? The filters are %s."
              .formatted(
                  Text.quote(spec.name()),
                  Text.nearest(spec.name(), names),
                  String.join(", ", names)));
    }
    if (found.size() > 1) {
      List<String> classes = found.stream().map(each -> each.getClass().getName()).toList();
      throw spec.refuse("more than one plug-in has this name: " + classes + ". Keep one.");
    }
    return found.get(0);
  }

  static Map<String, String> descriptions() {
    Map<String, String> lines = new LinkedHashMap<>();
    BUILT_IN.forEach(provider -> lines.put(provider.name(), provider.description()));
    plugIns().forEach(provider -> lines.putIfAbsent(provider.name(), provider.description()));
    return Collections.unmodifiableMap(lines);
  }

  private static List<FilterProvider> plugIns() {
    List<FilterProvider> providers = new ArrayList<>();
    try {
      ServiceLoader.load(FilterProvider.class).forEach(providers::add);
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new BadInputException(
          "A filter plug-in cannot be loaded: " + Text.printable(String.valueOf(e.getMessage())));
    }
    return providers;
  }
}
