package org.dynamicgp.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.Location;
import com.tngtech.archunit.library.Architectures.LayeredArchitecture;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.exact.ExactFilter;
import org.dynamicgp.core.filter.Estimate;
import org.dynamicgp.core.filter.Filter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static final List<String> MODULES =
      List.of("core", "kernels", "analysis", "io", "experiments", "cli");
  private static final Pattern CLASS_FILE = Pattern.compile("org/dynamicgp/(\\w+)/[\\w/-]+");
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ArchitectureTest::isProduct)
          .importPackages("org.dynamicgp");

  /** Passes the classes whose source is in the module that their package names. */
  private static boolean isProduct(Location location) {
    return CLASS_FILE
        .matcher(location.asURI().toString())
        .results()
        .map(name -> "dgp-" + name.group(1) + "/src/main/java/" + name.group() + ".java")
        .anyMatch(source -> Files.exists(Dgp.ROOT.resolve(source)));
  }

  private static String root(String module) {
    return "org.dynamicgp." + module + "..";
  }

  @Test
  void modulesDependOnlyOnThoseBeforeThemAndNoneOnTheBenchmarks() {
    LayeredArchitecture layers =
        layeredArchitecture().consideringOnlyDependenciesInAnyPackage("org.dynamicgp..");
    for (String module : MODULES) {
      layers = layers.layer(module).definedBy(root(module));
    }
    layers
        .optionalLayer("bench")
        .definedBy(root("bench"))
        .whereLayer("bench")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("cli")
        .mayOnlyBeAccessedByLayers("bench")
        .whereLayer("experiments")
        .mayOnlyBeAccessedByLayers("cli", "bench")
        .whereLayer("io")
        .mayOnlyBeAccessedByLayers("experiments", "cli", "bench")
        .whereLayer("analysis")
        .mayOnlyBeAccessedByLayers("experiments", "cli", "bench")
        .whereLayer("kernels")
        .mayOnlyBeAccessedByLayers("io", "experiments", "cli", "bench")
        .check(PRODUCT);
  }

  /**
   * The packages of the core, from the bottom up. The words of one entry form one subject: the
   * checks and their messages, and the operators with the code that projects them.
   */
  private static final List<String> CORE_ORDER =
      List.of(
          "internal.algebra internal.simd",
          "core internal",
          "space",
          "basis",
          "internal.quadrature",
          "time",
          "internal.signal",
          "operator operator.internal operator.internal.spectral operator.internal.kernel"
              + " operator.internal.transport operator.internal.wave operator.internal.covariance"
              + " operator.internal.rescale",
          "model",
          "internal.kalman",
          "internal.smoothing",
          "internal.functional",
          "internal.residual",
          "internal.nonlinear",
          "internal.statespace",
          "filter",
          "internal.check",
          "exact",
          "method",
          "series");

  private static int rankInCore(JavaClass type) {
    String name = type.getPackageName().replaceFirst("org\\.dynamicgp\\.(core\\.)?", "");
    return IntStream.range(0, CORE_ORDER.size())
        .filter(rank -> List.of(CORE_ORDER.get(rank).split(" ")).contains(name))
        .findFirst()
        .orElseThrow(
            () -> new AssertionError("give the package " + name + " its place in CORE_ORDER"));
  }

  @Test
  void importsRunOneWayThroughTheCore() {
    List<Dependency> withinCore =
        PRODUCT.that(resideInAPackage(root("core"))).stream()
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .filter(use -> use.getTargetClass().getPackageName().startsWith("org.dynamicgp.core"))
            .toList();

    assertThat(withinCore).hasSizeGreaterThan(1000);
    assertThat(withinCore)
        .filteredOn(use -> rankInCore(use.getTargetClass()) > rankInCore(use.getOriginClass()))
        .isEmpty();
  }

  @Test
  void onlyTheLayoutKnowsOfTheResidual() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..internal.residual", "..internal.statespace")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..internal.residual")
        .check(PRODUCT);
  }

  @Test
  void seriesFitsScoresAndCommandsNameNoConcreteFilter() {
    // SavedRun.filter() is released API, and returns the dense filter by name.
    noClasses()
        .that()
        .resideInAnyPackage(
            "..core.series",
            "..analysis.fit",
            "..analysis.score",
            "..experiments.report",
            root("io"),
            root("cli"))
        .and()
        .doNotHaveSimpleName("SavedRun")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Filter.class, ExactFilter.class, Estimate.class)
        .check(PRODUCT);
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(
            PRODUCT.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.endsWith("-info")))
        .hasSizeGreaterThan(300)
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(strings = {"kernels", "cli"})
  void theCatalogAndTheCommandsNeedNothingThatAUserCannotHave(String module) {
    noClasses()
        .that()
        .resideInAPackage(root(module))
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.dynamicgp..internal..").and(resideOutsideOfPackage(root(module))))
        .check(PRODUCT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"core", "kernels", "analysis", "io", "experiments"})
  void internalPackagesStayInTheirModuleButForTextMatrixAndQuadratureHelpers(String module) {
    noClasses()
        .that()
        .resideOutsideOfPackages(root(module), root("bench"))
        .should()
        .dependOnClassesThat(
            resideInAPackage(root(module + "..internal"))
                .and(resideOutsideOfPackage("org.dynamicgp.*.internal"))
                .and(resideOutsideOfPackage("..core.internal.algebra"))
                .and(resideOutsideOfPackage("..core.internal.quadrature"))
                .and(resideOutsideOfPackage("..analysis.internal.matrix"))
                .and(resideOutsideOfPackage("..analysis.internal.spectrum")))
        .check(PRODUCT);
  }

  @Test
  void noPublicSignatureShowsAnInternalType() {
    List<String> signatures =
        PRODUCT.stream()
            .filter(ArchitectureTest::isApi)
            .flatMap(type -> signatures(type.reflect()))
            .toList();

    assertThat(signatures).hasSizeGreaterThan(300);
    assertThat(signatures)
        .filteredOn(text -> text.matches(".*dynamicgp[\\w.]*\\.internal\\..*"))
        .isEmpty();
  }

  private static boolean isApi(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && !type.getName().contains(".internal.")
        && type.getEnclosingClass().map(ArchitectureTest::isApi).orElse(true);
  }

  private static Stream<String> signatures(Class<?> type) {
    return Stream.of(
            Stream.of(
                type
                    + " extends "
                    + type.getGenericSuperclass()
                    + Arrays.toString(type.getGenericInterfaces())),
            Arrays.stream(type.getDeclaredConstructors()).map(member -> member.toGenericString()),
            Arrays.stream(type.getDeclaredMethods()).map(member -> member.toGenericString()),
            Arrays.stream(type.getDeclaredFields()).map(member -> member.toGenericString()))
        .flatMap(members -> members)
        .filter(text -> text.matches("(public|protected|class|interface) .*"));
  }

  @Test
  void theLibrariesNeedNoTerminalAndNoGraphics() {
    noClasses()
        .that()
        .resideInAnyPackage(root("core"), root("kernels"), root("analysis"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.awt..", "javax.swing..", "org.jfree..", "picocli..")
        .check(PRODUCT);
  }

  @Test
  void theVectorApiStaysInOnePackageThatNothingLinksTo() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..simd..", root("bench"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("jdk.incubator..", "..simd..")
        .check(PRODUCT);
  }
}
