package org.cloister.evaluation.simulation;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.data.Mount;
import org.cloister.api.data.Station;
import org.cloister.api.internal.Reading;
import org.cloister.api.plugin.ReadContext;

/** An immutable list of antennas that observe together. */
public final class TelescopeArray {
    private final List<Antenna> antennas;

    private TelescopeArray(List<Antenna> antennas) {
        this.antennas = List.copyOf(antennas);
    }

    /**
     * An array of the given antennas.
     *
     * @throws InputException if there are fewer than two, or two have the same name
     */
    public static TelescopeArray of(List<Antenna> antennas) {
        if (antennas.size() < 2) {
            throw new InputException("an array needs at least two stations, and this one has " + antennas.size());
        }
        Set<String> names = new HashSet<>();
        for (Antenna antenna : antennas) {
            if (!names.add(antenna.name())) {
                throw new InputException("two stations are named " + antenna.name());
            }
        }
        return new TelescopeArray(antennas);
    }

    /** The eight stations of the 2017 Event Horizon Telescope, as Chael et al. 2018 list them, with their mounts. */
    public static TelescopeArray eht2017() {
        return of(List.of(
                antenna("ALMA", 2225061.164, -5440057.37, -2481681.15, 90, Mount.ALT_AZ, 0),
                antenna("APEX", 2225039.53, -5441197.63, -2479303.36, 3500, Mount.RIGHT_NASMYTH, 0),
                antenna("IRAM", 5088967.75, -301681.186, 3825012.206, 1400, Mount.LEFT_NASMYTH, 0),
                antenna("JCMT", -5464584.68, -2493001.17, 2150653.98, 6000, Mount.ALT_AZ, 0),
                antenna("LMT", -768715.63, -5988507.07, 2063354.85, 600, Mount.LEFT_NASMYTH, 0),
                antenna("SMA", -5464555.49, -2492927.99, 2150797.18, 4900, Mount.LEFT_NASMYTH, 45),
                antenna("SMT", -1828796.2, -5054406.8, 3427865.2, 5000, Mount.RIGHT_NASMYTH, 0),
                antenna("SPT", 0.01, 0.01, -6359609.7, 5000, Mount.ALT_AZ, 0)));
    }

    private static Antenna antenna(
            String name, double x, double y, double z, double sefdJy, Mount mount, double feedDegrees) {
        return Antenna.of(
                Station.at(name, x, y, z).withMount(mount).withFeedAngle(Angle.ofDegrees(feedDegrees)), sefdJy);
    }

    /** {@link #eht2017} without JCMT and APEX, which share their sites with the more sensitive SMA and ALMA. */
    public static TelescopeArray eht2017NonRedundant() {
        return eht2017().without(List.of("JCMT", "APEX"));
    }

    /**
     * Reads a text table of name, X, Y, Z (Earth-centred metres) and SEFD (Jy): in that order, or in any order under a
     * header. The array files of eht-imaging are such tables.
     *
     * @throws InputException naming the file and the line, if it is not one
     */
    public static TelescopeArray read(Path file) {
        return Reading.from(
                file, () -> of(StationTable.read(ReadContext.of(file).openText())));
    }

    public List<Antenna> antennas() {
        return antennas;
    }

    /**
     * The array less some stations.
     *
     * @throws InputException if a name is not in the array, or fewer than two stations are left
     */
    public TelescopeArray without(Collection<String> names) {
        List<String> known = antennas.stream().map(Antenna::name).toList();
        for (String name : names) {
            if (!known.contains(name)) {
                throw InputException.unknownName("station", name, known);
            }
        }
        return of(antennas.stream()
                .filter(antenna -> !names.contains(antenna.name()))
                .toList());
    }
}
