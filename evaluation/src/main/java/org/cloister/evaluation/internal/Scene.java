package org.cloister.evaluation.internal;

import java.util.List;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.ImageHeader;
import org.cloister.api.InputException;
import org.cloister.api.Target;
import org.cloister.api.internal.Sky;
import org.cloister.evaluation.simulation.Simulator;
import org.cloister.evaluation.simulation.SkyModel;

/** An image to observe, at the position in its header, and the field and the prior that it is reconstructed with. */
public record Scene(String name, Image truth, Angle field, Angle priorFwhm) {
    /** The paper's priors for its three accretion flows are 0.31 to 0.44 of their fields. */
    private static final double PRIOR_OVER_FIELD = 0.4;

    /** A pixel is then under 2 µas in every built-in sky, a fifth of its thinnest ring or less. */
    private static final int TRUTH_PIXELS = 150;

    public static final List<String> BUILT_IN = List.of("crescent", "jet", "disk");

    /**
     * Stand-ins of 2 Jy for the paper's three simulations of accretion flows, with their positions, fields and priors.
     *
     * @throws InputException if the name is not in {@link #BUILT_IN}
     */
    public static Scene builtIn(String name) {
        return switch (name) {
            case "crescent" ->
                model(
                        name,
                        Simulator.SGR_A_STAR,
                        135,
                        60,
                        "crescent(flux=1.7, diameter=50uas, width=10uas, asymmetry=0.8, pa=90deg)"
                                + " + gaussian(flux=0.3, fwhm=30uas, minor=14uas, east=22uas)");
            case "jet" ->
                model(
                        name,
                        Simulator.M87,
                        155,
                        60,
                        "crescent(flux=1.4, diameter=38uas, width=10uas, asymmetry=0.6, pa=180deg, east=10uas)"
                                + " + jet(flux=0.6, length=40uas, width=14uas, pa=288deg, east=-12uas, north=6uas)");
            case "disk" ->
                model(
                        name,
                        Simulator.SGR_A_STAR,
                        255,
                        80,
                        "crescent(flux=1, diameter=52uas, width=12uas, asymmetry=0.6, pa=120deg)"
                                + " + gaussian(flux=1, fwhm=90uas, minor=40uas, pa=120deg)");
            default -> throw InputException.unknownName("sky", name, BUILT_IN);
        };
    }

    /** A sky whose field is the image's own. An image with no position is put at Sgr A*. */
    public static Scene of(String name, Image image) {
        ImageHeader header = Sky.hasPosition(image.header().target())
                ? ImageHeader.of(image.header().target())
                : ImageHeader.of(Simulator.SGR_A_STAR);
        Angle field = image.grid().fieldOfView().rounded(4);
        return new Scene(
                name,
                image.withHeader(header),
                field,
                field.times(PRIOR_OVER_FIELD).rounded(3));
    }

    private static Scene model(String name, Target target, double fieldUas, double priorUas, String model) {
        Angle field = Angle.of(fieldUas, Angle.Unit.MICROARCSECOND);
        Image truth =
                SkyModel.parse(model).toImage(Grid.square(TRUTH_PIXELS, field)).withFluxJy(2);
        return new Scene(
                name, truth.withHeader(ImageHeader.of(target)), field, Angle.of(priorUas, Angle.Unit.MICROARCSECOND));
    }
}
