package org.cloister.api.data;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.ImageHeader;
import org.cloister.api.InputException;
import org.cloister.api.Target;

/** Immutable data on one target: sample points, and tables of measurements that are found by their type. */
public final class Observation {
    private final Target target;
    private final List<Station> stations;
    private final List<Band> bands;
    private final Samples samples;
    private final List<Measurements> tables;

    Observation(Target target, List<Station> stations, List<Band> bands, Samples samples, List<Measurements> tables) {
        this.target = target;
        this.stations = List.copyOf(stations);
        this.bands = List.copyOf(bands);
        this.samples = samples;
        this.tables = List.copyOf(tables);
    }

    public static ObservationBuilder builder(Target target) {
        return new ObservationBuilder(target);
    }

    /**
     * Joins observations of one target. Stations are matched by name, and each part keeps its own bands, so that no
     * closure quantity joins two parts. Visibilities are shifted to the first part's phase centre.
     *
     * @throws InputException if the parts point at different fields
     */
    public static Observation join(List<Observation> parts) {
        return join(parts, note -> {});
    }

    /** As {@link #join(List)}, with a note for each part whose phase centre was shifted or is not known. */
    public static Observation join(List<Observation> parts, Consumer<String> notes) {
        return parts.size() == 1 ? parts.get(0) : Joiner.join(parts, notes);
    }

    /**
     * Puts together stretches of time of one observation, such as the parts that a large file is read in. Equal bands
     * become one, and scans keep their numbers.
     */
    public static Observation concatenate(List<Observation> parts) {
        return parts.size() == 1 ? parts.get(0) : Joiner.concatenate(parts);
    }

    public Target target() {
        return target;
    }

    public List<Station> stations() {
        return stations;
    }

    public List<Band> bands() {
        return bands;
    }

    public Samples samples() {
        return samples;
    }

    public <T extends Measurements> Optional<T> find(Class<T> type) {
        return tables.stream().filter(type::isInstance).map(type::cast).findFirst();
    }

    /** Whether the values are divided by the source's total flux, as optical data are, so that they fix no flux. */
    public boolean isNormalized() {
        return !hasStationGains();
    }

    /** Whether there are complex visibilities, which station gains multiply and self-calibration can correct. */
    public boolean hasStationGains() {
        return find(Visibilities.class).isPresent();
    }

    /** What these data cannot show by any method, or why no image can fit them, in words for the user. */
    public List<String> cautions() {
        return OpticalCautions.of(this);
    }

    /**
     * The complex visibilities.
     *
     * @throws InputException if there are none, as in optical data
     */
    public Visibilities visibilities() {
        return find(Visibilities.class)
                .orElseThrow(() -> new InputException(
                        "optical data have no complex visibilities, only what vis2, cphase and bs fit"));
    }

    /**
     * The four hands of each sample.
     *
     * @throws InputException if there are none
     */
    public Correlations correlations() {
        return find(Correlations.class)
                .orElseThrow(() -> new InputException(
                        hasStationGains()
                                ? "polarisation needs the cross hands, and these data have only Stokes I; read a UVFITS"
                                        + " file or a Measurement Set that has them, with the reader option"
                                        + " cross-hands=yes"
                                : "optical data have no cross hands, so they show no polarisation"));
    }

    /** One over the longest baseline. */
    public Angle resolution() {
        double longest = samples.longestBaseline();
        if (longest == 0) {
            throw new InputException("every baseline has zero length, so there is nothing to image");
        }
        return Angle.ofRadians(1 / longest);
    }

    /** The header of an image made from these data: their target, mean frequency and first time. */
    public ImageHeader imageHeader() {
        List<Slot> slots = samples.slots();
        double frequencySum = slots.stream()
                .mapToDouble(slot -> bands.get(slot.band()).frequencyHz() * (slot.end() - slot.start()))
                .sum();
        return ImageHeader.of(target)
                .withFrequencyHz(frequencySum / samples.size())
                .withMjd(slots.stream().mapToDouble(Slot::mjd).min().orElse(Double.NaN));
    }

    /** The same samples with other visibilities, such as calibrated ones. Any four hands stay as they are. */
    public Observation withVisibilities(Visibilities visibilities) {
        return with(visibilities, "visibilities");
    }

    /** The same samples with these four hands. Stokes I stays as it is. */
    public Observation withCorrelations(Correlations correlations) {
        return with(correlations, "sets of correlations");
    }

    /** The same samples with their four hands changed, if they have any. */
    public Observation mapCorrelations(UnaryOperator<Correlations> change) {
        return find(Correlations.class).map(change).map(this::withCorrelations).orElse(this);
    }

    /** The same data without their four hands, which work on Stokes I then need not carry along. */
    public Observation withoutCorrelations() {
        return new Observation(
                target, stations, bands, samples, except(Correlations.class).toList());
    }

    /** The same data with each station described anew, under the name that it has. */
    public Observation withStations(UnaryOperator<Station> change) {
        List<Station> changed = stations.stream().map(change).toList();
        for (int i = 0; i < changed.size(); i++) {
            if (!changed.get(i).name().equals(stations.get(i).name())) {
                throw new IllegalArgumentException(stations.get(i) + " cannot become " + changed.get(i));
            }
        }
        return new Observation(target, changed, bands, samples, tables);
    }

    /** Applies {@link Measurements#withAddedNoise} to every table. */
    public Observation withAddedNoise(double fraction) {
        return map(samples, table -> table.withAddedNoise(fraction));
    }

    /** Applies {@link Measurements#withFlags} to every table. Samples keep their indices, so a transform still fits. */
    public Observation withFlags(IntPredicate sample) {
        return map(samples, table -> table.withFlags(sample));
    }

    /** Only the given samples. Stations and bands keep their indices. */
    public Observation select(IntPredicate sample) {
        int[] kept = IntStream.range(0, samples.size()).filter(sample).toArray();
        return map(samples.select(kept), table -> table.select(kept));
    }

    private Observation with(Measurements table, String rows) {
        if (table.size() != samples.size()) {
            throw new IllegalArgumentException(table.size() + " " + rows + " for " + samples.size() + " samples");
        }
        return new Observation(
                target,
                stations,
                bands,
                samples,
                Stream.concat(Stream.of(table), except(table.getClass())).toList());
    }

    private Stream<Measurements> except(Class<? extends Measurements> type) {
        return tables.stream().filter(table -> !type.isInstance(table));
    }

    private Observation map(Samples newSamples, UnaryOperator<Measurements> change) {
        return new Observation(
                target, stations, bands, newSamples, tables.stream().map(change).toList());
    }
}
