package org.cloister.app.python;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.formats.FitsImages;
import org.cloister.formats.oifits.OifitsWriter;
import org.cloister.formats.uvfits.UvfitsWriter;
import org.cloister.numerics.internal.Kernels;
import org.cloister.numerics.internal.WarmUp;
import org.cloister.report.Preview;
import org.cloister.report.internal.OutputFiles;
import org.jspecify.annotations.Nullable;

/** What Python sets up once, and the odd jobs that would otherwise take it many calls. */
public final class Bridge {
    /** Held here, since Java forgets a logger's settings once nothing refers to it. */
    private final List<Logger> loggers =
            Stream.of("org.cloister", "nom.tam").map(Logger::getLogger).toList();

    private final Queue<LogRecord> logged = new ConcurrentLinkedQueue<>();

    /** From now on what Cloister logs is not printed, and waits for {@link #nextLogged}. */
    public Bridge() {
        WarmUp.start();
        for (Logger logger : loggers) {
            logger.setUseParentHandlers(false);
            logger.addHandler(new Keeper(logged));
        }
    }

    /** Null if there is no more. */
    public @Nullable LogRecord nextLogged() {
        return logged.poll();
    }

    public boolean usesSimd() {
        return Kernels.BEST.isSimd();
    }

    public byte[] fits(Image image) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        FitsImages.write(image, bytes);
        return bytes.toByteArray();
    }

    public byte[] png(Image image) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Preview.write(image, bytes);
        return bytes.toByteArray();
    }

    public Observation select(Observation data, boolean[] kept) {
        Observation left = data.select(sample -> kept[sample]);
        if (left.samples().size() == 0) {
            throw new InputException("the selection leaves none of the " + kept.length + " samples");
        }
        return left;
    }

    /** Writes UVFITS, or OIFITS for optical data. */
    public void write(Observation data, Path file, boolean overwrite) {
        OutputFiles.requireFree(overwrite, List.of(file));
        OutputFiles.writeNow(file, stream -> {
            if (data.hasStationGains()) {
                UvfitsWriter.write(data, stream);
            } else {
                OifitsWriter.write(data, stream);
            }
        });
    }

    private static final class Keeper extends Handler {
        private final Queue<LogRecord> kept;

        Keeper(Queue<LogRecord> kept) {
            this.kept = kept;
        }

        @Override
        public void publish(LogRecord record) {
            kept.add(record);
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    }
}
