package org.periastron.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("org.periastron");

  @Test
  void packagesFormNoCycles() {
    slices().matching("org.(**)").should().beFreeOfCycles().check(CODE);
  }

  @Test
  void theCoresKnowNothingOfFlinkKafkaOrFiles() {
    classes()
        .that()
        .resideInAnyPackage("org.periastron.waveform..", "org.periastron.search..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "org.periastron.waveform..",
            "org.periastron.search..",
            "org.apache.commons.math3..",
            "org.jtransforms..",
            "org.visnow.jlargearrays",
            "org.jspecify..",
            "java.lang..",
            "java.util..",
            "java.math",
            "java.io",
            "java.nio",
            "jdk.incubator.vector",
            "")
        .check(CODE);
  }

  @Test
  void formatsKnowNothingOfFlinkOrKafka() {
    noClasses()
        .that()
        .resideInAPackage("org.periastron.formats..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.flink..", "org.apache.kafka..")
        .check(CODE);
  }

  @Test
  void noCommandFiltersExceptThroughFlink() {
    noClasses()
        .that()
        .resideInAPackage("org.periastron.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.periastron.search.filter")
        .check(CODE);
  }
}
