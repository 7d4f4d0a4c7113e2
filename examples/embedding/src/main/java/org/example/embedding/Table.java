package org.example.embedding;

import java.util.Random;

/** Stands for the host's own data: one array for each column, with u and v in wavelengths and the rest in Jy. */
final class Table {
    static final int STATIONS = 8;
    static final double SIGMA = 0.005;

    private static final int HOURS = 24;
    private static final double MICROARCSECOND = Math.toRadians(1e-6 / 3600);

    final int size = HOURS * STATIONS * (STATIONS - 1) / 2;
    final int[] first = new int[size];
    final int[] second = new int[size];
    final double[] mjd = new double[size];
    final double[] u = new double[size];
    final double[] v = new double[size];
    final double[] real = new double[size];
    final double[] imaginary = new double[size];

    /** Two blobs of 0.7 and 0.3 Jy, the fainter 50 µas to the east, with a random phase at every station and hour. */
    Table() {
        Random random = new Random(1);
        double[] x = random.doubles(STATIONS, -4e9, 4e9).toArray();
        double[] y = random.doubles(STATIONS, -4e9, 4e9).toArray();
        int row = 0;
        for (int hour = 0; hour < HOURS; hour++) {
            double turn = Math.PI * hour / HOURS;
            double[] phases = random.doubles(STATIONS, 0, 2 * Math.PI).toArray();
            for (int a = 0; a < STATIONS; a++) {
                for (int b = a + 1; b < STATIONS; b++, row++) {
                    first[row] = a;
                    second[row] = b;
                    mjd[row] = 58_000 + hour / 24.0;
                    u[row] = (x[a] - x[b]) * Math.cos(turn) - (y[a] - y[b]) * Math.sin(turn);
                    v[row] = (x[a] - x[b]) * Math.sin(turn) + (y[a] - y[b]) * Math.cos(turn);
                    observe(row, phases[a] - phases[b], random);
                }
            }
        }
    }

    private void observe(int row, double phase, Random random) {
        double taper = Math.exp(-2 * Math.pow(Math.PI * 6 * MICROARCSECOND * Math.hypot(u[row], v[row]), 2));
        double shifted = phase + 2 * Math.PI * u[row] * 50 * MICROARCSECOND;
        real[row] = taper * (0.7 * Math.cos(phase) + 0.3 * Math.cos(shifted)) + SIGMA * random.nextGaussian();
        imaginary[row] = taper * (0.7 * Math.sin(phase) + 0.3 * Math.sin(shifted)) + SIGMA * random.nextGaussian();
    }
}
