package org.cloister.report;

import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.engine.Reconstruction;
import org.cloister.engine.internal.run.FoundPart;
import org.cloister.engine.internal.verdict.Pictures;
import org.cloister.engine.internal.verdict.Result;

/** A run with the widest and emptiest picture that there can be, put in by hand so that every place is known. */
final class WideSky {
    /** Pixels of 0.1 mas. A star of 1 Jy on the target, one of 4 mJy at (150, 60) mas, and a knot at (90, −40). */
    static final Image IMAGE = image();

    /** Pixels of 0.5 mas, with noise of 1 σ and one pixel of −9.5 at (−120.25, 200.25) mas. */
    static final Image RESIDUALS = residuals();

    private WideSky() {}

    static Reconstruction run(String starName) throws ReflectiveOperationException {
        Reconstruction run = Examples.image(Examples.observation(), "vis = 1", 5);
        Field field = Reconstruction.class.getDeclaredField("result");
        field.setAccessible(true);
        Result real = (Result) field.get(run);
        double flux = IMAGE.fluxJy();
        real.journal().recordResidualMap(RESIDUALS);
        real.journal()
                .recordParts(List.of(
                        new FoundPart(starName, mas(150), mas(60), Angle.ZERO, 0.004 / flux, 12),
                        new FoundPart("knot", mas(90), mas(-40), mas(2), 0.02 / flux, 31)));
        Image image = IMAGE.withHeader(run.image()
                .header()
                .withOffset(IMAGE.header().eastOffset(), IMAGE.header().northOffset()));
        field.set(
                run,
                new Result(
                        new Pictures(image, List.of(image, image), Optional.of(image), Map.of()),
                        real.plan(),
                        real.observation(),
                        real.model(),
                        real.fits(),
                        real.fileErrors(),
                        real.gains(),
                        real.blocks(),
                        real.parameters(),
                        Optional.empty(),
                        real.journal()));
        return run;
    }

    static Angle mas(double value) {
        return Angle.of(value, Angle.Unit.MILLIARCSECOND);
    }

    private static Image image() {
        double perMas = mas(1).radians();
        Image sky = Image.sample(Grid.of(2048, 2048, mas(0.1)), (x, y) -> {
            double east = x / perMas + 80.05;
            double north = y / perMas + 10.05;
            double knot = 0.02 / 453.2 * Math.exp(-Math.log(2) * Math.pow(Math.hypot(east - 90, north + 40), 2));
            return knot
                    + (Math.hypot(east, north) < 0.01 ? 1 : 0)
                    + (Math.hypot(east - 150, north - 60) < 0.01 ? 0.004 : 0);
        });
        return sky.withHeader(sky.header().withOffset(mas(80.05), mas(10.05)));
    }

    private static Image residuals() {
        Random random = new Random(1);
        double perMas = mas(1).radians();
        Image map = Image.sample(
                Grid.of(1022, 1022, mas(0.5)),
                (x, y) -> Math.hypot(x / perMas + 140.25, y / perMas - 205.25) < 0.01 ? -9.5 : random.nextGaussian());
        return map.withHeader(map.header().withOffset(mas(20), mas(-5)));
    }
}
