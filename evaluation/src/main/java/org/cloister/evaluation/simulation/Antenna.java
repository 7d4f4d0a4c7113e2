package org.cloister.evaluation.simulation;

import java.util.Locale;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.data.Mount;
import org.cloister.api.data.Station;

/** A station on the ground, with its sensitivity. */
public final class Antenna {
    /** The ground is 6,350 to 6,390 km from the centre. A position well off that has the wrong unit or origin. */
    private static final double LEAST_RADIUS_METRES = 6.3e6;

    private static final double GREATEST_RADIUS_METRES = 6.45e6;

    /** This and the eccentricity are those of WGS 84. */
    private static final double EQUATORIAL_RADIUS_METRES = 6_378_137;

    private static final double ECCENTRICITY_SQUARED = 6.69437999014e-3;

    private final Station station;
    private final double sefdJy;

    private Antenna(Station station, double sefdJy) {
        this.station = station;
        this.sefdJy = sefdJy;
    }

    /**
     * An antenna with the system-equivalent flux density of one polarisation.
     *
     * @throws InputException if the SEFD is not above zero, or the station is not near the Earth's surface
     */
    public static Antenna of(Station station, double sefdJy) {
        double[] position = station.positionMetres();
        double radius = Math.hypot(Math.hypot(position[0], position[1]), position[2]);
        if (!(radius > LEAST_RADIUS_METRES && radius < GREATEST_RADIUS_METRES)) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%s is %.0f km from the Earth's centre, not on its surface; X, Y and Z are Earth-centred metres",
                    station,
                    radius / 1000));
        }
        if (!(sefdJy > 0 && Double.isFinite(sefdJy))) {
            throw new InputException("the SEFD of " + station + " must be above zero, not " + sefdJy + " Jy");
        }
        return new Antenna(station, sefdJy);
    }

    /** An alt-az antenna at a latitude, an eastern longitude and a height on the WGS 84 ellipsoid. */
    public static Antenna at(String name, Angle latitude, Angle longitude, double heightMetres, double sefdJy) {
        double sin = Math.sin(latitude.radians());
        double normal = EQUATORIAL_RADIUS_METRES / Math.sqrt(1 - ECCENTRICITY_SQUARED * sin * sin);
        double fromAxis = (normal + heightMetres) * Math.cos(latitude.radians());
        return of(
                Station.at(
                                name,
                                fromAxis * Math.cos(longitude.radians()),
                                fromAxis * Math.sin(longitude.radians()),
                                (normal * (1 - ECCENTRICITY_SQUARED) + heightMetres) * sin)
                        .withMount(Mount.ALT_AZ),
                sefdJy);
    }

    public Station station() {
        return station;
    }

    public String name() {
        return station.name();
    }

    public double sefdJy() {
        return sefdJy;
    }
}
