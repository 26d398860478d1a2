package example;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.eesrk.fit.Fitter;
import io.github.eesrk.model.text.OdeFile;
import io.github.eesrk.scheme.EesScheme;
import java.io.File;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;

class ClassPathTest {

    @Test
    void holdsTheLibraryAndHipparchusAlone() {
        List<String> jars = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> new File(entry).getName())
                .filter(name -> name.endsWith(".jar") && !name.matches("(junit|opentest4j|apiguardian)-.*"))
                .sorted()
                .toList();

        String release = System.getProperty("hipparchus.version") + ".jar";
        assertEquals(
                List.of("ees-hipparchus-0.3.0.jar", "hipparchus-core-" + release, "hipparchus-ode-" + release), jars);
    }

    /** Frameworks and scripting languages reflect, and then every type in a signature must be present. */
    @Test
    void everyClassThatNeedsNoOptionalDependencyLoadsAndReflects() throws Exception {
        File library = new File(EesScheme.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        List<String> names;
        try (JarFile jar = new JarFile(library)) {
            names = jar.stream()
                    .map(JarEntry::getName)
                    .filter(name -> name.matches("io/github/eesrk/(?!cli/|orekit/|commonsmath/|fit/Descent).*\\.class"))
                    .map(name -> name.replace(".class", "").replace('/', '.'))
                    .toList();
        }

        assertTrue(names.contains(EesScheme.class.getName()));
        names.forEach(name -> assertDoesNotThrow(() -> reflect(Class.forName(name)), name));
    }

    @Test
    void aFitNamesTheDependencyThatItLacks() {
        Fitter fitter = new Fitter(OdeFile.parse("x'=-k*x\npar k=1\ninit x=1\n").system())
                .vary("k")
                .observe("x", new double[] {1, 2}, new double[] {0.5, 0.25});

        assertTrue(
                assertThrows(RuntimeException.class, fitter::fit).getMessage().contains("hipparchus-optim"));
    }

    private static void reflect(Class<?> type) {
        type.getAnnotations();
        type.getGenericInterfaces();
        type.getGenericSuperclass();
        Arrays.stream(type.getDeclaredConstructors()).forEach(Constructor::toGenericString);
        Arrays.stream(type.getDeclaredFields()).forEach(Field::toGenericString);
        for (Method method : type.getDeclaredMethods()) {
            method.toGenericString();
            method.getAnnotatedReturnType().getAnnotations();
        }
    }
}
