package org.cloister.app;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cloister.api.plugin.Plugin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The table of modules in docs/architecture.md, and the rules for library code. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("/test-classes/"))
            .importPackages("org.cloister");
    private static final JavaClasses LIBRARIES = PRODUCT.that(not(resideInAPackage("org.cloister.app..")));

    /** Each module's package, and the others that it may use. What the engine offers, its users may use too. */
    private static final Map<String, String> MAY_USE = Map.ofEntries(
            Map.entry("api", ""),
            Map.entry("numerics", "api"),
            Map.entry("dtft", "api numerics"),
            Map.entry("nfft", "api numerics"),
            Map.entry("terms", "api numerics"),
            Map.entry("regularizers", "api numerics"),
            Map.entry("models", "api numerics"),
            Map.entry("sky", "api numerics"),
            Map.entry("polarization", "api numerics"),
            Map.entry("optimizers", "api numerics"),
            Map.entry("samplers", "api numerics"),
            Map.entry("formats", "api"),
            Map.entry("engine", "api numerics"),
            Map.entry("evaluation", "api numerics engine"),
            Map.entry("survey", "api numerics engine evaluation formats"),
            Map.entry("report", "api numerics engine evaluation formats"),
            Map.entry("testkit", "api"),
            Map.entry("app", "api numerics engine evaluation formats survey report testkit"));

    /** An order with no arrow pointing up, so no cycle. */
    private static final List<String> ENGINE_FROM_THE_TOP = Stream.of(
                    ".input",
                    "",
                    ".internal.pipeline",
                    ".internal.verdict",
                    ".internal.steps",
                    ".internal.trial",
                    ".internal.run",
                    ".internal.fit",
                    ".internal.parts",
                    ".internal.posterior",
                    ".internal.sampling",
                    ".internal.search",
                    ".internal.objective",
                    ".internal.sky",
                    ".internal.variability",
                    ".internal.calibration",
                    ".internal.averaging",
                    ".internal.recipe",
                    ".internal.plugins",
                    ".internal")
            .map(name -> "org.cloister.engine" + name)
            .toList();

    @Test
    void everyModuleIsInTheTable() {
        assertThat(PRODUCT.stream().map(type -> type.getPackageName().split("\\.")[2]))
                .contains("api", "engine", "terms", "app")
                .isSubsetOf(MAY_USE.keySet());
    }

    @Test
    void modulesUseOnlyWhatTheTableAllows() {
        MAY_USE.forEach((module, allowed) -> noClasses()
                .that()
                .resideInAnyPackage(packagesOf(module))
                .should()
                .dependOnClassesThat(resideInAPackage("org.cloister..")
                        .and(not(resideInAnyPackage(packagesOf(module + " " + allowed)))))
                .allowEmptyShould(true)
                .check(PRODUCT));
    }

    @Test
    void eachPackageOfTheEngineUsesOnlyThoseBelowIt() {
        assertThat(PRODUCT.that(resideInAPackage("org.cloister.engine..")).stream()
                        .map(JavaClass::getPackageName)
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(ENGINE_FROM_THE_TOP);
        for (int rank = 1; rank < ENGINE_FROM_THE_TOP.size(); rank++) {
            noClasses()
                    .that()
                    .resideInAPackage(ENGINE_FROM_THE_TOP.get(rank))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(ENGINE_FROM_THE_TOP.subList(0, rank).toArray(String[]::new))
                    .check(PRODUCT);
        }
    }

    @Test
    void theEquationAndTheObjectiveAskNothingOfAPluginsClass() {
        assertThat(PRODUCT.that(resideInAPackage("org.cloister.engine..")).stream()
                        .flatMap(type -> type.getInstanceofChecks().stream())
                        .map(check -> check.getRawType().getPackageName()))
                .isNotEmpty()
                .doesNotContain("org.cloister.api.sky", "org.cloister.engine.internal.sky");
    }

    @Test
    void theApiNeedsOnlyTheJdkAndNullnessAnnotations() {
        classes()
                .that()
                .resideInAPackage("org.cloister.api..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("org.cloister.api..", "java..", "org.jspecify..")
                .check(PRODUCT);
    }

    @ParameterizedTest
    @CsvSource({
        "com.google.inject.., engine",
        "picocli.., app",
        "org.apache.spark.., survey",
        "com.sun.jna.., nfft",
        "org.jtransforms.., nfft evaluation",
        "nom.tam.., formats",
        "org.junit.., testkit"
    })
    void aHeavyLibraryStaysInItsModules(String library, String modules) {
        noClasses()
                .that()
                .resideOutsideOfPackages(packagesOf(modules))
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(PRODUCT);
    }

    @Test
    void theEngineAndTheCommandLineNameNoPluginClass() {
        noClasses()
                .that()
                .resideInAnyPackage(packagesOf("engine app"))
                .and()
                .resideOutsideOfPackage("org.cloister.app.python")
                .should()
                .dependOnClassesThat(assignableTo(Plugin.class).and(not(JavaClass.Predicates.INTERFACES)))
                .check(PRODUCT);
    }

    @Test
    void libraryCodeDoesNotPrint() {
        GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(LIBRARIES);
    }

    @Test
    void libraryCodeDoesNotExit() {
        noClasses()
                .should()
                .callMethod(System.class, "exit", int.class)
                .orShould()
                .callMethod(Runtime.class, "exit", int.class)
                .orShould()
                .callMethod(Runtime.class, "halt", int.class)
                .check(LIBRARIES);
    }

    @Test
    void libraryCodeHasNoStaticVariable() {
        fields().that()
                .areStatic()
                .and()
                .doNotHaveModifier(JavaModifier.SYNTHETIC)
                .should()
                .beFinal()
                .check(LIBRARIES);
    }

    private static String[] packagesOf(String modules) {
        return Stream.of(modules.strip().split(" "))
                .map(module -> "org.cloister." + module + "..")
                .toArray(String[]::new);
    }
}
