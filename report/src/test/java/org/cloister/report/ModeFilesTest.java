package org.cloister.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import nom.tam.fits.BinaryTableHDU;
import nom.tam.fits.Fits;
import org.cloister.api.Image;
import org.cloister.api.mode.Mode;
import org.cloister.api.mode.ModeProvider;
import org.cloister.api.mode.ResultTable;
import org.cloister.api.plugin.Options;
import org.cloister.api.sky.Plane;
import org.cloister.api.sky.SkyEffect;
import org.cloister.engine.Imager;
import org.cloister.engine.Plugins;
import org.cloister.engine.Recipe;
import org.cloister.engine.Reconstruction;
import org.cloister.formats.FitsImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModeFilesTest {
    private static final Recipe RECIPE = Recipe.parse("""
            fov = "128uas"
            pixels = 16
            [[step]]
            kind = "round"
            iterations = 2
            terms = { vis = 1 }
            """);

    @TempDir
    private Path folder;

    /** Plane k is the image times k + 1. */
    private record Multiples(List<Plane> planes) implements ModeProvider, SkyEffect {
        @Override
        public String name() {
            return "multiples";
        }

        @Override
        public String description() {
            return "Makes planes for a test";
        }

        @Override
        public Mode bind(Options options) {
            return context -> {
                context.adopt(context.trial().withSkyEffect("multiples", planes -> this));
                Image image = context.image();
                double[] blanks = new double[image.grid().size()];
                Arrays.fill(blanks, Double.NaN);
                context.publishMap("slope", image.withPixels(blanks), "per Hz");
                context.publishTable(
                        "rows",
                        ResultTable.EMPTY
                                .withText("station", List.of("=A", "B"))
                                .withNumbers("x", 0.5, Double.NaN));
            };
        }

        @Override
        public boolean isIntrinsic() {
            return true;
        }

        @Override
        public void apply(double[] values, double[][] input, double[][] output) {
            for (int k = 0; k < output.length; k++) {
                int factor = k + 1;
                Arrays.setAll(output[k], i -> factor * input[0][i]);
            }
        }

        @Override
        public void pullBack(double[] values, double[][] input, double[][] pull, double[][] back, double[] gradient) {
            throw new UnsupportedOperationException("nothing is fitted through it");
        }
    }

    @Test
    void stokesPlanesGoOnAnAxisOfTheImageWhichStillReadsAsTotalIntensity() throws IOException {
        Reconstruction result =
                write(Plane.BASE, Plane.BASE.withStokes(Plane.Stokes.Q), Plane.BASE.withStokes(Plane.Stokes.U));

        try (Fits fits = new Fits(folder.resolve("image.fits").toFile())) {
            double[][][][] cube = (double[][][][]) fits.getHDU(0).getKernel();
            assertThat(cube[0][2][7][15 - 5]).isCloseTo(3 * result.image().pixelJy(5, 7), within(1e-15));
            assertThat(fits.getHDU(0).getHeader().getStringValue("CTYPE3")).isEqualTo("STOKES");
            assertThat(fits.getHDU(0).getHeader().getDoubleValue("CRVAL4")).isEqualTo(230e9);
        }
        assertThat(FitsImages.read(folder.resolve("image.fits")).toArray())
                .isEqualTo(result.image().toArray());
        assertThat(folder.resolve("movie.fits")).doesNotExist();
    }

    @Test
    void framesAreWrittenInOrderOfTimeBesideTheirMean() throws IOException {
        Reconstruction result = write(Plane.BASE.withMjd(57_851), Plane.BASE.withMjd(57_850));

        try (Fits fits = new Fits(folder.resolve("movie.fits").toFile())) {
            double[][][] cube = (double[][][]) fits.getHDU(0).getKernel();
            assertThat(cube[0][7][15 - 5]).isCloseTo(2 / 1.5 * result.image().pixelJy(5, 7), within(1e-15));
            assertThat((double[]) ((BinaryTableHDU) fits.getHDU("FRAMES")).getColumn("MJD"))
                    .containsExactly(57_850, 57_851);
        }
    }

    @Test
    void mapsAndTablesAreListedAndGoWithTheRunThatMadeThem() throws IOException {
        Files.writeString(folder.resolve("rows.csv"), "mine");

        write(Plane.BASE);

        assertThat(folder.resolve("rows.csv")).hasContent("mine");
        assertThat(Files.readAllLines(folder.resolve("rows.new.csv"))).containsExactly("station,x", "'=A,0.5", "B,");
        assertThat(folder.resolve("slope.fits")).exists();

        ResultsFolder.claim(folder, true)
                .write(Examples.IMAGER.image(Examples.observation(), RECIPE), Provenance.start(List.of()));

        assertThat(folder.resolve("rows.csv")).hasContent("mine");
        assertThat(folder.resolve("rows.new.csv")).doesNotExist();
        assertThat(folder.resolve("slope.fits")).doesNotExist();
    }

    private Reconstruction write(Plane... planes) {
        Reconstruction result = Imager.create(Plugins.discover().with(new Multiples(List.of(planes))))
                .image(Examples.observation(), RECIPE.with("modes", "multiples"));
        ResultsFolder.claim(folder, false).write(result, Provenance.start(List.of()));
        return result;
    }
}
