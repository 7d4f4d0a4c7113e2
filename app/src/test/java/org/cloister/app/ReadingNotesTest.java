package org.cloister.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.cloister.api.Target;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Station;
import org.cloister.engine.Imager;
import org.cloister.engine.Recipe;
import org.cloister.engine.Reconstruction;
import org.cloister.testkit.internal.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the commands say of data that they dropped, moved or cannot use. */
class ReadingNotesTest {
    private static final String HEADER = "# MJD: 58000\n# FREQ: 1 GHz\ntime,T1,T2,U,V,Iamp,Iphase,Isigma\n";
    private static final String ROWS =
            "1,A,B,1e8,0,1,0,0.1\n1,B,C,0,1e8,1,0,0.1\n1,A,C,1e8,1e8,1,0,0.1\n2,A,B,9e7,1e7,1,0,0.1\n";

    @TempDir
    Path folder;

    @Test
    void aFileGivenTwiceCountsOnce() throws IOException {
        Path file = write("a.csv", HEADER + ROWS);
        Path copy = folder.resolve("copy.gz");
        try (OutputStream packed = new GZIPOutputStream(Files.newOutputStream(copy))) {
            packed.write((HEADER + ROWS).getBytes(StandardCharsets.UTF_8));
        }
        Path other = write("b.csv", HEADER.replace("1 GHz", "2 GHz") + ROWS);
        JsonObject info = Cli.run("info", file, file, copy, other, "--json").json();
        Cli convert = Cli.run("convert", file, copy, other, "-o", folder.resolve("out.csv"));

        assertThat(info.get("visibilities").getAsInt()).isEqualTo(8);
        assertThat(info.get("unclosed_visibilities").getAsInt()).isEqualTo(2);
        assertThat(info.get("notes").toString()).contains("given twice", "the same as");
        assertThat(convert.succeeds().out()).contains("wrote 8");
        assertThat(convert.err()).contains("counts once");
    }

    @Test
    void convertCountsWhatWasDropped() throws IOException {
        Path file = write("a.csv", HEADER + ROWS + "3,A,B,1,1,nan,0,1\n4,A,B,1,1,0,0,1\n");

        assertThat(Cli.run("convert", file, "-o", folder.resolve("out.csv"))
                        .succeeds()
                        .out())
                .contains("Dropped 2 of 6 while reading: 1 not finite, or with no error; 1 exactly zero");
    }

    @Test
    void aShiftOfPhaseCentreIsNoted() throws IOException {
        Path one = write("a.csv", "# RA: 10 deg\n# DEC: 20 deg\n" + HEADER + ROWS);
        Path other = write("b.csv", "# RA: 10 deg\n# DEC: 20.000001 deg\n" + HEADER + ROWS);

        assertThat(Cli.run("convert", one, other, "-o", folder.resolve("out.csv"))
                        .succeeds()
                        .err())
                .contains("3.6mas", "shifted");
    }

    @Test
    void readerFlagsReachTheReader() throws IOException {
        Path file = folder.resolve("out.uvfits");
        Cli.run("convert", write("a.csv", HEADER + ROWS), "-o", file).succeeds();

        Cli.run("info", file, "--hand", "XX").isRefused("not the hand XX");
        assertThat(Cli.run("info", file, "--hand", "LL", "--instrument", "X", "--column", "DATA")
                        .succeeds()
                        .out())
                .contains("no option 'instrument'", "no option 'column'");
    }

    @ParameterizedTest
    @CsvSource({"'# u [lambda]\tv [lambda]\tRe\tIm\tweight'", "''"})
    void aTableWithNoStationsIsToldWhy(String header) throws IOException {
        Path file = write("uv.txt", (header.isEmpty() ? "" : header + "\n") + "1e4 -2e4 0.8 0.1 3\n".repeat(4));

        Cli.run("info", file).isRefused("closures need", "time", "stations");
    }

    @Test
    void tooManyStationsAreRefused() throws IOException {
        String rows = IntStream.range(0, 2100)
                .mapToObj(i -> "1,A%d,B%d,1,1,1,0,1\n".formatted(i, i))
                .collect(Collectors.joining());

        Cli.run("info", write("many.csv", HEADER + rows)).isRefused("more than 4096 stations");
    }

    @ParameterizedTest
    @CsvSource({"true, vis2, turned by 180 degrees", "false, cphase, closure phases alone"})
    void opticalDataOfOneKindAreImagedWithAWarning(boolean squares, String term, String warning) {
        ObservationBuilder builder = Observation.builder(Target.UNKNOWN);
        IntStream.range(0, 3).forEach(i -> builder.addStation(Station.named("S" + i)));
        builder.baseline(0, 1).addBand(Band.of(2e14, 0));
        for (int i = 1; i <= 20; i++) {
            builder.time(58_000 + i, 0).point(0, 2e6 * i * Math.cos(i), 2e6 * i * Math.sin(i));
            if (squares) {
                builder.addSquaredVisibility(Math.exp(-i * i / 200.0), 0.02);
            } else {
                builder.thirdStation(2, 1e7, 0).addTripleProduct(0.01, 0.05, Double.NaN, Double.NaN);
            }
        }
        Recipe recipe = Recipe.parse("""
                version = 1
                optical-terms = "vis2, cphase"
                pixels = 16
                fov = "20mas"
                [[step]]
                kind = "round"
                iterations = 5
                terms = { cphase = 1 }
                """);
        Reconstruction result = Imager.create().image(builder.build(), recipe);

        assertThat(result.fits()).map(fit -> fit.term()).containsExactly(term);
        assertThat(result.warnings()).anyMatch(each -> each.contains(warning));
    }

    @Test
    void theAmbiguityOfSquaresAloneIsToldOnce() {
        Path file = SharedData.file("faults/vis2_only.oifits");
        Cli run = Cli.run("image", file, "--pixels", "16", "-o", folder).succeeds();

        assertThat(run.out() + run.err()).containsOnlyOnce("turned by 180");
        assertThat(Cli.run("info", file).out()).contains("180 degrees");
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
