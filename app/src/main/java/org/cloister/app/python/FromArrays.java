package org.cloister.app.python;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cloister.api.InputException;
import org.cloister.api.Target;
import org.cloister.api.data.Band;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Station;
import org.cloister.api.internal.StationFacts;

/** Builds an observation from whole columns. As a file's reader does, it leaves out rows that say nothing. */
public final class FromArrays {
    /** In place of a window's number: the band shares its electronics with no other. */
    private static final int OWN_WINDOW = -1;

    private record Channel(double frequencyHz, double widthHz, int window) {}

    private final ObservationBuilder builder;
    private final Map<String, double[]> columns = new HashMap<>();
    private final Map<Channel, Integer> bands = new HashMap<>();
    private final Map<String, Integer> dropped = new LinkedHashMap<>();
    private final StationFacts facts;
    private double[] hands = {};
    private double[] handSigmas = {};

    /** The facts are the stations' mounts, feed angles and feeds, written as the readers' options of those names. */
    public FromArrays(Target target, Map<String, String> facts) {
        this.facts = StationFacts.among(facts);
        builder = Observation.builder(target);
    }

    /** Stations are numbered in the order in which they are added. */
    public void addStation(Station station) {
        builder.addStation(facts.applyTo(station));
    }

    /** A column has a value for each row, or one for all. */
    public void addColumn(String name, double[] values) {
        columns.put(name, values);
    }

    /** Four for each row, with each imaginary part after its real one. One that is not finite is missing. */
    public void addHands(double[] parts, double[] sigmas) {
        hands = parts;
        handSigmas = sigmas;
    }

    public Observation build(int rows) {
        Column first = column("station1");
        Column second = column("station2");
        Column mjd = column("mjd");
        Column seconds = column("integration");
        Column scan = column("scan");
        Column subarray = column("subarray");
        Column u = column("u");
        Column v = column("v");
        Column real = column("real");
        Column imaginary = column("imaginary");
        Column sigma = column("sigma");
        int[] band = bandOfEach(rows);
        for (int row = 0; row < rows; row++) {
            if (!Double.isFinite(mjd.at(row) + u.at(row) + v.at(row) + real.at(row) + imaginary.at(row))) {
                drop("a value that is masked or not finite");
            } else if (!(sigma.at(row) > 0 && Double.isFinite(sigma.at(row)))) {
                drop("a sigma that is not finite and above zero");
            } else if (first.at(row) == second.at(row)) {
                drop("one station twice");
            } else {
                builder.time(mjd.at(row), seconds.at(row))
                        .scan(scan.whole(row))
                        .subarray(subarray.whole(row))
                        .baseline(first.whole(row), second.whole(row))
                        .point(band[row], u.at(row), v.at(row))
                        .addVisibility(real.at(row), imaginary.at(row), sigma.at(row));
                addHandsOf(row);
            }
        }
        if (rows > 0 && dropped.values().stream().mapToInt(Integer::intValue).sum() == rows) {
            throw new InputException("there are no usable visibilities: " + String.join("; ", notes()));
        }
        return builder.build();
    }

    /** What was left out, merged or joined. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        dropped.forEach((reason, count) -> notes.add(count + " of the rows had " + reason + ", and went unused"));
        notes.addAll(builder.notes());
        return notes;
    }

    private void addHandsOf(int row) {
        for (int hand = 0; hand < Correlations.HANDS && hands.length > 0; hand++) {
            int at = Correlations.HANDS * row + hand;
            if (handSigmas[at] > 0 && Double.isFinite(hands[2 * at] + hands[2 * at + 1] + handSigmas[at])) {
                builder.addHand(hand, hands[2 * at], hands[2 * at + 1], handSigmas[at]);
            }
        }
    }

    private int[] bandOfEach(int rows) {
        Column frequency = column("frequency");
        Column width = column("bandwidth");
        Column window = columns.containsKey("window") ? column("window") : null;
        int[] band = new int[rows];
        for (int row = 0; row < rows; row++) {
            if (frequency.repeatsAt(row) && width.repeatsAt(row) && (window == null || window.repeatsAt(row))) {
                band[row] = band[row - 1];
                continue;
            }
            int number = window == null ? OWN_WINDOW : window.whole(row);
            band[row] = bands.computeIfAbsent(new Channel(frequency.at(row), width.at(row), number), this::addBand);
        }
        return band;
    }

    private int addBand(Channel channel) {
        return builder.addBand(Band.of(channel.frequencyHz(), channel.widthHz())
                .inWindow(channel.window() == OWN_WINDOW ? bands.size() : channel.window()));
    }

    private void drop(String reason) {
        dropped.merge(reason, 1, Integer::sum);
    }

    private Column column(String name) {
        return new Column(name, Objects.requireNonNull(columns.get(name), name));
    }

    private static final class Column {
        private final String name;
        private final double[] values;

        Column(String name, double[] values) {
            this.name = name;
            this.values = values;
        }

        double at(int row) {
            return values[values.length == 1 ? 0 : row];
        }

        boolean repeatsAt(int row) {
            return row > 0 && at(row) == at(row - 1);
        }

        int whole(int row) {
            int number = (int) at(row);
            if (number != at(row) || number < 0 || number >= Short.MAX_VALUE) {
                throw new InputException(
                        "%s takes whole numbers from 0 to %d, not %s".formatted(name, Short.MAX_VALUE - 1, at(row)));
            }
            return number;
        }
    }
}
