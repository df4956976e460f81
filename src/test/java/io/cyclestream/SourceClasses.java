package io.cyclestream;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.cyclestream.series.Internal;

/** The product's own classes, without the tests. */
public final class SourceClasses {
  public static final JavaClasses ALL =
      new ClassFileImporter()
          .importUrl(Internal.class.getProtectionDomain().getCodeSource().getLocation());

  private SourceClasses() {}

  /** Whether a type is part of the Java API. */
  public static boolean isApi(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && !type.isAnnotatedWith(Internal.class)
        && !type.getPackage().isAnnotatedWith(Internal.class)
        && type.getEnclosingClass().map(SourceClasses::isApi).orElse(true);
  }
}
