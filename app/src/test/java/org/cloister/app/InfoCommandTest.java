package org.cloister.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cloister.formats.uvfits.UvfitsWriter;
import org.cloister.report.internal.OutputFiles;
import org.cloister.testkit.Fixtures;
import org.cloister.testkit.internal.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class InfoCommandTest {
    @TempDir
    Path folder;

    @Test
    void theReportPlotsTheDataAndIsNotReplacedUnasked() throws IOException {
        Path page = folder.resolve("data.html");
        Path file = SharedData.file("m87/apr11_lo.uvfits");
        assertThat(Cli.run("info", file, "--json", "-o", page).json().has("stations"))
                .isTrue();
        assertThat(Files.readString(page)).contains("Amplitude against baseline length");
        assertThat(Cli.run("info", file, "-o", page).status()).isEqualTo(2);
    }

    static Stream<String> files() throws IOException {
        return expected().keySet().stream().filter(name -> name.contains("/") && !name.contains("xy_only"));
    }

    @ParameterizedTest
    @MethodSource("files")
    void matchesAstropy(String file) throws IOException {
        assertHolds(
                Cli.run("info", SharedData.file(file), "--json").json(),
                expected().getAsJsonObject(file));
    }

    private static void assertHolds(JsonObject actual, JsonObject expected) {
        expected.asMap().forEach((key, value) -> {
            if (value.isJsonObject()) {
                assertHolds(actual.getAsJsonObject(key), value.getAsJsonObject());
            } else if (value.isJsonPrimitive() && !value.getAsString().matches("\\d+")) {
                assertThat(actual.get(key).getAsDouble())
                        .as(key)
                        .isCloseTo(value.getAsDouble(), withinPercentage(1e-5));
            } else {
                assertThat(actual.get(key)).as(key).isEqualTo(value);
            }
        });
    }

    @Test
    void tellsAPersonWhatIsThereAndWhatWasDropped() {
        assertThat(Cli.run("info", SharedData.file("uvfits/mwa_simulated_xxyy.uvfits"))
                        .succeeds()
                        .out())
                .contains(
                        "3828 visibilities",
                        "88 autocorrelations",
                        "3741 phases",
                        "100 MHz",
                        "Tile061 (87)",
                        "3.59arcmin");
        assertThat(Cli.run(
                                "info",
                                SharedData.file("oifits/pionier_multitarget.fits"),
                                "--target",
                                "HD33904",
                                "--wavelengths",
                                "1.6um..1.7um")
                        .succeeds()
                        .out())
                .contains("HD33904 at RA 78.233221", "1 channel", "of another target", "outside the wavelength range")
                .doesNotContain("HD100546");
    }

    @Test
    void refusesAFileWithNoUsableData() {
        Cli.run("info", SharedData.file("uvfits/paper_xy_only_miriad.uvfits"), "--json")
                .isRefused("no usable visibilities", "only XY");
        Cli.run("info", SharedData.file("m87/apr11_lo.uvfits"), "--frequencies", "..100GHz")
                .isRefused("outside the wavelength range");
        Cli.run("info", SharedData.file("m87/apr11_lo.uvfits"), "--wavelengths", "1..2")
                .isRefused("--wavelengths takes a range");
    }

    @Test
    void saysWhatOtherFilesAre() throws IOException {
        Cli.run("info", folder.resolve("absent")).isRefused("absent", "no such file");
        Cli.run("info", folder).isRefused("a folder");
        Cli.run("info", write("")).isRefused("empty");
        Cli.run("info", write("Dear diary")).isRefused("not FITS", "uvfits");
        Cli.run("info", write("SIMPLE  =  T")).isRefused("cut off");
        Cli.run("info", write(header("SIMPLE=T BITPIX=8 NAXIS=2 NAXIS1=1 NAXIS2=1") + " ".repeat(2880)))
                .isRefused("a FITS image");
        Cli.run(
                        "info",
                        write(header("SIMPLE=T BITPIX=8 NAXIS=0 GROUPS=T GCOUNT=0 PCOUNT=0")
                                + header("XTENSION='BINTABLE' BITPIX=8 NAXIS=0 EXTNAME='ARRAY_GEOMETRY'")))
                .isRefused("FITS-IDI", "FITTP");
        Files.createFile(folder.resolve("table.dat"));
        Cli.run("info", folder).isRefused("its file table.dat is cut off");
    }

    @Test
    void refusesHugeClaimsInASmallHeap() throws IOException, InterruptedException {
        Path groups =
                write(header("SIMPLE=T BITPIX=-32 NAXIS=2 NAXIS1=0 NAXIS2=3 GROUPS=T PCOUNT=4 GCOUNT=2000000000"));
        assertThat(inSmallHeap("info", groups)).hasLineCount(1).contains("cut off");

        Path table = write(header("SIMPLE=T BITPIX=8 NAXIS=0")
                + header("XTENSION='BINTABLE' BITPIX=8 NAXIS=2 NAXIS1=1000 NAXIS2=500000 EXTNAME='OI_T3'"));
        try (RandomAccessFile sparse = new RandomAccessFile(table.toFile(), "rw")) {
            sparse.setLength(500_010_000);
        }
        assertThat(inSmallHeap("info", table)).hasLineCount(1).contains("its tables would need");
    }

    @Test
    void pixelsThatASearchCannotHoldAreRefusedWithTheAmount() throws IOException, InterruptedException {
        Path data = folder.resolve("small.uvfits");
        OutputFiles.writeNow(data, output -> UvfitsWriter.write(Fixtures.observation(1), output));

        assertThat(inSmallHeap("image", data, "--pixels=800", "--threads=2", "--output=" + folder.resolve("out")))
                .hasLineCount(1)
                .contains("2 images at once of 800 pixels across would need about 0.39 GB");
    }

    private static String inSmallHeap(String command, Path file, String... flags)
            throws IOException, InterruptedException {
        ProcessBuilder java = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                command,
                file.toString());
        java.command().addAll(List.of(flags));
        java.environment().remove("JAVA_TOOL_OPTIONS");
        Process process = java.redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isEqualTo(2);
        return output;
    }

    static String header(String cards) {
        String text = Stream.of(cards.split(" ", -1))
                .map(card -> "%-8s= %-70s".formatted((Object[]) card.split("=", -1)))
                .collect(Collectors.joining());
        return "%-2880s".formatted(text + "END");
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("file"), text);
    }

    private static JsonObject expected() throws IOException {
        return JsonParser.parseString(Files.readString(SharedData.file("expected.json")))
                .getAsJsonObject();
    }
}
