package org.cloister.api.plugin;

import java.io.IOException;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;

/** Reads one file format. */
public interface ObservationReader {
    /**
     * Reads a file, converting to the sign convention V = ∫ I exp(+2πi(ux + vy)).
     *
     * @throws InputException if the file is broken or holds no usable data; the caller adds the file's name
     */
    Observation read(ReadContext context) throws IOException;
}
