package org.periastron.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaFieldAccess.Predicates.target;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.periastron.waveform.WaveformModel;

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
        .resideInAnyPackage(
            "org.periastron.contract", "org.periastron.waveform..", "org.periastron.search..")
        .should()
        .onlyDependOnClassesThat(
            resideInAnyPackage(
                    "org.periastron.contract",
                    "com.sun.management",
                    "org.periastron.waveform..",
                    "org.periastron.search..",
                    "org.apache.commons.math3..",
                    "org.jtransforms..",
                    "org.visnow.jlargearrays",
                    "org.jspecify..",
                    "java.lang..",
                    "java.util..",
                    "java.math",
                    "jdk.incubator.vector",
                    "")
                .or(belongToAnyOf(Serializable.class, ByteBuffer.class, Instant.class)))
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
  void planningAndRankingKnowNothingOfTheFilter() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..search.template",
            "..search.plan",
            "..search.statistic",
            "..search.significance",
            "..search.candidate")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..search.filter", "..search.kernel")
        .check(CODE);
  }

  @Test
  void onlyTheModelItselfNamesAChoiceOfModelOutsideASwitch() {
    // A comparison with one constant would still compile when another is added.
    noClasses()
        .that()
        .areNotAnonymousClasses()
        .and()
        .doNotBelongToAnyOf(WaveformModel.class)
        .should()
        .accessFieldWhere(
            target(
                owner(belongToAnyOf(WaveformModel.Dynamics.class, WaveformModel.Radiation.class))))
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
