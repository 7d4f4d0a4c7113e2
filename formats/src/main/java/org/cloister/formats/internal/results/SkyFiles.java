package org.cloister.formats.internal.results;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.cloister.api.Image;
import org.cloister.api.internal.CsvWriter;
import org.cloister.api.mode.ResultTable;
import org.cloister.api.sky.Plane;
import org.cloister.formats.FitsCubes;
import org.cloister.formats.FitsImages;

/** A result's image, and the planes, maps and tables that modes have made, as files. */
public record SkyFiles(
        Image image,
        Map<Plane, Image> planes,
        Map<String, Image> maps,
        Map<String, String> mapUnits,
        Map<String, ResultTable> tables) {
    /** Writes one file's bytes. */
    public interface Content {
        void writeTo(OutputStream output) throws IOException;
    }

    /** The image, with a STOKES axis if it is polarised. */
    public void writeImage(OutputStream output) throws IOException {
        List<Image> stokes = Stream.concat(
                        Stream.of(image),
                        Stream.of(Plane.Stokes.Q, Plane.Stokes.U, Plane.Stokes.V)
                                .map(each -> planes.get(Plane.BASE.withStokes(each)))
                                .takeWhile(Objects::nonNull))
                .toList();
        if (stokes.size() == 1) {
            FitsImages.write(image, output);
        } else {
            FitsCubes.writeStokes(stokes, output);
        }
    }

    /** Every file but the image, by name. */
    public Map<String, Content> others() {
        Map<String, Content> files = new LinkedHashMap<>();
        List<Image> frames = frames();
        if (!frames.isEmpty()) {
            files.put("movie.fits", output -> FitsCubes.writeFrames(frames, output));
        }
        maps.forEach((name, map) ->
                files.put(name + ".fits", output -> FitsImages.writeMap(map, mapUnits.getOrDefault(name, ""), output)));
        tables.forEach((name, table) -> files.put(name + ".csv", output -> write(table, output)));
        return files;
    }

    /** A movie's frames, in order of time. */
    public List<Image> frames() {
        return planes.entrySet().stream()
                .filter(each -> isFrame(each.getKey()))
                .map(Map.Entry::getValue)
                .sorted(Comparator.comparingDouble(frame -> frame.header().mjd().orElseThrow()))
                .toList();
    }

    private boolean isFrame(Plane plane) {
        return plane.stokes() == Plane.Stokes.I
                && plane.mjd().isPresent()
                && (plane.frequencyHz().isEmpty()
                        || plane.frequencyHz().equals(image.header().frequencyHz()));
    }

    private static void write(ResultTable table, OutputStream output) throws IOException {
        CsvWriter csv = new CsvWriter(output).row(table.columns());
        List<List<?>> columns = table.columns().stream()
                .<List<?>>map(name -> table.isNumeric(name)
                        ? Arrays.stream(table.numbers(name)).boxed().toList()
                        : table.text(name))
                .toList();
        for (int row = 0; row < table.rowCount(); row++) {
            int index = row;
            csv.row(columns.stream().map(column -> column.get(index)).toList());
        }
        csv.flush();
    }
}
