package io.github.eesrk.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the manual to the tests beside this one, which compile and run its Java. */
class ManualTest {

    private static final Pattern SNIPPET = Pattern.compile("```java\\n(.*?)```", Pattern.DOTALL);
    private static final Pattern LOCAL_LINK = Pattern.compile("]\\((?!https?:)([^)#\\s]+\\.(?:md|png))[^)]*\\)");

    static List<Path> pages() throws IOException {
        List<Path> pages = files(Path.of("docs"), ".md");
        pages.addAll(List.of(Path.of("README.md"), Path.of("CHANGELOG.md"), Path.of("benchmarks", "README.md")));
        return pages;
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everySnippetIsPartOfATest(Path page) throws IOException {
        StringBuilder tests = new StringBuilder();
        for (Path file : files(Path.of("src/test/java/io/github/eesrk/manual"), "Test.java")) {
            tests.append(codeLines(Files.readString(file)));
        }
        Matcher snippets = SNIPPET.matcher(Files.readString(page));
        while (snippets.find()) {
            String snippet = codeLines(snippets.group(1));
            assertThat(tests.indexOf(snippet))
                    .as("a test that holds%s", snippet)
                    .isNotNegative();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsSomewhere(Path page) throws IOException {
        Matcher links = LOCAL_LINK.matcher(Files.readString(page));
        while (links.find()) {
            assertThat(page.resolveSibling(links.group(1))).exists();
        }
    }

    private static String codeLines(String code) {
        return code.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .collect(Collectors.joining("\n", "\n", "\n"));
    }

    private static List<Path> files(Path folder, String ending) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return new ArrayList<>(files.filter(file -> file.toString().endsWith(ending))
                    .sorted()
                    .toList());
        }
    }
}
