package org.cloister.app;

import org.cloister.engine.ProgressListener;
import org.jspecify.annotations.Nullable;

/** A progress bar on standard error, shown only on a terminal. */
final class TerminalProgress implements ProgressListener, AutoCloseable {
    /** The bar shows whole percents. */
    private static final int STEPS = 100;

    /** Often enough to look continuous. */
    private static final int REDRAW_MILLISECONDS = 100;

    /** One short of the classic 80, since a full line wraps and could not be drawn over. */
    private static final int COLUMNS = 79;

    private final me.tongfei.progressbar.@Nullable ProgressBar bar;

    TerminalProgress(String task) {
        // Java cannot tell whether standard error is a terminal, so the launcher says.
        boolean terminal = Boolean.getBoolean("cloister.terminal");
        bar = terminal
                ? new me.tongfei.progressbar.ProgressBarBuilder()
                        .setTaskName(task)
                        .setInitialMax(STEPS)
                        .setStyle(me.tongfei.progressbar.ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(REDRAW_MILLISECONDS)
                        .setConsumer(new me.tongfei.progressbar.ConsoleProgressBarConsumer(System.err, COLUMNS))
                        .hideEta()
                        .clearDisplayOnFinish()
                        .build()
                : null;
    }

    @Override
    public void progressed(String stage, double fraction) {
        if (bar != null) {
            bar.stepTo(Math.round(STEPS * fraction)).setExtraMessage(stage);
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
        }
    }
}
