package io.github.eesrk;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.jar.JarFile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The one break that japicmp, as configured, lets through: an interface that inherits a new abstract method. */
class ReleasedInterfacesTest {

    @ParameterizedTest
    @ValueSource(strings = {"0.1.0", "0.2.0"})
    void whatImplementedAReleasedInterfaceStillDoes(String release) throws IOException, ClassNotFoundException {
        List<JavaClass> released;
        try (JarFile jar = new JarFile("config/ees-hipparchus-" + release + ".jar")) {
            released = new ClassFileImporter()
                    .importJar(jar).stream()
                            .filter(type -> type.isInterface() && isOffered(type))
                            .toList();
        }
        assertThat(released).isNotEmpty();
        for (JavaClass old : released) {
            List<String> known = old.getAllMethods().stream()
                    .filter(method -> method.getModifiers().contains(JavaModifier.ABSTRACT))
                    .map(method ->
                            method.getName() + "/" + method.getParameters().size())
                    .toList();
            assertThat(Arrays.stream(Class.forName(old.getName()).getMethods())
                            .filter(method -> Modifier.isAbstract(method.getModifiers()))
                            .map(ReleasedInterfacesTest::nameAndArity))
                    .as("the abstract methods of %s", old.getName())
                    .isSubsetOf(known);
        }
    }

    private static boolean isOffered(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && !type.getPackageName().matches(".*\\.(internal|cli)\\b.*")
                && type.getEnclosingClass()
                        .map(ReleasedInterfacesTest::isOffered)
                        .orElse(true);
    }

    private static String nameAndArity(Method method) {
        return method.getName() + "/" + method.getParameterCount();
    }
}
