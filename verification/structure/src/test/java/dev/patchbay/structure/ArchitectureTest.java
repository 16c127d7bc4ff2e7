package dev.patchbay.structure;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.core.domain.JavaModifier.FINAL;
import static com.tngtech.archunit.core.domain.JavaModifier.PROTECTED;
import static com.tngtech.archunit.core.domain.JavaModifier.PUBLIC;
import static com.tngtech.archunit.core.domain.JavaModifier.SYNTHETIC;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.patchbay");
    private static final Pattern MODULE_FOLDER = Pattern.compile("([^/]+)/target/(?!.*/target/)");
    private static final Set<String> CORE = Set.of("crypto", "connectors-core");
    private static final Set<String> SHARE_THE_MIGRATOR = Set.of("triggers", "adapters-jpa");

    /** A module that is missing from this one's dependencies would pass every rule unseen. */
    @Test
    void modules_allInTheBom_areChecked() throws IOException {
        String bom = Files.readString(Path.of(System.getProperty("patchbay.root"), "bom", "pom.xml"));
        List<String> published = Pattern.compile("<dependency>.*?<artifactId>(.*?)<", Pattern.DOTALL)
                .matcher(bom)
                .results()
                .map(found -> found.group(1))
                .toList();

        assertThat(published).containsAll(CORE);
        assertThat(ALL.stream().map(ArchitectureTest::moduleOf).distinct()).containsAll(published);
    }

    @Test
    void packages_all_haveNoCycles() {
        SliceAssignment byPackage = new SliceAssignment() {
            @Override
            public SliceIdentifier getIdentifierOf(JavaClass type) {
                return SliceIdentifier.of(type.getPackageName());
            }

            @Override
            public String getDescription() {
                return "packages";
            }
        };

        slices().assignedFrom(byPackage).should().beFreeOfCycles().check(ALL);
    }

    @Test
    void otherModules_all_useOnlyPublicApi() {
        assertThat(ALL.stream().flatMap(type -> type.getDirectDependenciesFromSelf().stream()))
                .filteredOn(use -> isInternal(use.getTargetClass())
                        && !moduleOf(use.getOriginClass()).equals(moduleOf(use.getTargetClass())))
                .filteredOn(use -> !(SHARE_THE_MIGRATOR.contains(moduleOf(use.getOriginClass()))
                        && moduleOf(use.getTargetClass()).equals("adapters-jdbc")))
                .isEmpty();
    }

    @Test
    void core_dependencies_includeNoFramework() {
        // Hibernate Validator is the one Hibernate project that core uses.
        noClasses()
                .that(describe("are in core", (JavaClass type) -> CORE.contains(moduleOf(type))))
                .should()
                .dependOnClassesThat(resideInAnyPackage(
                                "org.springframework..",
                                "jakarta.persistence..",
                                "jakarta.servlet..",
                                "com.github.kagkarlsson..",
                                "io.opentelemetry..",
                                "org.hibernate..")
                        .and(resideOutsideOfPackage("org.hibernate.validator..")))
                .check(ALL);
    }

    @Test
    void publicSignatures_all_nameNoInternalType() {
        List<JavaClass> api = ALL.stream().filter(ArchitectureTest::isApi).toList();
        Stream<String> members = api.stream()
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(PUBLIC)
                        || member.getModifiers().contains(PROTECTED))
                .filter(member -> member.getAllInvolvedRawTypes().stream().anyMatch(ArchitectureTest::isInternal))
                .map(Object::toString);
        Stream<String> subtypes = api.stream()
                .filter(type -> type.getAllClassesSelfIsAssignableTo().stream().anyMatch(ArchitectureTest::isInternal))
                .map(JavaClass::getName);

        assertThat(api).hasSizeGreaterThan(50);
        assertThat(Stream.concat(members, subtypes)).isEmpty();
    }

    @Test
    void staticFields_all_areFinal() {
        fields().that()
                .areStatic()
                .and()
                .doNotHaveModifier(SYNTHETIC)
                .should()
                .haveModifier(FINAL)
                .check(ALL);
    }

    @Test
    void packages_all_areNullMarked() {
        assertThat(ALL.stream().map(JavaClass::getPackage).distinct())
                .filteredOn(each -> !each.isAnnotatedWith(NullMarked.class))
                .isEmpty();
    }

    private static boolean isApi(JavaClass type) {
        return type.getModifiers().contains(PUBLIC)
                && !isInternal(type)
                && type.getEnclosingClass().map(ArchitectureTest::isApi).orElse(true);
    }

    private static boolean isInternal(JavaClass type) {
        return type.getPackageName().matches("dev\\.patchbay.*\\.internal(\\..*)?");
    }

    /** The folder that the class was built in, which is its artifact's name. */
    private static String moduleOf(JavaClass type) {
        String source =
                type.getBaseComponentType().getSource().orElseThrow().getUri().toString();
        return MODULE_FOLDER
                .matcher(source)
                .results()
                .findFirst()
                .map(found -> found.group(1))
                .orElseThrow(() -> new AssertionError(source + " is not of this build. Run Maven with -am."));
    }
}
