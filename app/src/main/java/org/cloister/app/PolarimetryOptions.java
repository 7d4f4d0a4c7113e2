package org.cloister.app;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.data.Jones;
import org.cloister.api.data.Station;
import org.cloister.api.internal.StationFacts;
import org.cloister.evaluation.simulation.Polarimetry;
import org.cloister.evaluation.simulation.Simulation;
import org.cloister.evaluation.simulation.Simulator;
import org.cloister.formats.text.LeakageTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of {@code simulate} that say what the array does to polarisation. Any of them asks for four hands. */
final class PolarimetryOptions {
    @Option(
            names = "--leakage",
            paramLabel = "SHARE|CSV",
            description = "The typical leakage to draw for each feed, such as 5%%, or a leakage.csv. Default: 0.")
    private @Nullable String leakage;

    @Option(
            names = "--rl-gain-error",
            paramLabel = "SHARE",
            description = "The spread of the stations' R/L gain ratios, such as 5%%. Default: 0.")
    private @Nullable String ratioError;

    @Option(
            names = "--rl-phase-error",
            paramLabel = "ANGLE",
            description = "The spread of their R-L phases, such as 20deg. Default: 0.")
    private @Nullable Angle phaseError;

    @Option(
            names = "--field-rotation",
            paramLabel = "corrected|uncorrected",
            description = "Whether the data are turned back by the field rotation. Default: corrected.")
    private @Nullable String fieldRotation;

    @Mixin
    private StationOptions stations;

    @Option(names = "--true-leakage", paramLabel = "CSV", description = "Also write the leakages that were applied.")
    private @Nullable Path leakageOutput;

    boolean anyIsGiven() {
        return Stream.of(leakage, ratioError, phaseError, fieldRotation, leakageOutput)
                        .anyMatch(value -> value != null)
                || !stations.byName().isEmpty();
    }

    /** The table that {@code --leakage} names, unless it gives a number. */
    Optional<Path> input() {
        return Optional.ofNullable(leakage)
                .filter(text -> !text.matches("[-+\\d.eE\\h]+%?") || new File(text).isFile())
                .map(Path::of);
    }

    Optional<Path> output() {
        return Optional.ofNullable(leakageOutput);
    }

    Simulator applyTo(Simulator simulator, PrintWriter notes) {
        return anyIsGiven()
                ? simulator
                        .withStations(describing(simulator.stations()))
                        .withPolarimetry(polarimetry(simulator.stations(), notes))
                : simulator;
    }

    /** What the table of leakages, and then the flags, make of some stations. */
    UnaryOperator<Station> describing(List<Station> known) {
        StationFacts facts = StationFacts.among(stations.byName());
        List<String> names = known.stream().map(Station::name).toList();
        facts.namesNotAmong(names).stream().findFirst().ifPresent(name -> {
            throw InputException.unknownName("station", name, names);
        });
        Optional<LeakageTable> table = input().map(LeakageTable::read);
        return station -> facts.applyTo(table.map(rows -> rows.applyTo(station)).orElse(station));
    }

    Polarimetry polarimetry(List<Station> known, PrintWriter notes) {
        Optional<LeakageTable> table = input().map(LeakageTable::read);
        Polarimetry polarimetry = Polarimetry.PERFECT
                .withGainRatios(
                        ratioError == null ? 0 : Quantities.fraction("--rl-gain-error", ratioError),
                        phaseError == null ? Angle.ZERO : phaseError)
                .withFieldRotationCorrected(isCorrected(fieldRotation)
                        .or(() -> table.flatMap(LeakageTable::isFieldRotationCorrected))
                        .orElse(true));
        if (table.isPresent()) {
            return polarimetry.withLeakages(leakagesOf(table.get(), known, notes));
        }
        return leakage == null ? polarimetry : polarimetry.withLeakage(Quantities.fraction("--leakage", leakage));
    }

    /** What {@code --field-rotation} says, if it is given. */
    static Optional<Boolean> isCorrected(@Nullable String word) {
        if (word != null && !word.matches("(?i)(un)?corrected")) {
            throw new InputException("--field-rotation must be corrected or uncorrected, not '" + word + "'");
        }
        return Optional.ofNullable(word).map("corrected"::equalsIgnoreCase);
    }

    /** The table's leakages, with a note of the stations that it lacks. */
    static Map<String, Jones> leakagesOf(LeakageTable table, List<Station> stations, PrintWriter notes) {
        Map<String, Jones> leakages = table.leakagesOf(stations);
        List<String> lacking = stations.stream()
                .map(Station::name)
                .filter(name -> !leakages.containsKey(name))
                .toList();
        if (!lacking.isEmpty()) {
            notes.println("note: the table of leakages lacks " + String.join(", ", lacking) + ", taken to have none");
        }
        return leakages;
    }

    static void writeLeakages(Simulation simulation, OutputStream output) throws IOException {
        LeakageTable.write(
                simulation.observation().stations(),
                simulation::leakage,
                simulation.isFieldRotationCorrected(),
                output);
    }
}
