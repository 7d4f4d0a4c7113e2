package org.cloister.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cloister.api.Image;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Feeds;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.internal.CsvWriter;
import org.cloister.api.sky.Plane.Stokes;
import org.cloister.engine.Imager;
import org.cloister.engine.input.Conversion;
import org.cloister.evaluation.simulation.Polarimetry;
import org.cloister.evaluation.simulation.Simulator;
import org.cloister.evaluation.simulation.TelescopeArray;
import org.cloister.formats.FitsImages;
import org.cloister.formats.uvfits.UvfitsWriter;

/** Writes polarised data, and has eht-imaging and pyuvdata compare what they read with what was in memory. */
public final class HandsReadBack {
    private final Path scratch = Path.of(System.getProperty("bench.scratch"));
    private final List<Object> command =
            new ArrayList<>(List.of(System.getProperty("bench.python"), "bench/read_back.py"));

    private HandsReadBack() {}

    public static void main(String[] arguments) throws IOException {
        HandsReadBack trial = new HandsReadBack();
        Imager imager = Imager.create();
        Map<Stokes, Image> sky = FitsImages.readStokes(Inputs.file("polarised/eht_mad-truth.fits"));
        for (Feeds feeds : Feeds.values()) {
            trial.write(
                    "simulated-" + feeds,
                    Simulator.of(TelescopeArray.eht2017(), Simulator.SGR_A_STAR)
                            .withSampling(Duration.ofSeconds(30), Duration.ofMinutes(20))
                            .withStations(station -> station.withFeeds(feeds))
                            .withPolarimetry(Polarimetry.PERFECT.withLeakage(0.1))
                            .observeStokes(sky, imager)
                            .observation());
        }
        trial.convert("m87-averaged", "polarised/m87_apr11_lo_raw.uvfits", Conversion.DEFAULT.withTimeAveraging(60));
        trial.convert("3c111-eight-ifs", "polarised/3c111_44ghz.uvf", Conversion.DEFAULT);
        System.out.print(Launch.of(trial.command.toArray()).output());
    }

    private void convert(String name, String file, Conversion conversion) throws IOException {
        conversion.run(
                Imager.create(),
                org.cloister.engine.input.Inputs.of(Inputs.file(file))
                        .withAnyCrossHands()
                        .withNotes(note -> {}),
                data -> write(name, data));
    }

    private void write(String name, Observation data) throws IOException {
        Path file = scratch.resolve(name + ".uvfits");
        try (OutputStream output = Files.newOutputStream(file)) {
            UvfitsWriter.write(data, output);
        }
        try (CsvWriter csv = new CsvWriter(Files.newOutputStream(scratch.resolve(name + ".csv")))) {
            csv.row("mjd", "hz", "first", "second", "hand", "re", "im", "sigma");
            for (Slot slot : data.samples().slots()) {
                for (int i = slot.start(); i < slot.end(); i++) {
                    list(data, slot, i, csv);
                }
            }
        }
        command.add(file);
    }

    private static void list(Observation data, Slot slot, int sample, CsvWriter csv) throws IOException {
        Samples samples = data.samples();
        Correlations hands = data.correlations();
        Feeds feeds = data.stations().get(0).feeds();
        for (int hand = 0; hand < Correlations.HANDS; hand++) {
            if (!hands.isMissing(sample, hand)) {
                csv.row(
                        slot.mjd(),
                        data.bands().get(slot.band()).frequencyHz(),
                        data.stations().get(samples.firstStation(sample)),
                        data.stations().get(samples.secondStation(sample)),
                        feeds.nameOf(hand, feeds),
                        hands.real(sample, hand),
                        hands.imaginary(sample, hand),
                        hands.sigma(sample, hand));
            }
        }
    }
}
