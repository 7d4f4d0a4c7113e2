package org.cloister.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.cloister.api.data.Observation;
import org.cloister.engine.Imager;
import org.cloister.testkit.internal.SharedData;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConvertCommandTest {
    @TempDir
    Path folder;

    private Path input;

    /** Four stations on six baselines of 1 to 6 kλ, at 1 h and 2 h: two scans of three integrations, in two IFs. */
    @BeforeEach
    void writeInput() throws IOException {
        StringBuilder text = new StringBuilder("# MJD: 58000\ntime,T1,T2,U,V,Iamp,Iphase,Isigma,freq,tint\n");
        List<String> baselines = List.of("A,B", "A,C", "A,D-1", "B,C", "B,D-1", "C,D-1");
        for (int row = 0; row < 72; row++) {
            int step = row / 12;
            text.append(String.format(
                    Locale.ROOT,
                    "%.8f,%s,%d,0,%d,30,1,%d,10%n",
                    (step < 3 ? 1 : 2) + step % 3 / 360.0,
                    baselines.get(row % 6),
                    1000 * (1 + row % 6),
                    1 + row % 6,
                    row % 12 < 6 ? 1_000_000_000 : 1_001_000_000));
        }
        input = Files.writeString(folder.resolve("in.csv"), text);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--stations a,B,C | 36",
                "--flag-stations C | 36",
                "--flag-baselines D-1-B,A-C | 48",
                "--times 1:00:10..1.5 | 24",
                "--flag-times 2.. | 36",
                "--scans 2 | 36",
                "--ifs 2 | 36",
                "--frequencies ..1GHz | 36",
                "--uv-range 2k..3500 | 24",
                "--min-snr 5.5 | 12",
                "--average-time scan | 24",
                "--average-time 20s | 48",
                "--average-frequency channels | 72",
                "--average-frequency ifs | 36",
                "--average-time scan --min-snr 5.5 | 12"
            })
    void selectsFlagsAndAverages(String options, int visibilities) {
        Path output = folder.resolve("out.uvfits");
        Cli.run(Stream.concat(Stream.of("convert", input, "-o", output), Stream.of(options.split(" ", -1)))
                        .toArray())
                .succeeds();
        assertThat(Cli.run("info", output, "--json").json().get("visibilities").getAsInt())
                .isEqualTo(visibilities);
    }

    @Test
    void refusesWithoutWritingAnything() {
        Path output = folder.resolve("out.csv");
        Cli.run("convert", input, "-o", output, "--flag-stations", "E")
                .isRefused("unknown station 'E'", "A, B, C, D-1");
        Cli.run("convert", input, "-o", output, "--flag-baselines", "A-E").isRefused("'A-E' is not a baseline");
        Cli.run("convert", input, "-o", output, "--scans", "9").isRefused("leaves none of the 72");
        Cli.run("convert", input, "-o", output, "--times", "3..1").isRefused("--times takes a range");
        Cli.run("convert", input, "-o", output, "--average-time", "30").isRefused("such as 30s");
        Cli.run("convert", input, "-o", input).isRefused("--overwrite");
        Cli.run("convert", SharedData.file("oifits/contest2004_obj1.oifits"), "-o", output)
                .isRefused("optical data");
        assertThat(output).doesNotExist();
    }

    @Test
    void readsALargeFileInParts() throws IOException {
        int channels = 1000;
        int cellsInAPart = 1 << 20;
        int steps = cellsInAPart / channels + 50;
        ByteBuffer groups = ByteBuffer.allocate(Float.BYTES * steps * (4 + 3 * channels));
        for (int step = 0; step < steps; step++) {
            groups.putFloat(1e-6f).putFloat(0).putFloat(258).putFloat(step);
            for (int channel = 0; channel < channels; channel++) {
                groups.putFloat(2).putFloat(0).putFloat(1);
            }
        }
        Path large = Files.writeString(
                folder.resolve("large"),
                InfoCommandTest.header("SIMPLE=T BITPIX=-32 NAXIS=4 NAXIS1=0 NAXIS2=3 NAXIS3=1 NAXIS4=1000 GROUPS=T "
                        + "PCOUNT=4 CRVAL4=1E9 "
                        + "CDELT4=1 PTYPE1='UU' PTYPE2='VV' PTYPE3='BASELINE' PTYPE4='DATE' PSCAL4=1E-5 GCOUNT="
                        + steps));
        Files.write(large, groups.array(), StandardOpenOption.APPEND);
        Path output = folder.resolve("small.csv");
        Cli.run("convert", large, "-o", output, "--average-frequency", "channels")
                .succeeds();

        Observation small = Imager.create().read(output);
        assertThat(small.samples().slots()).hasSize(steps).allMatch(slot -> slot.scan() == 0 && slot.band() == 0);
        assertThat(small.visibilities().signalToNoise(steps - 1)).isCloseTo(2 * Math.sqrt(channels), within(1e-9));
    }

    @Test
    void everyFormOfOneReleaseGivesTheSameChiSquared() {
        Path release = SharedData.file("m87/apr11_lo.uvfits");
        Path csv = folder.resolve("ours.csv");
        Path uvfits = folder.resolve("ours.uvfits");
        Cli.run("convert", release, "-o", csv).succeeds();
        Cli.run("convert", csv, "-o", uvfits).succeeds();
        JsonObject expected = chiSquared(release);
        for (Path other :
                List.of(SharedData.file("m87/apr11_lo.csv"), SharedData.file("m87/apr11_lo.txt"), csv, uvfits)) {
            JsonObject found = chiSquared(other);
            expected.keySet()
                    .forEach(term -> assertThat(found.get(term).getAsDouble())
                            .as(term + " of " + other)
                            .isCloseTo(expected.get(term).getAsDouble(), withinPercentage(1e-3)));
        }
    }

    private static JsonObject chiSquared(Path file) {
        return Cli.run(
                        "chi2",
                        file,
                        "--image",
                        SharedData.file("m87/apr11_eht_pipeline.fits"),
                        "--terms",
                        "vis,amp,bs,cphase,camp,logcamp",
                        "--json")
                .json();
    }
}
