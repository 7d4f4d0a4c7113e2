package org.cloister.app;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;

/** A bar on a terminal. A survey often runs as a batch job, so a log gets a line each minute. */
final class SurveyProgress implements IntConsumer, AutoCloseable {
    /** Where there is no terminal, a line a minute shows life without filling the log. */
    private static final long NANOS_BETWEEN_LINES = TimeUnit.MINUTES.toNanos(1);

    private final TerminalProgress bar = new TerminalProgress("Survey");
    private final int total;
    private final PrintWriter log;
    private long lastLine = System.nanoTime();

    SurveyProgress(int total, PrintWriter log) {
        this.total = total;
        this.log = log;
    }

    @Override
    public void accept(int over) {
        String stage = String.format(Locale.ROOT, "%,d of %,d runs", over, total);
        bar.progressed(stage, (double) over / total);
        if (!Boolean.getBoolean("cloister.terminal") && System.nanoTime() - lastLine > NANOS_BETWEEN_LINES) {
            lastLine = System.nanoTime();
            log.println(stage);
        }
    }

    @Override
    public void close() {
        bar.close();
    }
}
