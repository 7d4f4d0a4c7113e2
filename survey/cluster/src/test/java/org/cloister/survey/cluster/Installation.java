package org.cloister.survey.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The distribution, unpacked in a path with a space, and the two ways to start it. */
record Installation(Path home) {
    static Installation unpack(Processes processes, Path folder) throws IOException {
        Path home = Files.createDirectory(folder.resolve("the program"));
        processes
                .start(List.of(
                        "tar", "-xzf", System.getProperty("cloister.distribution"), "--strip-components=1", "-C", home))
                .endsWith(0);
        return new Installation(home);
    }

    static Path sparkScript(String name) {
        return Path.of(System.getProperty("spark.home"), "bin", name);
    }

    List<Object> launcher() {
        return List.of(home.resolve("bin/cloister"));
    }

    List<Object> sparkSubmit(String master, String setting) throws IOException {
        try (var jars = Files.newDirectoryStream(home.resolve("lib"), "cloister-app-*.jar")) {
            return List.of(
                    sparkScript("spark-submit"),
                    "--master",
                    master,
                    "--conf",
                    setting,
                    "--class",
                    "org.cloister.app.SparkMain",
                    jars.iterator().next());
        }
    }
}
