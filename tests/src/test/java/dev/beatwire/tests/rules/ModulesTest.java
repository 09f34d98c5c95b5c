package dev.beatwire.tests.rules;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModulesTest {
    static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.beatwire");

    private static final List<String> MODULES =
            List.of("dsp", "formats", "hal", "transport", "device", "analysis", "center", "cli");

    @ParameterizedTest
    @CsvSource({
        "formats, ''",
        "hal, formats",
        "transport, dsp",
        "device, hal dsp transport formats",
        "analysis, dsp formats",
        "center, transport analysis formats"
    })
    void shouldImportOnlyTheWayTheDataFlows(String module, String allowed) {
        String[] forbidden = MODULES.stream()
                .filter(other -> !other.equals(module) && !allowed.contains(other))
                .map(other -> "dev.beatwire." + other + "..")
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage("dev.beatwire." + module + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(forbidden)
                .check(PRODUCT);
    }

    @Test
    void shouldBuildDspOnTheJdkAlone() {
        classes()
                .that()
                .resideInAPackage("dev.beatwire.dsp..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("dev.beatwire.dsp..", "java..", "org.jspecify..")
                .check(PRODUCT);
    }

    @Test
    void shouldHaveNoCycleBetweenPackages() {
        slices().matching("dev.beatwire.(**)").should().beFreeOfCycles().check(PRODUCT);
    }
}
