package org.cloister.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The examples are compiled and run from outside the build, so code that is quoted from them cannot go stale. */
class DocumentedCodeTest {
    private static final Path ROOT = Path.of(System.getProperty("cloister.root"));
    private static final Pattern JAVA_BLOCK = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);

    @ParameterizedTest
    @ValueSource(strings = {"plugins.md", "embedding.md"})
    void everyJavaBlockIsQuotedFromTheExamples(String page) throws IOException {
        StringBuilder examples = new StringBuilder();
        try (Stream<Path> files = Files.walk(ROOT.resolve("examples"))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".java")).toList()) {
                examples.append(Files.readString(file));
            }
        }

        List<String> blocks = JAVA_BLOCK
                .matcher(Files.readString(ROOT.resolve("docs").resolve(page)))
                .results()
                .map(block -> withoutSpace(block.group(1)))
                .toList();

        assertThat(blocks)
                .isNotEmpty()
                .filteredOn(block -> !withoutSpace(examples.toString()).contains(block))
                .isEmpty();
    }

    private static String withoutSpace(String code) {
        return code.replaceAll("\\s", "");
    }
}
