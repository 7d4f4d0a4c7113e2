package org.cloister.api.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cloister.api.InputException;
import org.cloister.api.Target;
import org.jspecify.annotations.Nullable;

/**
 * Collects measurements in any order. Set where the next one was measured, then add it:
 *
 * <pre>{@code
 * builder.time(mjd, 10).baseline(alma, lmt).point(band, u, v).addVisibility(real, imaginary, sigma);
 * }</pre>
 *
 * <p>{@link #build} sorts the rows into slots, lets time stamps that differ slightly share a slot, averages rows
 * that repeat a time, baseline and (u,v), finds the scans, and leaves out stations and bands that have no data. One
 * observation holds either complex visibilities, with or without their four hands, or
 * squared visibilities and closure phases.
 */
public final class ObservationBuilder {
    /** The most stations: twice what the largest planned array has. Some work grows with the square of their number. */
    public static final int MAX_STATIONS = 4096;

    private final StampReport report = new StampReport();
    private final Target target;
    private final List<Station> stations = new ArrayList<>();
    private final Map<String, Integer> stationsByName = new HashMap<>();
    private final List<Band> bands = new ArrayList<>();
    private Rows rows = new Rows();
    private @Nullable ScanCounter scans = new ScanCounter();

    private double mjd;
    private float integrationSeconds;
    private int subarray;
    private int scan;
    private int first;
    private int second;
    private int band;
    private double u;
    private double v;
    private int third;
    private double onwardU;
    private double onwardV;

    ObservationBuilder(Target target) {
        this.target = target;
    }

    /**
     * Returns the station's number for {@link #baseline}. A name that was added before keeps its number.
     *
     * @throws InputException past {@link #MAX_STATIONS}
     */
    public int addStation(Station station) {
        return stationsByName.computeIfAbsent(station.name(), name -> {
            if (stations.size() == MAX_STATIONS) {
                throw new InputException("there are more than " + MAX_STATIONS + " stations, which is the limit");
            }
            stations.add(station);
            return stations.size() - 1;
        });
    }

    /** Returns the band's number for {@link #point}. */
    public int addBand(Band newBand) {
        bands.add(newBand);
        return bands.size() - 1;
    }

    /** Takes times and scan numbers as they are given, for rows that are known to be grouped already. */
    public ObservationBuilder keepingTimes() {
        scans = null;
        return this;
    }

    /** Sets the middle of the integration, and its length or zero. */
    public ObservationBuilder time(double modifiedJulianDate, double seconds) {
        mjd = modifiedJulianDate + 0.0; // + 0.0 turns −0 into 0
        integrationSeconds = seconds > 0 && seconds < Float.MAX_VALUE ? (float) seconds : 0;
        return this;
    }

    /** Sets the subarray, from 0. */
    public ObservationBuilder subarray(int number) {
        subarray = Objects.checkIndex(number, Short.MAX_VALUE);
        return this;
    }

    /** Sets the scan, where it is known. A gap in time also starts a new one. */
    public ObservationBuilder scan(int number) {
        scan = number;
        return this;
    }

    /** Sets two different stations, in either order. */
    public ObservationBuilder baseline(int firstStation, int secondStation) {
        first = Objects.checkIndex(firstStation, stations.size());
        second = Objects.checkIndex(secondStation, stations.size());
        return this;
    }

    /** Sets the band, and (u,v) in wavelengths. */
    public ObservationBuilder point(int bandNumber, double uWavelengths, double vWavelengths) {
        band = Objects.checkIndex(bandNumber, bands.size());
        u = uWavelengths;
        v = vWavelengths;
        return this;
    }

    /**
     * Adds a visibility in Jy, with the σ of each part, at the place last set.
     *
     * @throws InputException if a number is not finite, σ is not above zero, or the two stations are the same
     */
    public ObservationBuilder addVisibility(double real, double imaginary, double sigma) {
        requireMeasured("a visibility", real + imaginary, sigma);
        int row = addRow(false, first, second, u, v);
        hold(row, real, sigma);
        rows.imaginary[row] = first < second ? imaginary : -imaginary;
        return this;
    }

    /**
     * Gives the visibility just added one of its four {@linkplain Correlations hands}, for the stations in the order in
     * which they were set. Those that it is not given are missing.
     *
     * @throws InputException as {@link #addVisibility} does
     */
    public ObservationBuilder addHand(int hand, double real, double imaginary, double sigma) {
        Objects.checkIndex(hand, Correlations.HANDS);
        if (rows.size == 0 || rows.optical) {
            throw new IllegalStateException("a hand belongs to a visibility, which must be added first");
        }
        requireMeasured("a correlation", real + imaginary, sigma);
        if (first < second) {
            rows.handsWithRoom().set(rows.size - 1, hand, real, imaginary, sigma);
        } else {
            rows.handsWithRoom().set(rows.size - 1, Correlations.transposed(hand), real, -imaginary, sigma);
        }
        return this;
    }

    /**
     * Adds |V|², for a source of unit flux, at the place last set.
     *
     * @throws InputException as {@link #addVisibility} does
     */
    public ObservationBuilder addSquaredVisibility(double value, double sigma) {
        requireMeasured("a squared visibility", value, sigma);
        hold(addRow(true, first, second, u, v), value, sigma);
        return this;
    }

    /** Makes a triangle of the baseline, with the (u,v) in wavelengths from its second station to the third. */
    public ObservationBuilder thirdStation(int station, double uWavelengths, double vWavelengths) {
        third = Objects.checkIndex(station, stations.size());
        onwardU = uWavelengths;
        onwardV = vWavelengths;
        return this;
    }

    /**
     * Adds the closure phase of the triangle last set, and its amplitude, which is NaN if it was not measured.
     *
     * @throws InputException as {@link #addVisibility} does for the phase
     */
    public ObservationBuilder addTripleProduct(
            double phaseRadians, double sigmaRadians, double amplitude, double amplitudeSigma) {
        requireMeasured("a closure phase", phaseRadians + onwardU + onwardV, sigmaRadians);
        if (third == first || third == second) {
            throw new InputException("a closure phase needs three different stations");
        }
        hold(addLeg(first, second, u, v), phaseRadians, sigmaRadians);
        hold(addLeg(second, third, onwardU, onwardV), amplitude, amplitudeSigma);
        addLeg(third, first, -u - onwardU, -v - onwardV);
        return this;
    }

    /**
     * Makes the observation. The builder keeps its stations and bands, and gives up its rows. Later
     * visibilities that it is given carry on its count of scans.
     *
     * @throws InputException if no measurement was added
     */
    public Observation build() {
        Rows collected = rows;
        if (collected.size == 0) {
            throw new InputException("there are no usable visibilities");
        }
        Visits visits = collected.visits;
        List<Station> usedStations = keepUsed(stations, visits.size, visits.first, visits.second);
        List<Band> usedBands = keepUsed(bands, collected.size, collected.band);
        Observation plain = collected.optical ? null : buildIfPlain(usedStations, usedBands);
        if (plain != null) {
            collected.clear();
            return plain;
        }
        rows = new Rows();
        collected.spreadVisits();
        if (collected.optical) {
            OpticalTables optical = new OpticalTables(collected, usedStations.size(), usedBands.size());
            return new Observation(target, usedStations, usedBands, optical.samples(), optical.tables());
        }
        SlotSorter sorter = new SlotSorter(collected, usedStations.size(), usedBands, scans, report);
        return new Observation(target, usedStations, usedBands, sorter.samples(), sorter.tables());
    }

    /** What {@link #build} has had to merge, join or leave unclosed so far, for a reader to pass on to the user. */
    public List<String> notes() {
        return report.notes();
    }

    private @Nullable Observation buildIfPlain(List<Station> usedStations, List<Band> usedBands) {
        PlainSorter sorter = new PlainSorter(rows, usedStations.size(), usedBands.size(), scans);
        return sorter.suffices()
                ? new Observation(target, usedStations, usedBands, sorter.samples(), sorter.tables())
                : null;
    }

    private void requireMeasured(String what, double value, double sigma) {
        if (first == second || bands.isEmpty()) {
            throw new InputException(what + " needs a band and two different stations");
        }
        if (!Double.isFinite(mjd + u + v + value + sigma) || sigma <= 0) {
            throw new InputException(what + " needs a finite time, (u,v) and value, and a sigma above zero");
        }
    }

    private int addLeg(int from, int to, double east, double north) {
        int row = addRow(true, from, to, east, north);
        rows.legs.set(row);
        rows.reversed.set(row, from > to);
        return row;
    }

    private int addRow(boolean optical, int from, int to, double east, double north) {
        if (rows.size > 0 && rows.optical != optical) {
            throw new InputException("radio visibilities and optical measurements cannot be in one observation");
        }
        double direction = from < to ? 1 : -1;
        int row = rows.add();
        rows.optical = optical;
        rows.visits.add(mjd, integrationSeconds, subarray, scan, Math.min(from, to), Math.max(from, to));
        rows.band[row] = band;
        rows.u[row] = direction * east;
        rows.v[row] = direction * north;
        return row;
    }

    private void hold(int row, double value, double sigma) {
        rows.real[row] = value;
        rows.sigma[row] = sigma;
    }

    /** The items that the columns refer to; the columns are renumbered to match. */
    private static <T> List<T> keepUsed(List<T> items, int rowCount, int[]... columns) {
        boolean[] used = new boolean[items.size()];
        for (int[] column : columns) {
            for (int row = 0; row < rowCount; row++) {
                used[column[row]] = true;
            }
        }
        int[] numbers = new int[items.size()];
        List<T> kept = new ArrayList<>();
        for (int item = 0; item < used.length; item++) {
            numbers[item] = kept.size();
            if (used[item]) {
                kept.add(items.get(item));
            }
        }
        if (kept.size() == items.size()) {
            return kept;
        }
        for (int[] column : columns) {
            for (int row = 0; row < rowCount; row++) {
                column[row] = numbers[column[row]];
            }
        }
        return kept;
    }
}
