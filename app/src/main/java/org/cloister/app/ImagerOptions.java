package org.cloister.app;

import org.cloister.engine.Imager;
import org.cloister.formats.FitsImages;
import picocli.CommandLine.Option;

/** The threads and plugins that a command works with. */
final class ImagerOptions {
    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "The most threads; all cores by default. Results do not depend on it.")
    private int threads = Runtime.getRuntime().availableProcessors();

    Imager imager() {
        return Imager.create().withThreads(threads).withImageReader(FitsImages::read);
    }
}
