package org.lfis.app;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Holds the packages to the directions that docs/architecture.md draws. */
class ArchitectureTest {
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(
              location ->
                  !location.matches(Pattern.compile(".*(/test(-classes)?/|-tests\\.jar).*")))
          .importPackages("org.lfis");
  private static final List<String> MODULES =
      List.of("model", "sampler", "weighting", "parallel", "app");

  /** The public classes that call into their own module's internals, and that none calls back. */
  private static final Set<String> DOORS =
      Set.of(
          "Lfis",
          "Result",
          "LargeFlipSampler",
          "ModelFiles",
          "ModelFile",
          "ModelFileException",
          "ReadOptions");

  @Test
  void noModuleUsesALaterOne() {
    for (int module = 0; module < MODULES.size() - 1; module++) {
      String[] later =
          MODULES.stream()
              .skip(module + 1L)
              .map(name -> "org.lfis." + name + "..")
              .toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage("org.lfis." + MODULES.get(module) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later)
          .check(MAIN);
    }
  }

  @Test
  void packagesFormNoCircle() {
    SliceAssignment byPackage =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            String outermost = type.getName().replaceAll(".*\\.|\\$.*", "");
            return SliceIdentifier.of(
                type.getPackageName() + (DOORS.contains(outermost) ? " door" : ""));
          }

          @Override
          public String getDescription() {
            return "packages, with the front doors apart";
          }
        };
    slices().assignedFrom(byPackage).should().beFreeOfCycles().check(MAIN);
  }

  @Test
  void onlyTheSchedulerKnowsTheMethods() {
    slices()
        .matching("org.lfis.parallel.internal.(*)..")
        .should()
        .notDependOnEachOther()
        .ignoreDependency(resideInAPackage("..schedule.."), alwaysTrue())
        .ignoreDependency(resideInAPackage("..prepare.."), resideInAPackage("..exact.."))
        .ignoreDependency(alwaysTrue(), resideInAPackage("..run.."))
        .check(MAIN);
  }

  /** The others time nothing but their own saving, and which of two equal kernels is faster. */
  @Test
  void onlyTheBudgetReadsTheClock() {
    noClasses()
        .that()
        .resideOutsideOfPackages("org.lfis.app..", "org.lfis.model..")
        .and()
        .haveNameNotMatching(".*\\.(Budget|Checkpoint|Twins)")
        .should()
        .callMethod(System.class, "nanoTime")
        .check(MAIN);
  }

  @Test
  void theAlgorithmsKnowNoKernel() {
    noClasses()
        .that()
        .resideInAnyPackage("..population..", "..ladder..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*\\.sweep\\.(?!(Moves|Swarm|Replicas);?$).*")
        .check(MAIN);
  }

  @Test
  void onlyTheVerdictPackageRaisesDoubts() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..verdict..", "..estimate..")
        .should()
        .implement("org.lfis.weighting.internal.estimate.Diagnostic")
        .check(MAIN);
  }

  @Test
  void theApiShowsNoInternalType() {
    for (JavaClass type : MAIN.that(resideOutsideOfPackage("..internal.."))) {
      for (JavaCodeUnit member : type.getCodeUnits()) {
        if (type.getModifiers().contains(JavaModifier.PUBLIC)
            && member.getModifiers().contains(JavaModifier.PUBLIC)) {
          assertTrue(
              member.getAllInvolvedRawTypes().stream()
                  .noneMatch(resideInAPackage("org.lfis..internal..")),
              member.getFullName());
        }
      }
    }
  }
}
