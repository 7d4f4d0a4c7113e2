package org.cloister.report.internal.figure;

import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.sky.Plane.Stokes;
import org.cloister.formats.FitsCubes;
import org.cloister.formats.FitsImages;
import org.cloister.report.internal.figure.FigureChoices.Show;
import org.jspecify.annotations.Nullable;

/**
 * The maps of a figure, from a results folder or a FITS file.
 *
 * @param maps one map; or I, Q and U; or a movie's frames
 * @param beam the map's own, or else that of the run that made it
 * @param noise of a restored map, in Jy per beam, if the run recorded it
 * @param total the file of Stokes I that goes with a map of something else
 */
record Source(Show show, List<Image> maps, Optional<Beam> beam, Optional<Double> noise, Optional<Path> total) {
    private static final String IMAGE_FILE = "image.fits";

    private static final Map<Show, String> FILES = Map.of(
            Show.RESTORED, "restored.fits",
            Show.SPECTRAL_INDEX, "spectral-index.fits",
            Show.MOVIE, "movie.fits",
            Show.UNCERTAINTY, "uncertainty.fits",
            Show.RESIDUALS, "residuals.fits");

    /** With nothing asked for, it is the most that the folder or the file has. */
    static Source read(Path path, @Nullable Show asked) {
        Path file = Files.isDirectory(path) ? fileIn(path, asked) : path;
        String name = String.valueOf(file.getFileName());
        Show show = asked != null ? asked : guessed(name);
        List<Image> maps = mapsOf(file, show, asked == null);
        if (show == Show.IMAGE && maps.size() > 1) {
            show = maps.get(0).header().mjd().equals(maps.get(1).header().mjd()) ? Show.POLARISATION : Show.MOVIE;
        }
        boolean isOurs = name.equals(IMAGE_FILE) || FILES.containsValue(name);
        Optional<JsonElement> summary = isOurs ? summaryBeside(file) : Optional.empty();
        return new Source(
                show,
                maps,
                maps.get(0).header().beam().or(() -> beamIn(summary)),
                show == Show.RESTORED ? number(summary, "restored", "noise_jy_per_beam") : Optional.empty(),
                Optional.of(file.resolveSibling(IMAGE_FILE)).filter(image -> isOurs && Files.exists(image)));
    }

    static String nameOf(Show show) {
        return show.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    private static Path fileIn(Path folder, @Nullable Show asked) {
        Path file = asked != null
                ? folder.resolve(FILES.getOrDefault(asked, IMAGE_FILE))
                : List.of(Show.MOVIE, Show.SPECTRAL_INDEX).stream()
                        .map(show -> folder.resolve(FILES.getOrDefault(show, IMAGE_FILE)))
                        .filter(Files::exists)
                        .findFirst()
                        .orElse(folder.resolve(IMAGE_FILE));
        if (!Files.exists(file)) {
            throw new InputException(folder + " has no " + file.getFileName()
                    + (Files.exists(folder.resolve(IMAGE_FILE))
                            ? "; the run that wrote it made none"
                            : "; give the folder of a run of cloister image, or a FITS file"));
        }
        return file;
    }

    /** A map of a spectral index has no header that says so. */
    private static Show guessed(String name) {
        return FILES.entrySet().stream()
                .filter(entry -> entry.getValue().equals(name))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(
                        name.matches("(?i)(.*[-_.])?(alpha|spix|spectral.index)[-_.].*")
                                ? Show.SPECTRAL_INDEX
                                : Show.IMAGE);
    }

    private static List<Image> mapsOf(Path file, Show show, boolean mayBeMore) {
        if (show == Show.SPECTRAL_INDEX || show == Show.RESIDUALS) {
            return List.of(FitsImages.readMap(file));
        }
        if (show != Show.POLARISATION && show != Show.MOVIE && !(show == Show.IMAGE && mayBeMore)) {
            return List.of(FitsImages.read(file));
        }
        List<Image> frames = show == Show.POLARISATION ? List.of() : FitsCubes.readFrames(file);
        if (!frames.isEmpty()) {
            return frames;
        }
        FigureChoices.require(show != Show.MOVIE, file + " is no movie: it has no table FRAMES");
        Map<Stokes, Image> planes = FitsImages.readStokes(file);
        boolean isPolarised = planes.containsKey(Stokes.Q) && planes.containsKey(Stokes.U);
        FigureChoices.require(
                isPolarised || show != Show.POLARISATION, file + " has no Stokes Q and U; image with --stokes IQU");
        return planes.values().stream().limit(isPolarised ? 3 : 1).toList();
    }

    private static Optional<JsonElement> summaryBeside(Path file) {
        Path summary = file.resolveSibling("summary.json");
        try {
            return Files.exists(summary)
                    ? Optional.of(JsonParser.parseString(Files.readString(summary)))
                    : Optional.empty();
        } catch (IOException | JsonParseException e) {
            throw new InputException(
                    "cannot read " + summary + ", which gives the beam: it is not the JSON of a run", e);
        }
    }

    private static Optional<Beam> beamIn(Optional<JsonElement> summary) {
        return number(summary, "beam", "major_mas")
                .flatMap(major -> number(summary, "beam", "minor_mas")
                        .map(minor -> Beam.of(
                                Angle.of(major, Angle.Unit.MILLIARCSECOND),
                                Angle.of(minor, Angle.Unit.MILLIARCSECOND),
                                Angle.ofDegrees(number(summary, "beam", "position_angle_deg")
                                        .orElse(0.0)))));
    }

    private static Optional<Double> number(Optional<JsonElement> summary, String group, String key) {
        return summary.filter(JsonElement::isJsonObject)
                .map(all -> all.getAsJsonObject().get(group))
                .filter(JsonElement::isJsonObject)
                .map(values -> values.getAsJsonObject().get(key))
                .filter(value ->
                        value.isJsonPrimitive() && value.getAsJsonPrimitive().isNumber())
                .map(JsonElement::getAsDouble);
    }
}
