package org.cloister.api.data;

import java.util.List;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.Target;

/** Joins observations of one target, each in bands of its own. */
final class Joiner {
    /** Catalogues disagree on a position by less than this, and different sources lie further apart. */
    private static final Angle SAME_PLACE = Angle.of(10, Angle.Unit.ARCSECOND);

    private Joiner() {}

    static Observation join(List<Observation> parts) {
        if (parts.isEmpty()) {
            throw new InputException("there is no observation");
        }
        Target target = parts.get(0).target();
        ObservationBuilder builder = Observation.builder(target).keepingTimes();
        int firstWindow = 0;
        int firstScan = 0;
        for (Observation part : parts) {
            requireSamePlace(target, part.target());
            append(builder, part, firstWindow, firstScan);
            firstWindow +=
                    1 + part.bands().stream().mapToInt(Band::window).max().orElse(0);
            firstScan += 1
                    + part.samples().slots().stream().mapToInt(Slot::scan).max().orElse(0);
        }
        return builder.build();
    }

    private static void append(ObservationBuilder builder, Observation part, int firstWindow, int firstScan) {
        int[] stations = part.stations().stream().mapToInt(builder::addStation).toArray();
        int[] bands = part.bands().stream()
                .mapToInt(band -> builder.addBand(band.inWindow(firstWindow + band.window())))
                .toArray();
        Samples samples = part.samples();
        Visibilities data = part.visibilities();
        for (Slot slot : samples.slots()) {
            builder.subarray(slot.subarray()).scan(firstScan + slot.scan());
            for (int i = slot.start(); i < slot.end(); i++) {
                if (!data.isFlagged(i)) {
                    builder.time(slot.mjd(), samples.integrationSeconds(i))
                            .baseline(stations[samples.firstStation(i)], stations[samples.secondStation(i)])
                            .point(bands[slot.band()], samples.u(i), samples.v(i))
                            .addVisibility(data.real(i), data.imaginary(i), data.sigma(i));
                }
            }
        }
    }

    private static void requireSamePlace(Target one, Target other) {
        double east = Math.IEEEremainder(
                        one.rightAscension().radians() - other.rightAscension().radians(), 2 * Math.PI)
                * Math.cos(one.declination().radians());
        double apart = Math.hypot(
                east, one.declination().radians() - other.declination().radians());
        if (apart > SAME_PLACE.radians() && hasPosition(one) && hasPosition(other)) {
            throw new InputException("the observations are of different targets: '%s' and '%s' are %s apart"
                    .formatted(one.name(), other.name(), Angle.ofRadians(apart).rounded(3)));
        }
    }

    private static boolean hasPosition(Target target) {
        return target.rightAscension().radians() != 0 || target.declination().radians() != 0;
    }
}
