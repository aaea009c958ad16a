package io.posebound;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.posebound.cli.Main;
import java.util.Date;
import java.util.List;
import java.util.Timer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which package may use which. */
class ArchitectureTest {
    /** The daemon and the simulator, without tests and benchmarks. */
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .importUrl(Main.class.getProtectionDomain().getCodeSource().getLocation());

    private static final String[] ESTIMATION_AND_ITS_KERNEL = packages("estimation interval");

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '>', textBlock = """
            interval   > ''
            geo        > ''
            input      > ''
            host       > ''
            map        > interval geo input
            gnss       > interval geo input
            odometry   > interval geo input
            estimation > interval geo map gnss odometry
            pipeline   > interval host geo map gnss odometry estimation
            device     > interval host geo input map gnss odometry estimation pipeline
            drive      > interval host geo input map gnss odometry estimation pipeline device
            output     > interval host geo input map gnss odometry estimation pipeline client
            config     > interval host geo input map gnss odometry estimation pipeline output
            evaluation > interval host geo input map gnss odometry estimation pipeline output config
            """)
    void shouldPointInward(String user, String used) {
        classes()
                .that()
                .resideInAnyPackage(packages(user))
                .should()
                .onlyDependOnClassesThat(
                        resideOutsideOfPackage("io.posebound..").or(resideInAnyPackage(packages(user + " " + used))))
                .check(PRODUCT);
    }

    @Test
    void shouldHaveNoCycles() {
        slices().matching("io.posebound.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void shouldEstimateWithoutInputOrOutput() {
        noClasses()
                .that()
                .resideInAnyPackage(ESTIMATION_AND_ITS_KERNEL)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "java.io..",
                        "java.nio..",
                        "java.net..",
                        "org.tinylog..",
                        "io.posebound.map.read",
                        "io.posebound.map.write",
                        "io.posebound.gnss.sbf",
                        "io.posebound.odometry.can")
                .check(PRODUCT);
    }

    /** Of {@code System}, only the copying of arrays is free of the outside world. */
    @Test
    void shouldEstimateWithoutThreadsOrClocks() {
        noClasses()
                .that()
                .resideInAnyPackage(ESTIMATION_AND_ITS_KERNEL)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.time..", "java.util.concurrent", "java.util.concurrent.locks")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Thread.class, Runtime.class, Timer.class, Date.class)
                .orShould()
                .accessTargetWhere(describe(
                        "it is in System, or a parallel stream",
                        access -> access.getTargetOwner().isEquivalentTo(System.class)
                                ? !access.getName().equals("arraycopy")
                                : List.of("parallel", "parallelStream").contains(access.getName())))
                .check(PRODUCT);
    }

    /** The nullness annotations are not needed at run time. */
    @Test
    void shouldKeepTheClientToTheJdk() {
        classes()
                .that()
                .resideInAnyPackage(packages("client"))
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("io.posebound.client", "java..", "org.jspecify.annotations")
                .check(PRODUCT);
    }

    @Test
    void shouldKeepTheSimulatorOutOfTheDaemon() {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages("sim"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages("sim"))
                .check(PRODUCT);
    }

    private static String[] packages(String names) {
        return Stream.of(names.strip().split(" "))
                .map(name -> "io.posebound." + name + "..")
                .toArray(String[]::new);
    }
}
