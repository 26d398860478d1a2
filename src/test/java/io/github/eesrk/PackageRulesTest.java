package io.github.eesrk;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.Map.entry;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Section;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PackageRulesTest {

    private static final JavaClasses LIBRARY = new ClassFileImporter()
            .importUrl(EesScheme.class.getProtectionDomain().getCodeSource().getLocation());

    /** What each package may use beyond the JDK, Hipparchus and "internal". A name with a dot is an optional library. */
    private static final Map<String, List<String>> USES = Map.ofEntries(
            entry("internal", List.of()),
            entry("scheme", List.of()),
            entry("stepping", List.of("scheme")),
            entry("integrator", List.of("scheme", "stepping")),
            entry("section", List.of("stepping")),
            entry("adjoint", List.of("scheme", "stepping", "integrator")),
            entry("ensemble", List.of("scheme", "stepping", "integrator", "section")),
            entry("model", List.of("scheme", "stepping", "section", "adjoint", "ensemble", "org.objectweb.asm")),
            entry("dynamics", List.of("scheme", "stepping", "integrator", "section", "adjoint", "ensemble", "model")),
            entry("fit", List.of("scheme", "stepping", "integrator", "model")),
            entry("analysis", List.of("scheme")),
            entry("commonsmath", List.of("scheme", "stepping", "integrator", "org.apache.commons.math3")),
            entry("orekit", List.of("scheme", "stepping", "integrator", "org.orekit")),
            entry("problems", List.of("stepping", "section", "ensemble", "adjoint", "model")));

    static Stream<String> packages() {
        return USES.keySet().stream().sorted();
    }

    @ParameterizedTest
    @MethodSource("packages")
    void usesOnlyWhatItsRowNames(String name) {
        String[] allowed = Stream.concat(
                        Stream.concat(Stream.of(name, "internal"), USES.get(name).stream())
                                .map(PackageRulesTest::pattern),
                        Stream.of("java..", "org.hipparchus..", "org.jspecify.."))
                .toArray(String[]::new);
        classes()
                .that()
                .resideInAPackage(pattern(name))
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(allowed)
                .allowEmptyShould(true)
                .check(LIBRARY);
    }

    /** The dependency is optional, and a fit must be able to say that it is missing before it loads this class. */
    @Test
    void onlyTheDescentOfAFitUsesHipparchusOptim() {
        noClasses()
                .that()
                .haveNameNotMatching("io\\.github\\.eesrk\\.fit\\.Descent(\\$.*)?")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.hipparchus.optim..")
                .check(LIBRARY);
    }

    @Test
    void everyClassIsInAPackageWithARule() {
        String[] known = Stream.concat(packages(), Stream.of("cli"))
                .map(PackageRulesTest::pattern)
                .toArray(String[]::new);
        classes().should().resideInAnyPackage(known).check(LIBRARY);
    }

    /** So whatever a command does, a Java user can do too. */
    @Test
    void theCommandLineUsesOnlyThePublicPackagesOfTheLibrary() {
        noClasses()
                .that()
                .resideInAPackage(pattern("cli"))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.github.eesrk.*..internal..")
                .check(LIBRARY);
    }

    /**
     * Each sub-package counts by itself. Stored sections tie Section to the Rules in its plumbing and those to
     * Direction, and none of them may move, so that plumbing may use its package's other types, but not Section.
     */
    @Test
    void noPackagesFormACycle() {
        slices().matching("io.github.eesrk.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(
                        resideInAPackage("io.github.eesrk.section.internal.."),
                        resideInAPackage("io.github.eesrk.section").and(not(belongToAnyOf(Section.class))))
                .check(LIBRARY);
    }

    private static String pattern(String name) {
        return (name.contains(".") ? name : "io.github.eesrk." + name) + "..";
    }
}
