package org.cloister.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One run of another program: its wall and CPU time, its peak resident memory (on Linux), and what it printed. */
record Launch(double seconds, double cpuSeconds, double megabytes, String output) {
    private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+)");

    static Launch of(Object... command) {
        try {
            Path printed = Files.createTempFile("cloister-bench", ".txt");
            Path complaints = Files.createTempFile("cloister-bench", ".txt");
            long start = System.nanoTime();
            Process process = new ProcessBuilder(
                            Stream.of(command).map(Object::toString).toList())
                    .redirectOutput(printed.toFile())
                    .redirectError(complaints.toFile())
                    .start();
            double peak = 0;
            double cpu = 0;
            while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
                peak = Math.max(peak, peakMegabytes(process));
                cpu = process.info()
                        .totalCpuDuration()
                        .map(time -> (double) time.toMillis() / 1e3)
                        .orElse(cpu);
            }
            Launch launch =
                    new Launch((double) (System.nanoTime() - start) / 1e9, cpu, peak, Files.readString(printed));
            String errors = Files.readString(complaints);
            Files.delete(printed);
            Files.delete(complaints);
            if (process.exitValue() != 0) {
                throw new IllegalStateException(Arrays.toString(command) + " failed:\n" + errors);
            }
            return launch;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    static List<Launch> repeated(int times, Object... command) {
        return Stream.generate(() -> of(command)).limit(times).toList();
    }

    static Timing timing(List<Launch> launches) {
        return new Timing(launches.stream().map(Launch::seconds).toList());
    }

    private static double peakMegabytes(Process process) {
        try {
            Matcher peak = PEAK.matcher(Files.readString(Path.of("/proc", Long.toString(process.pid()), "status")));
            return peak.find() ? Double.parseDouble(peak.group(1)) * 1024 / 1e6 : 0;
        } catch (IOException e) {
            return 0;
        }
    }
}
