package dev.meanpath;

import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.targetOwner;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.Fixings;
import dev.meanpath.internal.claim.Claim;
import dev.meanpath.internal.claim.Part;
import dev.meanpath.internal.estimator.Candidate;
import dev.meanpath.internal.estimator.Formula;
import dev.meanpath.internal.run.ResolvedPart;
import dev.meanpath.market.Curve;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.Underlying;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.meanpath");

    /** From the top down. Packages on one line do not know each other. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("pricing"),
            List.of("internal.run"),
            List.of("internal.local"),
            List.of("internal.sum", "internal.smile"),
            List.of("internal.leg"),
            List.of("internal.estimator"),
            List.of("internal.process", "internal.draw"),
            List.of("internal.claim", "internal.lanes"),
            List.of("internal.passes"),
            List.of("internal.kernel"),
            List.of("contract", "market", "result", "internal.math"),
            List.of("internal.check"));

    private static final String[] CANDIDATES = {"..leg", "..sum", "..internal.smile", "..local"};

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
    void everyPackageHasALayerAndSaysWhatItIsFor() {
        List<String> layered = LAYERS.stream().flatMap(List::stream).toList();
        assertThat(CLASSES.stream()
                        .map(JavaClass::getPackageName)
                        .distinct()
                        .filter(name -> !name.equals("dev.meanpath")))
                .isNotEmpty()
                .allSatisfy(name -> {
                    assertThat(layered).contains(name.substring("dev.meanpath.".length()));
                    assertThat(Path.of("src/main/java", name.replace('.', '/'), "package-info.java"))
                            .exists();
                });
    }

    @Test
    void onlyTheClaimReadsContracts() {
        noClasses()
                .that()
                .resideInAPackage("..internal..")
                .and()
                .resideOutsideOfPackage("..claim")
                .should()
                .accessTargetWhere(targetOwner(assignableTo(Contract.class).or(equivalentTo(Fixings.class))))
                .check(CLASSES);
        assertThat(CLASSES.stream().flatMap(type -> type.getCodeUnits().stream()))
                .flatMap(JavaCodeUnit::getInstanceofChecks)
                .filteredOn(check -> check.getRawType().isAssignableTo(Contract.class))
                .map(check -> check.getOwner().getOwner())
                .filteredOn(asker -> !asker.isAssignableTo(Contract.class))
                .containsOnly(CLASSES.get(Claim.class));
    }

    @Test
    void onlyTheProcessReadsMarkets() {
        noClasses()
                .that()
                .resideInAPackage("..internal..")
                .and()
                .resideOutsideOfPackage("..process")
                .should()
                .accessTargetWhere(targetOwner(belongToAnyOf(Market.class, Underlying.class, Curve.class, Model.class)))
                .check(CLASSES);
    }

    @Test
    void aClaimKnowsNoMarketAndAProcessNoPayoff() {
        noClasses()
                .that()
                .resideInAPackage("..claim")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..market")
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAPackage("..process")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Claim.class, Part.class)
                .check(CLASSES);
    }

    @Test
    void oneClassKnowsTheCandidatesAndTheModels() {
        noClasses()
                .that()
                .resideOutsideOfPackages(CANDIDATES)
                .and()
                .doNotBelongToAnyOf(ResolvedPart.class)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(CANDIDATES)
                .check(CLASSES);
    }

    @Test
    void formulasStandApartFromTheSimulationThatTheyCheck() {
        Set<JavaClass> reached = new HashSet<>();
        CLASSES.get(Formula.class).getAllSubclasses().forEach(formula -> reach(formula, reached));
        assertThat(reached)
                .map(JavaClass::getSimpleName)
                .contains("StrikeRecursion", "Inversion", "SumCovariance")
                .doesNotContain("Draws", "Lanes", "StepLanes", "Polynomials", "Estimator", "Paths");
    }

    @Test
    void drawsAndPassesKnowNothingOfTrades() {
        noClasses()
                .that()
                .resideInAnyPackage("..draw", "..lanes", "..passes", "..kernel")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..claim", "..process", "..contract", "..market")
                .check(CLASSES);
    }

    @Test
    void noPackageShowsAnotherItsFields() {
        assertThat(CLASSES.stream().flatMap(type -> type.getFields().stream()))
                .filteredOn(field -> !field.getModifiers().contains(JavaModifier.STATIC))
                .isNotEmpty()
                .noneMatch(field -> field.getModifiers().contains(JavaModifier.PUBLIC));
    }

    @Test
    void generatedCodeHasAPackageToItself() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            assertThat(files.filter(Files::isRegularFile).filter(file -> !file.endsWith("package-info.java")))
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(Files.readString(file).startsWith("// Generated"))
                            .as("%s", file)
                            .isEqualTo(file.getParent().endsWith("passes")));
        }
    }

    @Test
    void benchAndValidationDoNotLeanOnTheCommandLine() {
        for (String module : List.of("bench", "validation")) {
            assertThat(Path.of("..", module, "pom.xml"))
                    .content()
                    .contains("<artifactId>meanpath-" + module)
                    .doesNotContain("meanpath-cli");
        }
    }

    @Test
    void onlyTheVectorPassesLinkToTheIncubator() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.(passes\\.\\w+Pass\\$|kernel\\.)Vector.*")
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

    /** Follows what a class of a candidate's package uses, up to the candidates themselves, which own both kinds. */
    private static void reach(JavaClass type, Set<JavaClass> reached) {
        if (reached.add(type) && resideInAnyPackage(CANDIDATES).test(type) && !type.isAssignableTo(Candidate.class)) {
            type.getDirectDependenciesFromSelf().forEach(used -> reach(used.getTargetClass(), reached));
        }
    }
}
