package org.cloister.sky.scattering;

import java.util.ArrayList;
import java.util.List;
import org.cloister.api.Image;
import org.cloister.api.data.Observation;

/** The ripples of a screen that repeats over a source's width, and the source that they act on. */
record Screen(LineOfSight sight, Template template, List<Ripple> ripples) {
    /** Finer ripples than so many are left out. They are the weakest, and each costs as much as the first. */
    static final int MOST_RIPPLES = 300;

    /** A ripple is seen by baselines within about so many of the screen's spacings of its own wavenumber. */
    private static final int MARGIN = 2;

    /** A wavenumber, in wavelengths. It stands for its opposite too. */
    record Ripple(double u, double v) {}

    /** With the coarsest ripples that the data can see, up to about a number. */
    static Screen over(Image sky, LineOfSight sight, Observation data, int mostRipples) {
        double longest = 1 / data.resolution().radians();
        double blur = sight.blurRadians(data.imageHeader().frequencyHz().orElseThrow());
        Template template = Template.of(sky, blur, longest);
        double spacing = 1 / template.widthRadians();
        int most = (int) Math.max(1, Math.min(longest / spacing + MARGIN, Math.sqrt(2 * mostRipples / Math.PI)));
        List<Ripple> ripples = new ArrayList<>();
        for (int north = 0; north <= most; north++) {
            for (int east = north == 0 ? 1 : -most; east <= most; east++) {
                if (east * east + north * north <= most * most) {
                    ripples.add(new Ripple(east * spacing, north * spacing));
                }
            }
        }
        return new Screen(sight, template, ripples);
    }

    /** A cosine and a sine for each ripple. */
    int valueCount() {
        return 2 * ripples.size();
    }

    /** For each ripple, the standard deviation of those two, in rad². */
    double[] deviations(double frequencyHz) {
        return ripples.stream()
                .mapToDouble(
                        w -> Math.sqrt(2 * sight.refractivePower(w.u(), w.v(), frequencyHz)) / template.widthRadians())
                .toArray();
    }
}
