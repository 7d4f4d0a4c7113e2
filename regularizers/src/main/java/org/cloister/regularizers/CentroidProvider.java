package org.cloister.regularizers;

import java.util.List;
import org.cloister.api.Angle;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Regularizer;
import org.cloister.api.plugin.RegularizerProvider;

/**
 * {@code centroid}: (ΣIx − Fδx)² + (ΣIy − Fδy)². The plain sum has x and y in widths of the field; the normalized one
 * has them in resolutions and is divided by F².
 */
public final class CentroidProvider implements RegularizerProvider {
    private static final Option<Angle> EAST = Option.angle("east", "Where the centroid should be, east of the centre")
            .withDefault(Angle.parse("0uas"));
    private static final Option<Angle> NORTH = Option.angle(
                    "north", "Where the centroid should be, north of the centre")
            .withDefault(Angle.parse("0uas"));

    @Override
    public String name() {
        return "centroid";
    }

    @Override
    public String description() {
        return "Holds the position, which closure quantities leave free";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(Normalization.OPTION, EAST, NORTH);
    }

    @Override
    public Regularizer bind(ImageContext context, Options options) {
        double field = context.grid().fieldOfView().radians();
        double flux = context.fluxJy();
        Regularizer alongX = new SquaredMoment(
                context.grid(),
                (east, north) -> east / field,
                flux * options.get(EAST).radians() / field);
        Regularizer alongY = new SquaredMoment(
                context.grid(),
                (east, north) -> north / field,
                flux * options.get(NORTH).radians() / field);
        return Normalization.apply(
                options,
                Math.pow(field / (flux * context.resolution().radians()), 2),
                (image, weight, gradient) ->
                        alongX.evaluate(image, weight, gradient) + alongY.evaluate(image, weight, gradient));
    }
}
