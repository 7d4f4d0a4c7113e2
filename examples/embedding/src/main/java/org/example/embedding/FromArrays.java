package org.example.embedding;

import java.util.Arrays;
import java.util.Locale;
import org.cloister.api.Image;
import org.cloister.api.Target;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Station;
import org.cloister.engine.Imager;
import org.cloister.engine.Recipe;
import org.cloister.engine.Reconstruction;

/** Images data that the host holds in arrays, and draws the result in text with east to the left. */
public final class FromArrays {
    private static final String SHADES = " .:-=+*#%@";

    private FromArrays() {}

    public static void main(String[] arguments) {
        Observation observation = observationOf(new Table());

        Imager imager = Imager.create();
        Recipe recipe = Recipe.builtIn("anneal").with("fov", "128uas").with("pixels", 32);
        Reconstruction result = imager.image(observation, recipe);
        Image image = result.image();

        draw(image);
        result.fits().forEach(fit -> System.out.printf(Locale.ROOT, "%s %.2f%n", fit.term(), fit.chiSquared()));
    }

    static Observation observationOf(Table table) {
        ObservationBuilder builder = Observation.builder(Target.UNKNOWN);
        int band = builder.addBand(Band.of(230e9, 2e9));
        for (int station = 0; station < Table.STATIONS; station++) {
            builder.addStation(Station.named("S" + station));
        }
        for (int row = 0; row < table.size; row++) {
            builder.time(table.mjd[row], 10)
                    .baseline(table.first[row], table.second[row])
                    .point(band, table.u[row], table.v[row])
                    .addVisibility(table.real[row], table.imaginary[row], Table.SIGMA);
        }
        return builder.build();
    }

    private static void draw(Image image) {
        double peak = Arrays.stream(image.toArray()).max().orElseThrow();
        for (int row = image.grid().height() - 1; row >= 0; row -= 2) {
            StringBuilder line = new StringBuilder("|");
            for (int column = image.grid().width() - 1; column >= 0; column--) {
                line.append(SHADES.charAt((int) Math.round((SHADES.length() - 1) * image.pixelJy(column, row) / peak)));
            }
            System.out.println(line.append('|'));
        }
    }
}
