package org.cloister.bench;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.ReadContext;
import org.cloister.engine.Averager;
import org.cloister.engine.Imager;

/**
 * Reads and averages UVFITS files of rising size, to show that the time grows linearly and the memory does not.
 * Arguments: sizes in MB (default 125 250 500 1000). Run it with {@code -Xmx1g}.
 */
public final class ReadingBenchmark {
    private static final int STATIONS = 27;
    private static final int BASELINES = STATIONS * (STATIONS - 1) / 2;
    private static final int CHANNELS = 64;
    private static final int HANDS = 2;
    private static final int GROUP_BYTES = Float.BYTES * (5 + 3 * HANDS * CHANNELS);
    private static final int STEPS_PER_SCAN = 60;
    private static final int BLOCK_BYTES = 2880;
    private static final int PART_SAMPLES = 1 << 20;

    private ReadingBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        PrintStream out = System.out;
        Imager imager = Imager.create();
        out.printf(
                Locale.ROOT,
                "heap limit %d MB%n%8s %12s %10s %9s %9s%n",
                Runtime.getRuntime().maxMemory() >> 20,
                "MB",
                "visibilities",
                "averages",
                "seconds",
                "s per GB");
        for (String megabytes : arguments.length > 0 ? List.of(arguments) : List.of("125", "250", "500", "1000")) {
            Path file = Files.createTempFile("cloister", ".uvfits");
            try {
                write(file, (int) Math.ceil(Double.parseDouble(megabytes) * 1e6 / GROUP_BYTES / BASELINES));
                long start = System.nanoTime();
                Averager averager = new Averager(Angle.parse("30arcsec"));
                List<Observation> parts = new ArrayList<>();
                Consumer<Observation> keep =
                        part -> parts.add(averager.inTime(averager.inFrequency(part), Double.POSITIVE_INFINITY));
                ReadContext context = ReadContext.of(file).inParts(PART_SAMPLES, keep);
                keep.accept(imager.read(context));
                int averages = Observation.concatenate(parts).samples().size();
                double seconds = (double) (System.nanoTime() - start) / 1e9;
                double gigabytes = (double) Files.size(file) / 1e9;
                out.printf(
                        Locale.ROOT,
                        "%8.0f %12d %10d %9.1f %9.1f%n",
                        1000 * gigabytes,
                        context.usable(),
                        averages,
                        seconds,
                        seconds / gigabytes);
            } finally {
                Files.delete(file);
            }
        }
    }

    /** A noisy point source, seen at 5 GHz by an array 5 km wide in 2 s integrations. */
    private static void write(Path file, int steps) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        double[] east = random.doubles(STATIONS, 0, 5000 / 3e8).toArray();
        double[] north = random.doubles(STATIONS, 0, 5000 / 3e8).toArray();
        try (DataOutputStream output = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            output.writeBytes(header(steps));
            ByteBuffer group = ByteBuffer.allocate(GROUP_BYTES);
            for (int step = 0; step < steps; step++) {
                int pauses = step / STEPS_PER_SCAN;
                double days = (2.0 * step + 100.0 * pauses) / 86_400;
                double cos = Math.cos(2 * Math.PI * days);
                double sin = Math.sin(2 * Math.PI * days);
                for (int a = 0; a < STATIONS; a++) {
                    for (int b = a + 1; b < STATIONS; b++) {
                        double x = east[a] - east[b];
                        double y = north[a] - north[b];
                        group.clear().putFloat((float) (x * cos - y * sin)).putFloat((float) (x * sin + y * cos));
                        group.putFloat(256 * (a + 1) + b + 1)
                                .putFloat((float) days)
                                .putFloat(2);
                        while (group.hasRemaining()) {
                            group.putFloat((float) random.nextGaussian(1, 0.5))
                                    .putFloat((float) random.nextGaussian(0, 0.5))
                                    .putFloat(4);
                        }
                        output.write(group.array());
                    }
                }
            }
            output.write(new byte[Math.floorMod(-(long) steps * BASELINES * GROUP_BYTES, BLOCK_BYTES)]);
        }
    }

    private static String header(int steps) {
        String cards = """
                SIMPLE=T BITPIX=-32 NAXIS=4 NAXIS1=0 NAXIS2=3 NAXIS3=%d NAXIS4=%d GROUPS=T PCOUNT=5 GCOUNT=%d
                CTYPE2='COMPLEX' CTYPE3='STOKES' CRVAL3=-1 CDELT3=-1 CTYPE4='FREQ' CRVAL4=5E9 CDELT4=1E6
                PTYPE1='UU' PTYPE2='VV' PTYPE3='BASELINE' PTYPE4='DATE' PZERO4=2458000.5 PTYPE5='INTTIM'\
                """.formatted(HANDS, CHANNELS, steps * BASELINES);
        String text = Stream.of(cards.split("\\s", -1))
                .map(card -> "%-8s= %-70s".formatted((Object[]) card.split("=", -1)))
                .collect(Collectors.joining());
        return ("%-" + BLOCK_BYTES + "s").formatted(text + "END");
    }
}
