package dev.meanpath;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.meanpath");

    /** From the top down. Packages on one line do not know each other. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("pricing"),
            List.of("internal.analytic", "internal.simulation"),
            List.of("internal.kernel"),
            List.of("internal.average"),
            List.of("contract", "market", "result", "internal.math"),
            List.of("internal.check"));

    @Test
    void packagesImportOnlyThoseBelow() {
        List<String> notBelow = new ArrayList<>();
        for (List<String> layer : LAYERS) {
            notBelow.addAll(layer);
            for (String name : layer) {
                String[] banned = notBelow.stream()
                        .filter(other -> !other.equals(name))
                        .map("dev.meanpath."::concat)
                        .toArray(String[]::new);
                noClasses()
                        .that()
                        .resideInAPackage("dev.meanpath." + name)
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(banned)
                        .check(CLASSES);
            }
        }
        SlicesRuleDefinition.slices()
                .matching("dev.meanpath.(**)")
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
    }

    @Test
    void onlyTheVectorPassesLinkToTheIncubator() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.kernel\\.(\\w+Pass\\$)?Vector.*")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator..")
                .check(CLASSES);
    }

    @Test
    void coreDoesNoInputOrOutput() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.(io\\.(?!Serializable).*|nio\\..*|net\\..*|util\\.logging\\..*)")
                .check(CLASSES);
    }

    @Test
    void coreUsesNoMathFunctionWhoseBitsMayVary() {
        assertThat(CLASSES.stream().flatMap(type -> type.getMethodCallsFromSelf().stream()))
                .filteredOn(call -> call.getTargetOwner().isEquivalentTo(Math.class))
                .isNotEmpty()
                .noneMatch(call -> call.getName().matches("exp.*|log.*|pow|a?(sin|cos|tan).*|cbrt|hypot"));
    }

    @Test
    void publicMethodsShowNoInternalType() {
        assertThat(CLASSES.stream()
                        .filter(type -> !type.getPackageName().contains("internal"))
                        .flatMap(type -> type.getCodeUnits().stream())
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                        .filter(member -> member.getOwner().getModifiers().contains(JavaModifier.PUBLIC))
                        .flatMap(member -> member.getAllInvolvedRawTypes().stream()))
                .isNotEmpty()
                .allMatch(type -> type.getName().matches("(?!.*internal)(\\[?L?(java|dev)\\..*|\\[?\\w+)"));
    }
}
