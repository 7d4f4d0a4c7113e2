package org.cloister.formats.ms;

import java.io.IOException;
import java.nio.file.Path;
import org.cloister.api.plugin.ObservationReaderProvider;
import org.cloister.testkit.ObservationReaderContract;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

class MeasurementSetContractTest extends ObservationReaderContract {
    @TempDir
    static Path folder;

    @BeforeAll
    static void unpack() throws IOException {
        MadeSets.unpackInto(folder);
    }

    @Override
    protected ObservationReaderProvider provider() {
        return new MeasurementSetProvider();
    }

    @Override
    protected Path sample() {
        return folder.resolve("tiled-little");
    }
}
