package org.cloister.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cloister.api.InputException;
import org.cloister.api.Target;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Station;
import org.cloister.engine.Imager;
import org.cloister.engine.input.Conversion;
import org.cloister.engine.input.Inputs;
import org.cloister.engine.input.Range;
import org.cloister.engine.input.Selection;
import org.cloister.formats.text.CsvVisibilityWriter;
import org.cloister.report.internal.OutputFiles;
import org.cloister.testkit.internal.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What an embedder can ask of several files beyond the commands, which the tests of {@code convert} cover. */
class InputsTest {
    private static final Imager IMAGER = Imager.create();
    private static final List<String> STATIONS = List.of("AA", "BB", "CC", "DD");
    private static final int BASELINES = 6;
    private static final int TIMES = 5;

    @TempDir
    private Path folder;

    @Test
    void selectsFromEachFileAndJoinsWhatIsLeft() {
        Inputs inputs = twoBands()
                .withSelection(Selection.ALL
                        .withoutStations(List.of("dd"))
                        .withoutBaselines(List.of("BB-AA"))
                        .withHours(List.of(new Range(1, 3))));

        // AA-CC and BB-CC, at three times, in two bands.
        assertThat(inputs.read(IMAGER).samples().size()).isEqualTo(2 * 3 * 2);
        assertThat(inputs.readAveragingLarge(IMAGER).samples().size()).isEqualTo(2 * 3 * 2);
    }

    @Test
    void aSelectionThatCannotBeMetIsRefused() {
        assertThatThrownBy(() -> twoBands()
                        .withSelection(Selection.ALL.withoutStations(List.of("DE")))
                        .read(IMAGER))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("unknown station 'DE'");
        assertThatThrownBy(() -> twoBands()
                        .withSelection(Selection.ALL.withHours(List.of(new Range(20, 21))))
                        .read(IMAGER))
                .hasMessage("the selection leaves none of the " + 2 * TIMES * BASELINES + " visibilities");
        assertThatThrownBy(() -> new Range(2, 1)).isInstanceOf(InputException.class);
    }

    @Test
    void aReadersNotesNameTheirFile() {
        List<String> notes = new ArrayList<>();

        twoBands().withReaderOption("colour", "red").withNotes(notes::add).read(IMAGER);

        assertThat(notes).hasSize(2).allMatch(note -> note.contains("no option 'colour'"));
        assertThat(notes.get(1)).startsWith(folder.resolve("high.csv") + ": ");
    }

    @Test
    void aConversionGivesItsSinkOneObservation() throws IOException {
        List<Observation> written = new ArrayList<>();

        Conversion.Counts counts =
                Conversion.DEFAULT.withMinimumSignalToNoise(35).run(IMAGER, twoBands(), written::add);

        assertThat(counts).isEqualTo(new Conversion.Counts(2 * TIMES * BASELINES, 2 * 2 * BASELINES, Map.of()));
        assertThat(written)
                .singleElement()
                .satisfies(all -> assertThat(all.bands()).hasSize(2));
    }

    @Test
    void opticalDataAreRefusedAsSuchWhateverIsSelected() {
        Inputs optical = Inputs.of(SharedData.file("oifits/contest2004_obj1.oifits"))
                .withSelection(Selection.ALL.withScans(List.of(new Range(99, 99))));

        assertThatThrownBy(() -> Conversion.DEFAULT.run(IMAGER, optical, converted -> {}))
                .hasMessageContaining("holds optical data");
    }

    private Inputs twoBands() {
        return Inputs.of(file("low.csv", 227e9), file("high.csv", 229e9));
    }

    /** A time at each whole hour h from 0, when every signal-to-noise is 10 (h + 1). */
    private Path file(String name, double frequencyHz) {
        ObservationBuilder builder = Observation.builder(Target.UNKNOWN);
        int band = builder.addBand(Band.of(frequencyHz, 2e9));
        STATIONS.forEach(station -> builder.addStation(Station.named(station)));
        for (int hour = 0; hour < TIMES; hour++) {
            for (int second = 1; second < STATIONS.size(); second++) {
                for (int first = 0; first < second; first++) {
                    builder.time(57_854 + hour / 24.0, 10)
                            .baseline(first, second)
                            .point(band, 1e9 * second, 1e9 * first)
                            .addVisibility(hour + 1, 0, 0.1);
                }
            }
        }
        Path file = folder.resolve(name);
        OutputFiles.writeNow(file, output -> CsvVisibilityWriter.write(builder.build(), output));
        return file;
    }
}
