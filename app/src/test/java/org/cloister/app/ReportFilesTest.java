package org.cloister.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import javax.imageio.ImageIO;
import org.cloister.testkit.internal.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportFilesTest {
    @TempDir
    Path folder;

    @Test
    void imageLeavesAReportAndAPictureAndSaysWhere() throws IOException, NoSuchAlgorithmException {
        Path input = Files.copy(SharedData.file("synthetic/m87-jetbase-gain000.uvfits"), folder.resolve("<b>x.uvfits"));
        Path out = folder.resolve("out");

        Cli run = Cli.run("image", input, "-o", out, "--recipe", "anneal", "--pixels", 24)
                .succeeds();

        assertThat(run.out())
                .startsWith("The image ")
                .contains("reduced chi-squared logcamp", "Report: " + out.resolve("report.html"), "Time: ");
        String checksum =
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(input)));
        assertThat(content(out.resolve("report.html")))
                .contains(checksum, "&lt;b&gt;x.uvfits", "--recipe anneal --pixels 24")
                .doesNotContain("<b>x");
        assertThat(ImageIO.read(out.resolve("image.png").toFile()).getWidth()).isEqualTo(640);
    }

    @Test
    void earlierReportIsNotReplacedUnasked() throws IOException {
        Path earlier = Files.writeString(folder.resolve("report.html"), "mine");

        Cli.run("image", SharedData.file("synthetic/m87-jetbase-gain000.uvfits"), "-o", folder)
                .isRefused("report.html", "--overwrite");

        assertThat(earlier).hasContent("mine");
    }

    /** A page without its scripts. */
    private static String content(Path page) throws IOException {
        String html = Files.readString(page);
        return html.substring(0, html.indexOf("</main>"));
    }
}
