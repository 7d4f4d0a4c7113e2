package org.cloister.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Station;
import org.cloister.engine.Imager;
import org.cloister.evaluation.simulation.Simulation;
import org.cloister.evaluation.simulation.Simulator;
import org.cloister.evaluation.simulation.SkyModel;
import org.cloister.evaluation.simulation.TelescopeArray;
import org.cloister.formats.FitsImages;
import org.cloister.formats.text.GainTables;
import org.cloister.formats.uvfits.UvfitsWriter;
import org.cloister.report.internal.OutputFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SelfcalCommandTest {
    @Test
    void recoversSimulatedGainsToTheNoise(@TempDir Path folder) throws IOException {
        SkyModel sky = SkyModel.parse("crescent(flux=2, diameter=44uas, width=10uas, asymmetry=0.5)");
        Simulation simulation = Simulator.of(TelescopeArray.eht2017(), Simulator.SGR_A_STAR)
                .withGainError(0.25)
                .observe(sky.toImage(), Imager.create());
        Observation data = simulation.observation();
        OutputFiles.writeNow(folder.resolve("d.uvfits"), output -> UvfitsWriter.write(data, output));
        OutputFiles.writeNow(folder.resolve("sky.fits"), output -> FitsImages.write(sky.toImage(), output));

        JsonObject told = Cli.run(
                        "selfcal",
                        folder.resolve("d.uvfits"),
                        "--image",
                        folder.resolve("sky.fits"),
                        "-o",
                        folder,
                        "--json")
                .json();

        // Of the 2 numbers in each visibility, the gains take 2S − 1 in each slot.
        double fitted =
                2 * told.get("gains").getAsDouble() - data.samples().slots().size();
        assertThat(told.get("vis_chi2_after").getAsDouble())
                .isCloseTo(1 - fitted / (2 * data.samples().size()), within(0.05));
        assertThat(Cli.run(
                                "chi2",
                                folder.resolve("calibrated.uvfits"),
                                "--image",
                                folder.resolve("sky.fits"),
                                "--terms",
                                "vis",
                                "--json")
                        .json()
                        .get("vis")
                        .getAsDouble())
                .isCloseTo(told.get("vis_chi2_after").getAsDouble(), withinPercentage(0.1));
        assertThat(folder.resolve("gains.csv")).content().startsWith("#Cloister gain table version 1\n");
        assertThat(GainTables.read(folder.resolve("gains.csv")))
                .hasSize(told.get("gains").getAsInt());
        List<String> names = data.stations().stream().map(Station::name).toList();
        double[] errors = Files.readAllLines(folder.resolve("gains.csv")).stream()
                .skip(2)
                .map(line -> line.split(","))
                .mapToDouble(row -> {
                    Slot slot = data.samples().slots().stream()
                            .filter(each -> Math.abs(each.mjd() - Double.parseDouble(row[0])) < 1e-4)
                            .findFirst()
                            .orElseThrow();
                    return Math.abs(Math.log(
                            Double.parseDouble(row[5]) / simulation.gainAmplitude(slot, names.indexOf(row[4]))));
                })
                .sorted()
                .toArray();
        assertThat(errors[errors.length / 2]).isLessThan(0.02);
    }
}
