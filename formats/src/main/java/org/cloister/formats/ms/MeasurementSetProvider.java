package org.cloister.formats.ms;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cloister.api.plugin.ObservationReader;
import org.cloister.api.plugin.ObservationReaderProvider;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.formats.internal.HandRequest;
import org.cloister.formats.internal.casacore.Table;

/** {@code ms}: reads Stokes I, and if asked all four hands, from a Measurement Set, which is a folder. */
public final class MeasurementSetProvider implements ObservationReaderProvider {
    private static final Option<String> COLUMN = Option.text(
            "column",
            "The column to read, such as data, corrected or model. By default corrected if there is one, else data");

    @Override
    public String name() {
        return "ms";
    }

    @Override
    public String description() {
        return "CASA Measurement Sets, as ALMA, the VLA and the EVN deliver them";
    }

    @Override
    public List<Option<?>> options() {
        return Stream.concat(Stream.<Option<?>>of(COLUMN), HandRequest.OPTIONS.stream())
                .toList();
    }

    @Override
    public boolean recognizes(byte[] start) {
        return false;
    }

    /** A set that has lost its description is still claimed, so that it is told what it lacks. */
    @Override
    public boolean recognizesFolder(Path folder) {
        return Files.exists(folder.resolve(Table.DESCRIPTION_FILE))
                || Files.exists(folder.resolve(Setups.DESCRIPTIONS).resolve(Table.DESCRIPTION_FILE));
    }

    @Override
    public ObservationReader bind(Options options) {
        Optional<String> column = options.find(COLUMN);
        HandRequest request = new HandRequest(options);
        return context -> {
            try (Table set = Table.open(context.file())) {
                return new MeasurementSetReader(set, context, column, request).read();
            }
        };
    }
}
