package io.pathdelay.architecture;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Data flows one way, and there is one way to do each thing. */
class LayersTest {
    @Test
    void stagesMeetOnlyThroughTheCore() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer("core")
                .definedBy(packages("core", "analysis.spi"))
                .layer("input")
                .definedBy(packages(
                        "dictionary", "ipfix", "collector", "flowmessage", "telemetryd", "kafka", "ioam", "simulator"))
                .layer("output")
                .definedBy(packages("store", "enrichment", "elasticsearch", "notify"))
                .layer("analysis")
                .definedBy(resideInAnyPackage(packages("analysis"))
                        .and(resideOutsideOfPackage("io.pathdelay.analysis.spi"))
                        .and(resideOutsideOfPackage("io.pathdelay.analysis.events")))
                .layer("shell")
                .definedBy(packages("shell"))
                .layer("web")
                .definedBy(packages("web"))
                .layer("doctor")
                .definedBy(packages("doctor"))
                .layer("opennms")
                .definedBy(packages("opennms", "dashboard", "analysis.events"))
                .whereLayer("core")
                .mayNotAccessAnyLayer()
                .whereLayer("input")
                .mayOnlyAccessLayers("core", "shell")
                .whereLayer("output")
                .mayOnlyAccessLayers("core")
                .whereLayer("analysis")
                .mayOnlyAccessLayers("core", "shell", "web")
                .whereLayer("shell")
                .mayOnlyAccessLayers("core", "input")
                .whereLayer("web")
                .mayOnlyAccessLayers("core")
                .whereLayer("doctor")
                .mayOnlyAccessLayers("core", "shell", "web")
                .whereLayer("opennms")
                .mayOnlyAccessLayers("core", "shell", "web")
                .check(Bundles.CLASSES);
    }

    @Test
    void onlyCommandsUseTheShell() {
        noClasses()
                .that()
                .resideOutsideOfPackages("io.pathdelay.shell..", "..command..")
                .and()
                .haveNameNotMatching(".*Command(\\$.*)?")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.pathdelay.shell..", "org.apache.karaf.shell..")
                .check(Bundles.CLASSES);
    }

    @Test
    void servicesAreFollowedInOneWay() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.((Any)?Binding|OsgiServices(\\$.*)?)")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("io.pathdelay.core.(Any)?Binding|org.osgi.util.tracker..*")
                .because("Services does that")
                .check(Bundles.CLASSES);
    }

    @Test
    void threadsComeFromOnePlace() {
        noClasses()
                .that()
                .doNotHaveSimpleName("Threads")
                .should()
                .callConstructorWhere(DescribedPredicate.describe(
                        "a thread is made", call -> call.getTargetOwner().isEquivalentTo(Thread.class)))
                .because("a thread of Threads reports how it fails")
                .check(Bundles.CLASSES);
    }

    @Test
    void noClassNameOccursTwice() {
        // The simulator's model, Field and Template are released under their names.
        Map<String, List<String>> byName = Bundles.CLASSES.stream()
                .filter(type -> !type.getPackageName().equals("io.pathdelay.simulator.model"))
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .collect(Collectors.groupingBy(
                        JavaClass::getSimpleName, Collectors.mapping(JavaClass::getName, Collectors.toList())));
        byName.keySet().removeAll(Set.of("Field", "Template"));
        assertThat(byName.values().stream().filter(names -> names.size() > 1)).isEmpty();
    }

    private static String[] packages(String... names) {
        return Stream.of(names).map(name -> "io.pathdelay." + name + "..").toArray(String[]::new);
    }
}
