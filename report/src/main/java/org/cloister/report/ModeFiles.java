package org.cloister.report;

import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.cloister.engine.Reconstruction;
import org.cloister.formats.internal.results.SkyFiles;
import org.cloister.report.internal.OutputFiles;

/** The files that modes add to a results folder. Their names are known only once the run is over. */
final class ModeFiles {
    /** The key under which {@code summary.json} lists them. */
    static final String KEY = "mode_files";

    private static final Pattern PLAIN_NAME = Pattern.compile("[a-z][a-z0-9-]*(\\.new)*\\.[a-z]+");

    private final Path folder;
    private final boolean overwrite;
    private final List<String> names = new ArrayList<>();

    ModeFiles(Path folder, boolean overwrite) {
        this.folder = folder;
        this.overwrite = overwrite;
    }

    static SkyFiles of(Reconstruction result) {
        return new SkyFiles(result.image(), result.planes(), result.maps(), result.mapUnits(), result.tables());
    }

    /** It is too late to refuse a name that is taken, so unless the file may be replaced, the new one gets ".new". */
    void write(OutputFiles files, String name, OutputFiles.Content content) {
        String free = name;
        while (Files.isDirectory(folder.resolve(free)) || (!overwrite && Files.exists(folder.resolve(free)))) {
            free = free.replaceFirst("\\.", ".new.");
        }
        names.add(free);
        files.write(folder.resolve(free), content);
    }

    List<String> names() {
        return List.copyOf(names);
    }

    /** Those that the summary of an earlier run lists, and this run has not written. */
    List<Path> staleAfter(Path earlierSummary) {
        try {
            JsonElement listed = JsonParser.parseString(Files.readString(earlierSummary))
                    .getAsJsonObject()
                    .get(KEY);
            return listed == null
                    ? List.of()
                    : listed.getAsJsonArray().asList().stream()
                            .map(JsonElement::getAsString)
                            .filter(name -> PLAIN_NAME.matcher(name).matches() && !names.contains(name))
                            .map(folder::resolve)
                            .toList();
        } catch (IOException | JsonParseException | IllegalStateException | UnsupportedOperationException e) {
            // With no summary that can be read, no file is known to be an earlier run's.
            return List.of();
        }
    }
}
