package org.cloister.app.python;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cloister.api.mode.ResultTable;
import org.cloister.engine.Gain;
import org.cloister.engine.GainTable;
import org.cloister.engine.Reconstruction;
import org.cloister.formats.internal.results.SkyFiles;
import org.cloister.report.Provenance;
import org.cloister.report.Report;
import org.cloister.report.ResultsFolder;
import org.cloister.report.Summary;

/** A reconstruction that has not been written, with what writing it will need. */
public record Outcome(Reconstruction result, Provenance provenance) {
    public Outcome {
        provenance.finish();
    }

    public String summary() {
        return Summary.of(result, provenance).toJson();
    }

    /** It gives the verdict and the warnings for less than the summary costs. */
    public Report judge() {
        return Report.of(result).withOrigin(provenance.command(), provenance.checksums());
    }

    public String report() throws IOException {
        ByteArrayOutputStream page = new ByteArrayOutputStream();
        judge().writeTo(page);
        return page.toString(StandardCharsets.UTF_8);
    }

    public SkyFiles sky() {
        return new SkyFiles(result.image(), result.planes(), result.maps(), result.mapUnits(), result.tables());
    }

    /** The bytes of {@code image.fits}. */
    public byte[] fits() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        sky().writeImage(bytes);
        return bytes.toByteArray();
    }

    public Map<String, Object> columnsOf(ResultTable published) {
        Table<Integer> table = Table.of(IntStream.range(0, published.rowCount()));
        for (String name : published.columns()) {
            if (published.isNumeric(name)) {
                double[] cells = published.numbers(name);
                table.numbers(name, row -> cells[row]);
            } else {
                table.text(name, published.text(name)::get);
            }
        }
        return table.columns();
    }

    public void save(Path folder, boolean overwrite) {
        ResultsFolder.claim(folder, overwrite).write(result, provenance);
    }

    /** With no rows if the data have no gains. */
    public Map<String, Object> gains() {
        List<Gain> gains = result.gains().map(GainTable::gains).orElse(List.of());
        return new Table<>(gains.size(), gains::get)
                .text("station", Gain::station)
                .numbers("start_mjd", Gain::startMjd)
                .numbers("end_mjd", Gain::endMjd)
                .integers("subarray", Gain::subarray)
                .numbers("frequency", Gain::frequencyHz)
                .numbers("amplitude", Gain::amplitude)
                .numbers("phase", Gain::phaseRadians)
                .columns();
    }
}
