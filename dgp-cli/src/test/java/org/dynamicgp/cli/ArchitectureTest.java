package org.dynamicgp.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.dynamicgp");

  @Test
  void dataFlowsOneWayThroughTheCore() {
    slices()
        .matching("org.dynamicgp.core.(*)")
        .should()
        .beFreeOfCycles()
        .check(PRODUCT.that(resideOutsideOfPackage("..internal..")));
  }

  @Test
  void theCatalogNeedsNothingThatAUsersKernelCannotHave() {
    noClasses()
        .that()
        .resideInAPackage("..dynamicgp.kernels..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.dynamicgp..internal..")
        .check(PRODUCT);
  }

  @Test
  void theVectorApiStaysInOnePackageThatNothingLinksTo() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..simd..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("jdk.incubator..", "..simd..")
        .check(PRODUCT);
  }
}
